package io.jenkins.plugins.uforge.engine.templatefile.run;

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
import io.jenkins.plugins.uforge.engine.resources.Quotas;
import io.jenkins.plugins.uforge.engine.resources.Replacement;
import io.jenkins.plugins.uforge.engine.resources.Slot;
import io.jenkins.plugins.uforge.engine.resources.TemplateSearch;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.templatefile.pack.Content;
import io.jenkins.plugins.uforge.engine.templatefile.pack.FileInput;
import io.jenkins.plugins.uforge.engine.templatefile.pack.TemplateFile;
import io.jenkins.plugins.uforge.engine.workflow.template.SiblingWait;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Makes sure that the server holds the template of a file, importing it at most once. A template that is replaced
 * stays, with its bundles and images, until the new one is whole.
 */
final class ImportTemplate extends Operation {
    private static final long serialVersionUID = 1L;
    private static final Duration RECHECK = Duration.ofSeconds(5);

    /** Running builds have stored these names, so they cannot change. */
    private enum Phase {
        DECIDE,
        /** Clears the way for the bundles, and opens the import. */
        CLEAR,
        UPLOAD,
        WAIT,
        SEAL,
        SWAP
    }

    private final String file;
    private final Plan plan;
    private final boolean replace;
    private final boolean reuse;
    private final Submission submission = new Submission(List.of());
    private LinkedHashMap<String, String> placeholders;
    private Phase phase = Phase.DECIDE;

    /** Null only while a step that release 1.0 stored is being read. */
    @Nullable
    private Destination destination;

    private SiblingWait siblingWait = new SiblingWait();

    /** The names of the software in templates that may be deleted, which is locked with the file's own bundles. */
    private ArrayList<String> outgoingSoftware = new ArrayList<>();

    private Bundles.Verdict verdict = new Bundles.Verdict(false, Map.of(), Map.of());

    /** The import. Running builds have stored the field under this name. */
    private ImportJob ticket = new ImportJob("");

    /** The template that has the file's content; empty until there is one. */
    private String id = "";

    private String outcome = "Imported";

    /** Whether the log has said that an earlier import is awaited. */
    private boolean queued;

    /** Set on entering WAIT. */
    @Nullable
    private RemoteJob job;

    ImportTemplate(FileInput input, Plan plan, boolean replace, boolean reuse) {
        this.file = input.file();
        this.placeholders = new LinkedHashMap<>(input.variables());
        this.reuse = reuse;
        this.plan = plan;
        this.replace = replace;
        destination = firstSlot();
    }

    @Override
    public String status() {
        return phase == Phase.WAIT
                ? "waiting for " + job
                : (siblingWait.isWaiting() ? "waiting for" : "importing") + " the template " + plan.label();
    }

    @Override
    public boolean movesFiles() {
        return phase == Phase.UPLOAD;
    }

    @Override
    protected boolean awaitsJob() {
        return phase == Phase.WAIT;
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        if (!siblingWait.isOver(new Templates(session))) {
            return SiblingWait.ASK_AGAIN;
        }
        if (!takeLocks(session)) {
            return Next.AWAIT_LOCK;
        }
        return switch (phase) {
            case DECIDE -> decide(session);
            case CLEAR -> open(session);
            case UPLOAD -> upload(session);
            case WAIT -> await(session);
            case SEAL -> {
                new ImportedTemplate(session, plan, id).seal();
                yield destination.replaces() ? enter(Phase.SWAP) : finish(session);
            }
            case SWAP -> swap(session);
        };
    }

    @Override
    protected String cancel(Session session, Activity.State ending) throws IOException, InterruptedException {
        List<String> notes = new ArrayList<>(List.of(phase == Phase.UPLOAD ? Upload.discard(session, plan) : ""));
        if (phase == Phase.WAIT && job.status().state() == Activity.State.RUNNING) {
            notes.add("Import " + ticket.id() + " cannot be cancelled; the next run waits for it.");
        } else if ((phase == Phase.SWAP || phase.compareTo(Phase.WAIT) >= 0 && destination.replaces())
                && takeLocks(session)) {
            removeStaged(session);
        }
        if (destination.replaces() && phase != Phase.DECIDE && phase != Phase.SWAP) {
            notes.add("The earlier template (ID " + destination.oldId() + ") stays, with its bundles and images.");
        }
        return String.join(" ", notes).strip();
    }

