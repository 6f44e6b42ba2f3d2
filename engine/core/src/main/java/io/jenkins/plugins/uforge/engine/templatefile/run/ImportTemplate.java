package io.jenkins.plugins.uforge.engine.templatefile.run;

import edu.umd.cs.findbugs.annotations.Nullable;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.RemoteJob;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Imports;
import io.jenkins.plugins.uforge.engine.resources.Quotas;
import io.jenkins.plugins.uforge.engine.resources.StoredComponent;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.TemplateHistory;
import io.jenkins.plugins.uforge.engine.templatefile.pack.FileInput;
import io.jenkins.plugins.uforge.engine.templatefile.pack.TemplateFile;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.Proposals;
import io.jenkins.plugins.uforge.engine.workflow.template.TemplatePlacement;
import io.jenkins.plugins.uforge.engine.workflow.template.TemplateRecipe;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Makes a new template from a file: a clone of its last import if it is unchanged, and otherwise an import. */
final class ImportTemplate extends Operation {
    private static final long serialVersionUID = 1L;

    private static final Duration RECHECK = Duration.ofSeconds(5);

    private enum Stage {
        DECIDE,
        CLONE,
        /** Deletes bundles that a failed import has left, and opens the import. */
        OPEN,
        UPLOAD,
        WAIT,
        SEAL
    }

    private final FileInput input;
    private final Plan plan;
    private final TemplatePlacement placement;
    private Stage stage = Stage.DECIDE;
    private String importId;
    private boolean cloneFailed;

    /** Set on entering CLONE. */
    @Nullable
    private TemplateRecipe cloning;

    /** Set on entering UPLOAD. */
    @Nullable
    private ImportUpload upload;

    /** Set on entering WAIT. */
    @Nullable
    private RemoteJob job;

    /** @param importId an import of this file to go on with, if it has its archive; empty for none */
    ImportTemplate(FileInput input, Plan plan, String ifExists, String importId) {
        this.input = input;
        this.plan = plan;
        this.importId = importId;
        placement = new TemplatePlacement(plan.name(), plan.version(), ifExists);
    }

    /** Reads the templates that exist, and refuses what {@code ifExists} forbids. */
    TemplateHistory look(Session session) throws IOException, InterruptedException {
        return placement.look(
                session,
                new ImportedTemplate(session, plan).sameFile(),
                "exists, and differs from this file, its sources or its root password."
                        + " Use another version, or ifExists 'reset' or 'replace'");
    }

