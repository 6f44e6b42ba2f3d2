package io.jenkins.plugins.uforge.engine.templatefile.run;

import edu.umd.cs.findbugs.annotations.Nullable;
import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.BoundedCall;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.files.PartialFile;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.RemoteJob;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Submission;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Quotas;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.templatefile.pack.Archive;
import io.jenkins.plugins.uforge.engine.templatefile.pack.Content;
import io.jenkins.plugins.uforge.engine.templatefile.pack.FileInput;
import io.jenkins.plugins.uforge.engine.templatefile.pack.TemplateFile;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes sure that the server holds the template of a file, importing it at most once. */
final class ImportTemplate extends Operation {
    private static final long serialVersionUID = 1L;
    private static final Duration RECHECK = Duration.ofSeconds(5);

    private enum Phase {
        DECIDE,
        CLEAR,
        UPLOAD,
        WAIT,
        SEAL
    }

    private final String file;
    private final Plan plan;
    private final boolean replace;
    private final boolean reuse;
    private final Submission submission = new Submission(List.of());
    private Map<String, String> placeholders;
    private Phase phase = Phase.DECIDE;
    private Bundles.Verdict verdict = new Bundles.Verdict(false, Map.of());
    private ImportJob ticket = new ImportJob("");
    private String id = "";
    private String outcome = "Imported";
    private boolean queued;

    /** Set on entering WAIT. */
    @Nullable
    private RemoteJob job;

    ImportTemplate(FileInput input, Plan plan, boolean replace, boolean reuse) {
        this.file = input.file();
        this.placeholders = input.variables();
        this.reuse = reuse;
        this.plan = plan;
        this.replace = replace;
    }

    @Override
    public String status() {
        return phase == Phase.WAIT ? "waiting for " + job : "importing the template " + plan.label();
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
        if (!takeTurns(session)) {
            return Next.AWAIT_LOCK;
        }
        return switch (phase) {
            case DECIDE -> decide(session);
            case CLEAR -> clear(session);
            case UPLOAD -> upload(session);
            case WAIT -> await(session);
            case SEAL -> seal(session);
        };
    }

    /** The API cannot cancel an import. */
    @Override
    protected String cancel(Session session, Activity.State ending) throws IOException, InterruptedException {
        if (phase == Phase.UPLOAD
                && !BoundedCall.finishes(() -> Archive.discard(archive(session), session.workspace()))) {
            return "The agent did not answer, so '" + archive(session).partialPath()
                    + "' may be left in the workspace.";
        }
        return phase == Phase.WAIT && job.status().state() == Activity.State.RUNNING
                ? "Import " + ticket.id() + " cannot be cancelled; the next run takes it up."
                : "";
    }

    /** All or none, so that no order of taking them can deadlock. */
    private boolean takeTurns(Session session) throws IOException {
        List<String> locks = Stream.concat(
                        plan.content().bundles().stream().map(Content.Bundle::name), verdict.stale().values().stream())
                .map(new Components(session.client())::lockName)
                .collect(Collectors.toCollection(ArrayList::new));
        locks.add(Templates.lockName(session.client(), plan.name(), plan.version()));
        if (!id.isEmpty()) {
            locks.add(Templates.lockName(id));
        }
        for (String lockName : locks) {
            if (!tryLock(session, lockName)) {
                unlockAll(session);
                return false;
            }
        }
        return true;
    }