    /** A staged template that will never be whole would only use up the quota. */
    private void removeStaged(Session session) throws InterruptedException {
        try {
            replacement(session).repair(plan.name(), plan.version());
        } catch (IOException e) {
            session.reporter().warn("What the import has left is removed by the next run. " + e.getMessage());
        }
    }

    /**
     * While deciding it takes all or none, so that no order of taking them can deadlock. Afterwards it keeps what it
     * has, or another build would take our staged template for a leftover.
     */
    private boolean takeLocks(Session session) throws IOException {
        List<String> locks =
                new ArrayList<>(List.of(Templates.lockName(session.client(), plan.name(), plan.version())));
        Stream.concat(plan.content().bundles().stream().map(Content.Bundle::name), outgoingSoftware.stream())
                .forEach(name -> locks.add(new Components(session.client()).lockName(name)));
        Stream.of(id, destination.oldId()).filter(it -> !it.isEmpty()).forEach(it -> locks.add(Templates.lockName(it)));
        for (String lock : locks) {
            if (!tryLock(session, lock)) {
                if (phase == Phase.DECIDE) {
                    unlockAll(session);
                }
                return false;
            }
        }
        return true;
    }

    private Next decide(Session session) throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        TemplateSearch search = templates.search(plan.name(), plan.version());
        List<Element> siblings = search.siblings(plan.version());
        if (isStillImporting(session, siblings)) {
            return Next.after(RECHECK);
        }
        outgoingSoftware.clear();
        for (Element sibling : siblings) {
            templates.software(sibling.id()).forEach(software -> outgoingSoftware.add(software.name()));
        }
        if (!takeLocks(session)) {
            return Next.AWAIT_LOCK;
        }
        search = replacement(session).repair(search, plan.name(), plan.version());
        TemplateChoice.Choice choice = new TemplateChoice(templates, plan, search).choose(replace, reuse);
        id = choice.unchangedId();
        destination = choice.destination();
        siblingWait.passOver(choice.busy());
        if (!takeLocks(session)) {
            return Next.AWAIT_LOCK;
        }
        if (id.isEmpty()) {
            return beginImport(session);
        }
        if (session.client().find(templates.resource(id)).isEmpty()) {
            // It was cleaned up before its lock was ours.
            return Next.NOW;
        }
        session.holds().take(Activity.Kind.TEMPLATE, id);
        outcome = "Using the unchanged";
        return enter(Phase.SEAL);
    }

    /** An aborted run leaves its import running, and nothing can be decided before that ends. */
    private boolean isStillImporting(Session session, List<Element> siblings) throws IOException, InterruptedException {
        for (Element sibling : siblings) {
            Optional<Marker> marker = Marker.of(sibling);
            if (marker.isPresent() && ImportJob.stateOf(marker.get(), session.client()) == Activity.State.RUNNING) {
                if (!queued) {
                    session.reporter()
                            .log("The template " + Templates.label(sibling)
                                    + " is still being imported by an earlier run. Waiting for that to end.");
                }
                queued = true;
                return true;
            }
        }
        return false;
    }

    private Next beginImport(Session session) throws IOException, InterruptedException {
        if (destination.replaces() && !Quotas.hasRoomFor(session.client(), 1)) {
            throw new UForgeException("The quota allows no further template. The template " + plan.label()
                    + " and its images stay until its successor is whole, so the quota needs room for both."
                    + " Delete what is no longer needed, or ask a UForge administrator for more.");
        }
        // With the last place taken by a sibling, no later build could replace anything.
        if (!destination.replaces() && siblingWait.hasPassedOver() && !Quotas.hasRoomFor(session.client(), 2)) {
            unlockAll(session);
            return siblingWait.start(session, SiblingWait.QUOTA);
        }
        outcome = destination.replaces() ? "Replaced" : "Imported";
        return enter(Phase.CLEAR);
    }

    private Next open(Session session) throws IOException, InterruptedException {
        Bundles bundles = Bundles.of(session, plan);
        verdict = bundles.judge(plan.name(), plan.version());
        bundles.deleteStale(verdict);
        ticket = ImportJob.open(session.client(), verdict.reuse());
        return enter(Phase.UPLOAD);
    }

    private Next upload(Session session) throws IOException, InterruptedException {
        Optional<String> accepted;
        try {
            accepted = submission.attempt(
                    session,
                    new Upload(session, input(), plan, ticket, destination.whileImported(), verdict.sideVersions()));
        } catch (ApiException e) {
            throw masked(session, Quotas.explain(e, session.client(), 0, Quotas.TEMPLATES));
        } finally {
            // This also runs when the step is aborted, so a frozen agent must not hold it up.
            String left = Upload.discard(session, plan);
            if (!left.isEmpty()) {
                session.reporter().warn(left);
            }
        }
        if (accepted.isEmpty()) {
            return Next.after(RECHECK);
        }
        job = ticket.follow(session, plan.label());
        return enter(Phase.WAIT);
    }

    private Next await(Session session) throws IOException, InterruptedException {
        Next next;
        try {
            next = job.poll(session);
        } catch (UForgeException e) {
            throw job.status().state() == Activity.State.FAILED ? masked(session, e) : e;
        }
        if (!next.done()) {
            return next;
        }
        id = session.client().get(ticket.resource(session.client())).idAt("referenceUri");
        if (id.isEmpty()) {
            throw new UForgeException(
                    "Import " + ticket.id() + " ended without naming its template. Run the build again.");
        }
        session.holds().take(Activity.Kind.TEMPLATE, id);
        return enter(Phase.SEAL);
    }

    private Next swap(Session session) throws IOException, InterruptedException {
        Destination free = new ImportedTemplate(session, plan, id).stillFree(destination);
        if (!free.equals(destination)) {
            destination = free;
            outcome = "Imported";
            return Next.SAVE;
        }
        replacement(session).swap(id, destination.oldId(), destination.slot());
        return finish(session);
    }

    private Next finish(Session session) throws IOException, InterruptedException {
        Bundles.of(session, plan).leaveSideVersions(id);
        Element template = new Templates(session).get(id);
        returns("templateId", id);
        siblingWait.explain(session, Slot.serverVersionOf(template));
        new ImportedTemplate(session, plan, id).report(template, outcome, elapsed(session));
        return Next.DONE;
    }

    private Replacement replacement(Session session) {
        return new Replacement(new Templates(session), outgoing -> {
            Bundles.of(session, plan).deleteThoseOnlyIn(outgoing);
            ImportJob.deleteRecordOf(outgoing, session);
        });
    }

    private UForgeException masked(Session session, UForgeException failure) throws IOException, InterruptedException {
        return new UForgeException(session.workspace().call(new TemplateFile.Mask(input(), failure.getMessage())));
    }

    private FileInput input() {
        return new FileInput(file, placeholders);
    }

    private Destination firstSlot() {
        return Destination.vacant(new Slot(plan.version(), 1));
    }

    private Next enter(Phase next) {
        phase = next;
        return Next.SAVE;
    }

    /** Release 1.0 knew only the first slot. In CLEAR it was about to delete the old template, so we decide again. */
    private Object readResolve() {
        placeholders = Objects.requireNonNullElseGet(placeholders, LinkedHashMap::new);
        if (destination == null) {
            destination = firstSlot();
            siblingWait = new SiblingWait();
            outgoingSoftware = new ArrayList<>();
            phase = phase == Phase.CLEAR ? Phase.DECIDE : phase;
        }
        return this;
    }
}
