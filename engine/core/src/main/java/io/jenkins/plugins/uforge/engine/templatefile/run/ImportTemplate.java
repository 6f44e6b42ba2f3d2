package io.jenkins.plugins.uforge.engine.templatefile.run;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import edu.umd.cs.findbugs.annotations.Nullable;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.RemoteJob;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Submission;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.Quotas;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.TemplateHistory;
import io.jenkins.plugins.uforge.engine.templatefile.pack.Content;
import io.jenkins.plugins.uforge.engine.templatefile.pack.FileInput;
import io.jenkins.plugins.uforge.engine.templatefile.pack.TemplateFile;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.Deleter;
import io.jenkins.plugins.uforge.engine.workflow.template.TemplatePlacement;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

/** Makes a new template from a file: a clone of its last import if it is unchanged, and otherwise an import. */
final class ImportTemplate extends Operation {
    private static final long serialVersionUID = 1L;
    private static final Duration RECHECK = Duration.ofSeconds(5);

    private enum Stage {
        DECIDE,
        CLONE,
        /** Makes way for the bundles, and opens the import. */
        OPEN,
        UPLOAD,
        WAIT,
        SEAL
    }

    private final String file;
    private final Plan plan;
    private final LinkedHashMap<String, String> placeholders;

    /** Null until the first tick. */
    @Nullable
    private TemplatePlacement placement;

    @Nullable
    private Stage stage;

    private ImportJob ticket = new ImportJob("");
    private Submission submission = new Submission(List.of());
    private String templateId = "";

    /** By the hashes of the bundles. */
    private HashMap<String, String> bundleVersions = new HashMap<>();

    @CheckForNull
    private Deleter leftovers;

    /** Set on entering CLONE. */
    @Nullable
    private FileClone cloning;

    /** Set on entering WAIT. */
    @Nullable
    private RemoteJob job;

    private boolean cloneFailed;
    private String ifExists;

    /** Read only from a step that an older release stored, which has no {@link #ifExists}. */
    private final boolean replace;

    ImportTemplate(FileInput input, Plan plan, String ifExists) {
        this.file = input.file();
        this.placeholders = new LinkedHashMap<>(input.variables());
        this.plan = plan;
        this.ifExists = ifExists;
        this.replace = false;
    }

    /** Refuses what {@code ifExists} forbids, and gives the template to clone if the file is unchanged. */
    static Optional<StoredTemplate> unchanged(
            Session session, Plan plan, String ifExists, TemplatePlacement placement, TemplateHistory history)
            throws IOException, InterruptedException {
        String password = ImportedTemplate.passwordDigest(session);
        Predicate<StoredTemplate> same =
                it -> it.marker().get(Marker.CONTENT).equals(plan.content().stack())
                        && it.marker().get(Marker.ROOT).equals(password);
        List<StoredTemplate> current = history.current();
        if (ifExists.equals("fail") && !current.isEmpty() && current.stream().noneMatch(same)) {
            throw new UForgeException("The template " + current.get(0).label() + " exists, and differs from this file,"
                    + " its sources or its root password. Use another version, or ifExists 'reset' or 'replace'.");
        }
        // Any job may build an unchanged file.
        if (history.templates().stream().noneMatch(same)) {
            placement.requireOwner(session, history);
        }
        return history.templates().stream()
                .filter(same.and(
                        it -> it.marker().has(Marker.PARTS) && it.marker().isReady()))
                .findFirst();
    }

    @Override
    public String status() {
        return stage == Stage.WAIT ? "waiting for " + job : "importing the template " + plan.label();
    }

    @Override
    public boolean movesFiles() {
        return stage == Stage.UPLOAD;
    }

    @Override
    protected boolean awaitsJob() {
        return stage == Stage.WAIT;
    }

    @Override
    protected List<Operation> parts() {
        return leftovers != null ? List.of(leftovers) : placement == null ? List.of() : placement.parts();
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        if (placement == null) {
            return begin(session);
        }
        Optional<Next> tidying = placement.tidy(session);
        if (tidying.isPresent()) {
            return tidying.get();
        }
        return switch (stage) {
            case DECIDE -> decide(session);
            case CLONE -> copy(session);
            case OPEN -> open(session);
            case UPLOAD -> upload(session);
            case WAIT -> await(session);
            case SEAL -> finish(
                    session,
                    new ImportedTemplate(session, plan, templateId).seal(marker -> placement.sign(session, marker)),
                    "Imported",
                    "");
        };
    }

    @Override
    protected String cancel(Session session, Activity.State ending) throws IOException, InterruptedException {
        if (stage == Stage.WAIT && job.status().state() == Activity.State.RUNNING) {
            return "Import " + ticket.id() + " cannot be cancelled. No build will use its template.";
        }
        return stage == Stage.UPLOAD ? Upload.discard(session, placement) : "";
    }

    /** A step that an upgrade has caught midway begins here too, and keeps the import that it has started. */
    private Next begin(Session session) throws IOException, InterruptedException {
        boolean started = !ticket.id().isEmpty() && ticket.hasArchive(session.client());
        ifExists = Objects.requireNonNullElse(ifExists, replace ? "replace" : "fail");
        placement = new TemplatePlacement(session, plan.name(), plan.version(), ifExists);
        unlockAll(session);
        if (started) {
            job = ticket.follow(session, plan.label());
        }
        stage = started ? Stage.WAIT : Stage.DECIDE;
        return started ? Next.SAVE : Next.NOW;
    }