    private Next decide(Session session) throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        String found =
                templates.find(plan.name(), plan.version()).map(Element::id).orElse("");
        if (!found.equals(id)) {
            // Look again once this template's turn is ours.
            id = found;
            return Next.NOW;
        }
        Optional<Next> instead = id.isEmpty() ? Optional.empty() : consider(session, templates.get(id));
        if (instead.isPresent()) {
            return instead.get();
        }
        verdict = bundles(session).judge(id);
        outcome = id.isEmpty() ? "Imported" : "Replaced";
        return enter(Phase.CLEAR);
    }

    /** What to do with an existing template; empty to replace it. */
    private Optional<Next> consider(Session session, Element template) throws IOException, InterruptedException {
        String subject = "The template " + Templates.label(template);
        Marker marker = Marker.of(template)
                .orElseThrow(
                        () -> new UForgeException(
                                subject
                                        + " exists but was not made by this plugin, so it is left alone. Use another version, or delete it in UForge."));
        Activity.State imported = marker.isReady()
                ? Activity.State.SUCCEEDED
                : ImportJob.of(marker).state(session.client());
        if (imported == Activity.State.RUNNING) {
            if (!queued) {
                session.reporter()
                        .log(subject + " is still being imported by an earlier run. Waiting for that to end.");
            }
            queued = true;
            return Optional.of(Next.after(RECHECK));
        }
        if ((!replace || reuse)
                && imported == Activity.State.SUCCEEDED
                && marker.get(Marker.CONTENT).equals(plan.content().stack())
                && bundles(session).attachedTo(id).isPresent()) {
            outcome = "Using the unchanged";
            return Optional.of(enter(Phase.SEAL));
        }
        // What an earlier run of this job left half made is repaired, whatever the rule.
        if (!replace && (marker.isReady() || !marker.get(Marker.OWNER).equals(session.owner()))) {
            throw new UForgeException(subject + " exists, and differs from this file or its sources."
                    + " Use another version, or ifExists 'replace'.");
        }
        new Templates(session).requireIdle(template, "replaced");
        return Optional.empty();
    }

    private Next clear(Session session) throws IOException, InterruptedException {
        if (!id.isEmpty()) {
            // Without "force", the server itself refuses if a job has started from elsewhere.
            session.client().delete(new Templates(session).resource(id));
            id = "";
        }
        bundles(session).deleteUnused(verdict.stale().keySet());
        ticket = ImportJob.open(session.client(), verdict.reuse());
        return enter(Phase.UPLOAD);
    }

    private Next upload(Session session) throws IOException, InterruptedException {
        Optional<String> accepted;
        try {
            accepted = submission.attempt(session, new Upload(session, input(), plan, ticket, archive(session)));
        } catch (ApiException e) {
            throw masked(session, Quotas.explain(e, session.client(), 0, Quotas.TEMPLATES));
        } finally {
            Archive.discard(archive(session), session.workspace());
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
        return enter(Phase.SEAL);
    }

    private Next seal(Session session) throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        Element template = templates.get(id);
        String subject = "The imported template " + Templates.label(template);
        Marker marker = Marker.of(template)
                .orElseThrow(
                        () -> new UForgeException(
                                subject
                                        + " has lost the marker at the end of its description. Delete it in UForge, and use a shorter description."));
        Bundles bundles = bundles(session);
        bundles.seal(bundles.attachedTo(id)
                .orElseThrow(() -> new UForgeException(
                        subject + " does not hold the file's bundles as they were sent. Run the build again.")));
        if (!marker.isReady()) {
            templates.mark(template, marker.readyAs(id));
        }
        returns("templateId", id);
        session.reporter()
                .record(Activity.succeeded(
                        Activity.Kind.TEMPLATE,
                        id,
                        id,
                        plan.name(),
                        elapsed(session),
                        Map.of(
                                "version",
                                plan.version(),
                                "os",
                                plan.system(),
                                Activity.RESET_BY,
                                marker.get(Marker.RUN))));
        session.reporter().log(outcome + " template " + Templates.label(template) + " on " + plan.system());
        return Next.DONE;
    }

    private UForgeException masked(Session session, UForgeException failure) throws IOException, InterruptedException {
        return new UForgeException(session.workspace().call(new TemplateFile.Mask(input(), failure.getMessage())));
    }

    /** Named after the turn that guards it, so that a later run overwrites what a killed one left. */
    private PartialFile archive(Session session) {
        UForgeClient client = session.client();
        List<String> lockName =
                List.of(client.connection().base().toString(), Templates.lockName(client, plan.name(), plan.version()));
        return new PartialFile(Archive.PREFIX + Digests.ofParts(lockName).substring(0, 12));
    }

    private FileInput input() {
        return new FileInput(file, placeholders);
    }

    private Object readResolve() {
        placeholders = Objects.requireNonNullElse(placeholders, Map.of());
        return this;
    }

    private Bundles bundles(Session session) {
        return new Bundles(session, plan.content().bundles());
    }

    private Next enter(Phase next) {
        phase = next;
        return Next.SAVE;
    }
}
