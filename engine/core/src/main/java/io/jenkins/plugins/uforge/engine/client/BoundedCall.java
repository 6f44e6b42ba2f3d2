package io.jenkins.plugins.uforge.engine.client;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Work that must not hang, such as a call to an agent while a step is being cancelled. */
public final class BoundedCall {
    public static final Duration LIMIT = Duration.ofSeconds(3);

    private BoundedCall() {}

    public interface Work {
        void run() throws IOException, InterruptedException;
    }

    /**
     * Runs the work on a thread of its own, because a write to a frozen agent's channel ignores interrupts.
     *
     * @return whether it ended within the limit; if not, it has been interrupted and is left behind
     */
    public static boolean finishes(Work work) throws IOException, InterruptedException {
        FutureTask<Void> task = new FutureTask<>(() -> {
            work.run();
            return null;
        });
        Thread thread = new Thread(task, "UForge clean-up");
        thread.setDaemon(true);
        thread.start();
        try {
            task.get(LIMIT.toNanos(), TimeUnit.NANOSECONDS);
            return true;
        } catch (TimeoutException e) {
            return false;
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
        } finally {
            task.cancel(true);
        }
    }
}
