package io.jenkins.plugins.uforge.execution;

import hudson.model.Run;
import hudson.model.TaskListener;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.record.BranchPath;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;

/** Drives operations for a build that has ended. Nothing of them is saved, so they must be safe to begin again. */
final class AfterBuild {
    private final CompletableFuture<Void> outcome = new CompletableFuture<>();
    private final Deque<Operation> operations;
    private final Endpoint endpoint;
    private final BuildSession session;

    private AfterBuild(BuildSession session, Endpoint endpoint, List<? extends Operation> operations) {
        this.session = session;
        this.endpoint = endpoint;
        this.operations = new ArrayDeque<>(operations);
    }

    static CompletableFuture<Void> run(
            Run<?, ?> build, Endpoint endpoint, TaskListener listener, List<? extends Operation> operations) {
        try {
            BuildSession session = new BuildSession(
                    build, null, listener::getLogger, new StepConnection(endpoint, "", BranchPath.TOP), () -> null);
            AfterBuild driver = new AfterBuild(session, endpoint, operations);
            driver.schedule(Duration.ZERO);
            return driver.outcome;
        } catch (UForgeException e) {
            return CompletableFuture.failedFuture(e);
        }
    }

    private void schedule(Duration delay) {
        Workers.get().schedule(endpoint.serverKey(), this::tick, Clock.current().elapse(delay));
    }

    private void tick() {
        Operation operation = operations.element();
        try {
            Next next = operation.tick(session);
            if (next.done()) {
                operations.remove();
            }
            if (operations.isEmpty()) {
                outcome.complete(null);
            } else {
                schedule(next.delay());
            }
        } catch (IOException | InterruptedException | RuntimeException e) {
            operation.releaseLocks(session.locks());
            outcome.completeExceptionally(e);
        }
    }
}