    private Next decide(Session session) throws IOException, InterruptedException {
        unlockAll(session);
        TemplateHistory history = placement.look(session);
        StoredTemplate source =
                unchanged(session, plan, ifExists, placement, history).orElse(null);
        cloning = source == null || cloneFailed
                ? null
                : FileClone.of(session, plan, source).orElse(null);
        boolean intact = cloning != null;
        placement.reserve(session, history);
        templateId = "";
        stage = intact ? Stage.CLONE : Stage.OPEN;
        return PackageDate.await(intact ? cloning.date() : null, session);
    }

    private Next copy(Session session) throws IOException, InterruptedException {
        if (templateId.isEmpty()) {
            templateId = placement
                    .create(session, cloning.sourceId(), cloning.request())
                    .orElse("");
            return enter(templateId.isEmpty() ? Stage.DECIDE : Stage.CLONE);
        }
        Optional<Element> clone = cloning.complete(session, placement, templateId);
        if (clone.isPresent()) {
            return finish(
                    session, clone.get(), "Cloned", ", since " + file + " is unchanged from " + cloning.sourceLabel());
        }
        placement = new TemplatePlacement(session, plan.name(), plan.version(), ifExists);
        cloneFailed = true;
        return enter(Stage.DECIDE);
    }

    /** Only a bundle that this import is to create stays locked, so builds that share a whole one do not queue. */
    private Next open(Session session) throws IOException, InterruptedException {
        Deleter deleter = leftovers;
        if (deleter != null) {
            unlockAll(session);
            Next next = deleter.tick(session);
            leftovers = next.done() ? null : deleter;
            return next.done() ? Next.SAVE : next;
        }
        Components components = new Components(session.client());
        Bundles bundles = Bundles.of(session, plan);
        for (Content.Bundle bundle : bundles.wanted()) {
            if (!tryLock(session, components.lockName(bundle.name()))) {
                unlockAll(session);
                return Next.AWAIT_LOCK;
            }
        }
        List<Bundles.Place> places = bundles.places();
        List<Element> whole = existing(places, Activity.State.SUCCEEDED);
        if (!existing(places, Activity.State.RUNNING).isEmpty()) {
            unlockAll(session);
            return Next.after(RECHECK);
        }
        if (!existing(places, Activity.State.FAILED).isEmpty()) {
            leftovers = Deleter.ofLeftovers(session, existing(places, Activity.State.FAILED));
            return Next.SAVE;
        }
        for (Element component : whole) {
            session.holds().take(Activity.Kind.SOFTWARE, component.id());
        }
        bundles.seal(whole);
        Optional<String> full = Quotas.ofTemplatesIfFull(session.client());
        if (full.isPresent()) {
            placement.makeRoom(session, full.get());
            return enter(Stage.DECIDE);
        }
        ticket = ImportJob.open(session.client(), !whole.isEmpty());
        submission = new Submission(List.of());
        bundleVersions = new HashMap<>();
        places.forEach(place -> bundleVersions.put(place.bundle().hash(), place.version()));
        places.stream()
                .filter(Bundles.Place::isWhole)
                .forEach(it -> unlock(session, components.lockName(it.bundle().name())));
        keepLocks(session);
        return enter(Stage.UPLOAD);
    }

    private Next upload(Session session) throws IOException, InterruptedException {
        Optional<String> accepted;
        try {
            accepted =
                    submission.attempt(session, new Upload(session, input(), plan, ticket, placement, bundleVersions));
        } catch (ApiException e) {
            return failed(session, Quotas.explain(e, session.client(), 0, Quotas.TEMPLATES));
        } finally {
            // This also runs when the step is aborted, so a frozen agent must not hold it up.
            String left = Upload.discard(session, placement);
            if (!left.isEmpty()) {
                session.reporter().warn(left);
            }
        }
        if (accepted.isEmpty()) {
            return Next.after(RECHECK);
        }
        job = ticket.follow(session, plan.label());
        return enter(Stage.WAIT);
    }

    private Next await(Session session) throws IOException, InterruptedException {
        Next next;
        try {
            next = job.poll(session);
        } catch (UForgeException e) {
            if (job.status().state() != Activity.State.FAILED) {
                throw e;
            }
            return failed(session, e);
        }
        if (!next.done()) {
            return next;
        }
        templateId = session.client().get(ticket.resource(session.client())).idAt("referenceUri");
        if (templateId.isEmpty()) {
            throw new UForgeException(
                    "Import " + ticket.id() + " ended without naming its template. Run the build again.");
        }
        session.holds().take(Activity.Kind.TEMPLATE, templateId);
        return enter(Stage.SEAL);
    }

    /** An import that lost the race for the plain version is made again under a suffix. */
    private Next failed(Session session, UForgeException failure) throws IOException, InterruptedException {
        if (placement.isOvertaken(TemplateHistory.read(session, plan.name(), plan.version()))) {
            return enter(Stage.DECIDE);
        }
        throw new UForgeException(session.workspace().call(new TemplateFile.Mask(input(), failure.getMessage())));
    }

    private Next finish(Session session, Element made, String outcome, String origin) throws IOException {
        StoredTemplate template = StoredTemplate.of(made);
        returns("templateId", templateId);
        TemplatePlacement.report(
                session,
                template,
                plan.system(),
                elapsed(session),
                outcome + " template " + template.label() + " on " + plan.system() + origin);
        return Next.DONE;
    }

    private static List<Element> existing(List<Bundles.Place> places, Activity.State state) {
        return places.stream()
                .filter(place ->
                        place.state() == state && !place.existing().id().isEmpty())
                .map(Bundles.Place::existing)
                .toList();
    }

    private FileInput input() {
        return new FileInput(file, Objects.requireNonNullElse(placeholders, Map.of()));
    }

    private Next enter(Stage next) {
        stage = next;
        return Next.SAVE;
    }
}
