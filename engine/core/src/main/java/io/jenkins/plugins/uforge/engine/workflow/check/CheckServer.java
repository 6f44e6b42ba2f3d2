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
import java.util.stream.Collectors;

/**
 * Runs the steps on a scratch template, tells what this server does where its documentation is silent, and deletes what
 * it made. It needs no workspace.
 */
public final class CheckServer extends Operation {
    private static final long serialVersionUID = 1L;

    private final Scratch scratch;
    private final ArrayDeque<Stage> remaining = new ArrayDeque<>(List.of(Stage.values()));
    private final EnumSet<Stage> passed = EnumSet.noneOf(Stage.class);
    private final ArrayList<Finding> findings = new ArrayList<>();

    /** Of the current stage. */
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
        Stage stage = remaining.peek();
        if (stage == null) {
            return report(session);
        }
        Operation operation = running;
        if (operation == null) {
            running = new ScratchSteps(scratch).start(stage);
            // Saved before it can take a lock, which outlasts a restart.
            return Next.SAVE;
        }
        try (ScratchSession lent = lend(session)) {
            Next next = operation.tick(lent);
            if (!next.done()) {
                return next;
            }
            end(stage, new ScratchSteps(scratch).conclude(stage, operation.result(), lent));
        } catch (UForgeException e) {
            if (stage.need() == Stage.Need.ALL && !hasBegunToWrite()) {
                // A wrong URL, key or parameter says nothing about the server, and has left nothing on it.
                throw e;
            }
            fail(stage, e);
        }
        return Next.SAVE;
    }

    @Override
    protected String cancel(Session session, Activity.State outcome) throws IOException {
        Stage stage = remaining.peek();
        if (stage == null || !hasBegunToWrite()) {
            return "";
        }
        try (ScratchSession lent = lend(session)) {
            String job = running == null || stage == Stage.DELETE ? "" : running.abandon(lent, outcome);
            return (job + " " + new Removal(scratch).abandon(lent, outcome)).strip();
        }
    }

    private boolean hasBegunToWrite() {
        return remaining.isEmpty() || remaining.element().compareTo(Stage.CREATE) >= 0;
    }

    private void fail(Stage stage, UForgeException cause) {
        String reason = String.valueOf(cause.getMessage());
        findings.add((stage.need() == Stage.Need.NONE ? Finding.warning(reason) : Finding.failed(reason))
                .about(stage.title()));
        if (stage.need() == Stage.Need.ALL) {
            remaining.removeIf(later -> later != stage && later != Stage.DELETE);
        }
        next();
    }

    private void end(Stage stage, Finding finding) {
        findings.add(finding.withWarnings(warnings).about(stage.title()));
        passed.add(stage);
        next();
    }

    private void next() {
        running = null;
        warnings.clear();
        do {
            remaining.remove();
        } while (!remaining.isEmpty() && !remaining.element().applies(scratch, passed));
    }

    private Next report(Session session) throws UForgeException {
        Finding.table(findings).forEach(session.reporter()::log);
        List<Finding> failures = findings.stream()
                .filter(finding -> finding.verdict() == Verdict.FAILED)
                .toList();
        if (!failures.isEmpty()) {
            throw new UForgeException("The steps would not work on this server. "
                    + failures.stream()
                            .map(failure -> failure.question() + ": " + Text.sentence(failure.answer()))
                            .collect(Collectors.joining(" ")));
        }
        long doubts = findings.stream()
                .filter(finding -> finding.verdict() == Verdict.WARNING)
                .count();
        session.reporter()
                .log("The steps work on this server" + (doubts == 0 ? "" : ", with " + Text.count(doubts, "warning")));
        returns("serverVersion", scratch.get(Scratch.Key.SERVER_VERSION));
        returns("findings", findings.stream().map(Finding::describe).collect(Collectors.toCollection(ArrayList::new)));
        return Next.DONE;
    }

    private ScratchSession lend(Session session) {
        return new ScratchSession(session, scratch.id(), warnings::add);
    }
}
