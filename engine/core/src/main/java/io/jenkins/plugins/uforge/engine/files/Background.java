package io.jenkins.plugins.uforge.engine.files;

import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Work on files that goes on while its caller does something else. Closing it interrupts the work. */
public record Background<T>(Future<T> future) implements AutoCloseable {
    private static final ExecutorService THREADS =
            new ThreadPoolExecutor(0, Integer.MAX_VALUE, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), task -> {
                Thread thread = new Thread(task, "UForge files");
                thread.setDaemon(true);
                return thread;
            });

    public static <T> Background<T> start(Callable<T> work) {
        return new Background<>(THREADS.submit(work));
    }

    /** Waits for the work, and fails as it did. */
    public T result() throws IOException, InterruptedException {
        try {
            return future.get();
        } catch (ExecutionException e) {
            throw causeOf(e);
        }
    }

    /** As {@link #result}, but only says whether the work has ended in that time. */
    boolean endsWithin(Duration limit) throws IOException, InterruptedException {
        try {
            future.get(limit.toNanos(), TimeUnit.NANOSECONDS);
            return true;
        } catch (TimeoutException e) {
            return false;
        } catch (ExecutionException e) {
            throw causeOf(e);
        }
    }

    @Override
    public void close() {
        future.cancel(true);
    }

    private static IOException causeOf(ExecutionException e) throws InterruptedException {
        if (e.getCause() instanceof InterruptedException cause) {
            throw cause;
        }
        return e.getCause() instanceof IOException cause ? cause : new IOException(e.getCause());
    }
}
