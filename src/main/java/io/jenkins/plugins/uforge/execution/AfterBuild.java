package io.jenkins.plugins.uforge.execution;

import hudson.model.Run;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.record.BranchPath;
import java.io.IOException;
import java.io.PrintStream;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Drives an operation that a build has left behind. Nothing of it is saved, so it must be safe to begin again. */
record AfterBuild(Operation operation, BuildSession session, Endpoint endpoint, CompletableFuture<Void> outcome) {
    static CompletableFuture<Void> run(
            Run<?, ?> build, Endpoint endpoint, Supplier<PrintStream> log, Operation operation) {
        CompletableFuture<Void> outcome = new CompletableFuture<>();
        try {
            StepConnection connection = new StepConnection(endpoint, "", BranchPath.TOP);
            BuildSession session = new BuildSession(build, null, log, connection, () -> null);
            new AfterBuild(operation, session, endpoint, outcome).proceed(Next.NOW);
        } catch (UForgeException | RuntimeException e) {
            outcome.completeExceptionally(e);
        }
        return outcome;
    }

    private void proceed(Next next) {
        if (next.done()) {
            outcome.complete(null);
        } else {
            Workers.get()
                    .schedule(endpoint.serverKey(), this::tick, Clock.current().elapse(next.delay()));
        }
    }

    private void tick() {
        try {
            proceed(operation.tick(session));
        } catch (IOException | InterruptedException | RuntimeException e) {
            operation.releaseLocks(session.locks());
            outcome.completeExceptionally(e);
        }
    }
}