    /** Empty until the template exists. */
    String templateId() {
        return placement.id();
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
    protected Next advance(Session session) throws IOException, InterruptedException {
        Imports imports = new Imports(session.client());
        return switch (stage) {
            case DECIDE -> !importId.isEmpty() && imports.hasArchive(importId)
                    ? follow(session, imports)
                    : decide(session);
            case CLONE -> copy(session);
            case OPEN -> open(session, imports);
            case UPLOAD -> upload(session, imports);
            case WAIT -> await(session, imports);
            case SEAL -> finish(session, new ImportedTemplate(session, plan).seal(placement), "Imported", "");
        };
    }

    @Override
    protected String cancel(Session session, Activity.State ending) throws IOException, InterruptedException {
        if (stage == Stage.WAIT && job.status().state() == Activity.State.RUNNING) {
            return "Import " + importId + " cannot be cancelled. No build will use its template.";
        }
        return stage == Stage.UPLOAD ? upload.discard(session) : "";
    }

    private Next decide(Session session) throws IOException, InterruptedException {
        unlockAll(session);
        TemplateHistory history = look(session);
        cloning = cloneFailed
                ? null
                : new ImportedTemplate(session, plan).cloneOfLast(history).orElse(null);
        runFirst(placement.reserve(session, history));
        stage = cloning == null ? Stage.OPEN : Stage.CLONE;
        return cloning == null ? Next.SAVE : cloning.await(session);
    }

    private Next copy(Session session) throws IOException, InterruptedException {
        if (placement.id().isEmpty()) {
            return enter(placement.create(session, cloning) ? Stage.CLONE : Stage.DECIDE);
        }
        Optional<StoredTemplate> clone = new ImportedTemplate(session, plan).complete(placement, cloning);
        if (clone.isEmpty()) {
            cloneFailed = true;
            return enter(Stage.DECIDE);
        }
        return finish(
                session,
                clone.get(),
                "Cloned",
                ", since " + input.file() + " is unchanged from " + cloning.sourceLabel());
    }

    /** Only a bundle that this import is to create stays locked, so builds that share a whole one do not queue. */
    private Next open(Session session, Imports imports) throws IOException, InterruptedException {
        Components components = new Components(session.client());
        Bundles bundles = new Bundles(session, plan.content().bundles());
        if (!tryLockAll(
                session,
                bundles.wanted().stream()
                        .map(it -> components.lockName(it.name()))
                        .toList())) {
            return Next.AWAIT_LOCK;
        }
        Map<String, Components.Place> places = bundles.places();
        Map<Activity.State, List<StoredComponent>> existing = bundles.byState(places.values());
        if (existing.containsKey(Activity.State.RUNNING)) {
            unlockAll(session);
            return Next.after(RECHECK);
        }
        if (existing.containsKey(Activity.State.FAILED)) {
            runFirst(Proposals.leftovers(session, existing.get(Activity.State.FAILED)));
            return Next.SAVE;
        }
        List<StoredComponent> whole = existing.getOrDefault(Activity.State.SUCCEEDED, List.of());
        for (StoredComponent component : whole) {
            session.holds().take(Activity.Kind.SOFTWARE, component.id());
        }
        bundles.seal(whole);
        Optional<String> full = Quotas.ofTemplatesIfFull(session.client());
        if (full.isPresent()) {
            placement.makeRoom(full.get());
            return enter(Stage.DECIDE);
        }
        importId = imports.open(!whole.isEmpty());
        upload = ImportUpload.of(session, input, plan, placement, importId, places);
        whole.forEach(component -> unlock(session, components.lockName(component.name())));
        keepLocks(session);
        return enter(Stage.UPLOAD);
    }

    private Next upload(Session session, Imports imports) throws IOException, InterruptedException {
        try {
            return upload.send(session) ? follow(session, imports) : Next.after(RECHECK);
        } catch (ApiException e) {
            return failed(session, Quotas.explain(e, session.client(), 0, Quotas.TEMPLATES));
        }
    }

    private Next follow(Session session, Imports imports) {
        Resource status = imports.status(importId);
        job = new RemoteJob(
                "Import " + importId + " (" + plan.label() + ")",
                status,
                status,
                session.time().instant());
        return enter(Stage.WAIT);
    }

    private Next await(Session session, Imports imports) throws IOException, InterruptedException {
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
        if (!placement.take(session, imports.templateOf(importId))) {
            throw new UForgeException(
                    "Import " + importId + " ended without naming its template. Run the build again.");
        }
        return enter(Stage.SEAL);
    }

    /** An import that lost the race for the plain version is made again under a suffix. */
    private Next failed(Session session, UForgeException failure) throws IOException, InterruptedException {
        if (placement.isOvertaken(TemplateHistory.read(session, plan.name(), plan.version()))) {
            importId = "";
            return enter(Stage.DECIDE);
        }
        throw new UForgeException(session.workspace().call(new TemplateFile.Mask(input, failure.getMessage())));
    }

    private Next finish(Session session, StoredTemplate made, String outcome, String origin) throws IOException {
        TemplatePlacement.report(session, made, plan.system(), elapsed(session), outcome, origin, "");
        return Next.DONE;
    }

    private Next enter(Stage next) {
        stage = next;
        return Next.SAVE;
    }
}
