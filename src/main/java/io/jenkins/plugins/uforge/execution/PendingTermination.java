package io.jenkins.plugins.uforge.execution;

import hudson.Extension;
import hudson.model.Run;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.TerminateInstance;
import io.jenkins.plugins.uforge.engine.workflow.instance.StartInstance;
import io.jenkins.plugins.uforge.record.RunningMachines;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/**
 * The termination of a machine. It is on disk before the machine is asked for, and is due when the block that uses the
 * machine ends, or else when the build does.
 */
final class PendingTermination extends PendingWrite {
    private final String key;
    private volatile boolean blockEnded;

    private PendingTermination(Run<?, ?> run, Endpoint endpoint, String key) {
        super(run, endpoint);
        this.key = key;
    }

    static void expect(Run<?, ?> run, Endpoint endpoint, String key) throws IOException {
        List<PendingTermination> earlier = withKey(key);
        PendingWrites.get().add(new PendingTermination(run, endpoint, key));
        earlier.forEach(PendingWrites.get()::remove);
    }

    /** Spares a step that failed early the search for a machine, which the server may not even allow. */
    static void dropUnlessStarted(StartInstance start) {
        if (!start.mayHaveStarted()) {
            withKey(start.key()).forEach(PendingWrites.get()::remove);
        }
    }

    /** The result never fails. If the machine is still there, the log says so and Jenkins goes on trying. */
    static CompletableFuture<Void> begin(String key, Supplier<PrintStream> log) {
        return CompletableFuture.allOf(
                withKey(key).stream().map(it -> it.begin(log)).toArray(CompletableFuture<?>[]::new));
    }

    private CompletableFuture<Void> begin(Supplier<PrintStream> log) {
        blockEnded = true;
        return PendingWrites.get().attempt(this, log).exceptionally(failure -> {
            log.get()
                    .println("[UForge] Warning: " + delayNotice() + " "
                            + Text.lines(String.valueOf(failure.getMessage())));
            return null;
        });
    }

    @Override
    boolean isDue() {
        return blockEnded || hasBuildEnded();
    }

    @Override
    Optional<Operation> operation() {
        return Optional.of(new TerminateInstance(key));
    }

    @Override
    String delayNotice() {
        return Messages.Machine_pending();
    }

    private static List<PendingTermination> withKey(String key) {
        return PendingWrites.get()
                .all(PendingTermination.class)
                .filter(it -> it.key.equals(key))
                .toList();
    }

    /** A termination is pending until the server no longer lists its machine. */
    @Extension
    @Restricted(NoExternalUse.class)
    public static final class Machines implements RunningMachines {
        @Override
        public boolean contains(String key) {
            return !withKey(key).isEmpty();
        }
    }
}
