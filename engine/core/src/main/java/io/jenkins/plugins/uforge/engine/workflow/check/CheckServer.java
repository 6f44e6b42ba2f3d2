package io.jenkins.plugins.uforge.engine.workflow.check;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.workflow.check.Finding.Verdict;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Runs the steps on scratch templates, tells whether they work on this server, and deletes what it made. */
public final class CheckServer extends Operation {
    private static final long serialVersionUID = 1L;

    private final Scratch scratch;
    private final ArrayList<Finding> findings = new ArrayList<>();

    private final ArrayDeque<Topic> open = new ArrayDeque<>(List.of(Topic.values()));
    private final EnumSet<Topic> settled = EnumSet.noneOf(Topic.class);

    /** Those that the step of the current topic has given. */
    private final LinkedHashSet<String> warnings = new LinkedHashSet<>();

    @CheckForNull
    private Operation running;

    public CheckServer(Parameters parameters) throws UForgeException {
        scratch = new Scratch(parameters);
    }

    @Override
    public String status() {
        return running == null ? "checking the server" : running.status();
    }

    @Override
    public boolean movesFiles() {
        return running != null && running.movesFiles();
    }

    @Override
    protected List<Operation> parts() {
        return running == null ? List.of() : List.of(running);
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        Topic topic = open.peek();
        if (topic == null) {
            return report(session);
        }
        Operation operation = running;
        if (operation == null) {
            running = new ScratchSteps(scratch).start(topic);
            // Saved before it can take a lock, which outlasts a restart.
            return Next.SAVE;
        }
        try (ScratchSession lent = lend(session)) {
            Next next = operation.tick(lent);
            if (!next.done()) {
                return next;
            }
            end(topic, new ScratchSteps(scratch).conclude(topic, operation.result(), lent));
        } catch (UForgeException e) {
            if (topic.onFailure() == Topic.OnFailure.STOP && !hasBegunToWrite()) {
                // A wrong URL, key or parameter says nothing about the server, and has left nothing on it.
                throw e;
            }
            fail(topic, e);
        }
        return Next.SAVE;
    }

    @Override
    protected String cancel(Session session, Activity.State outcome) throws IOException {
        if (open.isEmpty() || !hasBegunToWrite()) {
            return "";
        }
        try (ScratchSession lent = lend(session)) {
            String note = running == null ? "" : running.abandon(lent, outcome);
            return running instanceof Removal
                    ? note
                    : (note + " " + new Removal(scratch.id()).abandon(lent, outcome)).strip();
        }
    }

    private boolean hasBegunToWrite() {
        return open.isEmpty() || open.element().compareTo(Topic.CREATE) >= 0;
    }

    private void fail(Topic topic, UForgeException cause) {
        String reason = String.valueOf(cause.getMessage());
        findings.add((topic.onFailure() == Topic.OnFailure.WARN ? Finding.warning(reason) : Finding.failed(reason))
                .about(topic.title()));
        next();
    }

    private void end(Topic topic, Finding finding) {
        findings.add(finding.withWarnings(warnings).about(topic.title()));
        settled.add(topic);
        next();
    }

    private void next() {
        running = null;
        warnings.clear();
        open.remove();
        while (!open.isEmpty()) {
            Optional<String> obstacle = open.element().obstacle(scratch, settled);
            if (obstacle.isEmpty()) {
                return;
            }
            findings.add(Finding.skipped(obstacle.get()).about(open.remove().title()));
        }
    }

    private Next report(Session session) throws UForgeException {
        Finding.table(findings).forEach(session.reporter()::log);
        List<Finding> failures = rows(Verdict.FAILED);
        if (!failures.isEmpty()) {
            throw new UForgeException("The steps would not work on this server. "
                    + failures.stream()
                            .map(failure -> failure.question() + ": " + Text.sentence(failure.answer()))
                            .collect(Collectors.joining(" ")));
        }
        String denied = scratch.get(Scratch.Key.DENIED_STEP);
        int doubts = rows(Verdict.WARNING).size();
        List<String> skipped =
                rows(Verdict.SKIPPED).stream().map(Finding::question).toList();
        session.reporter()
                .log("The steps work on this server"
                        + (denied.isEmpty() ? "" : ", except " + denied)
                        + (doubts == 0 ? "" : ", with " + Text.count(doubts, "warning"))
                        + (skipped.isEmpty() ? "" : ". Not checked: '" + String.join("', '", skipped) + "'"));
        returns("serverVersion", scratch.get(Scratch.Key.SERVER_VERSION));
        returns("findings", findings.stream().map(Finding::describe).collect(Collectors.toCollection(ArrayList::new)));
        return Next.DONE;
    }

    private List<Finding> rows(Verdict verdict) {
        return findings.stream().filter(it -> it.verdict() == verdict).toList();
    }

    private ScratchSession lend(Session session) {
        return new ScratchSession(session, scratch.id(), warnings::add);
    }
}
