package io.jenkins.plugins.uforge.engine.files;

import java.io.IOException;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;

/** Work on files that goes on while its caller does something else. Closing it stops the work. */
public final class Background<T> implements AutoCloseable {
    private final FutureTask<T> task;

    private Background(Callable<T> work) {
        task = new FutureTask<>(work);
    }

    public static <T> Background<T> start(Callable<T> work) {
        return start(work, task -> newThread(task).start());
    }

    static <T> Background<T> start(Callable<T> work, Executor executor) {
        Background<T> background = new Background<>(work);
        executor.execute(background.task);
        return background;
    }

    static Thread newThread(Runnable task) {
        Thread thread = new Thread(task, "UForge file reader");
        thread.setDaemon(true);
        return thread;
    }

    /** Waits for the work, and fails as it did. */
    public T result() throws IOException, InterruptedException {
        try {
            return task.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof IOException cause) {
                throw cause;
            }
            if (e.getCause() instanceof InterruptedException cause) {
                throw cause;
            }
            if (e.getCause() instanceof Error cause) {
                throw cause;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
        }
    }

    @Override
    public void close() {
        task.cancel(true);
    }
}
