package io.jenkins.plugins.uforge.engine.client;

import java.time.Duration;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToLongFunction;
import org.apache.http.client.methods.HttpRequestBase;

/**
 * Aborts a request that stands still or whose thread is interrupted. Sockets do neither by themselves: a blocked
 * write has no timeout, and blocked I/O ignores interrupts.
 */
final class Watchdog implements AutoCloseable {
    private static final long PERIOD_MILLIS = 20;
    /** Lets an interrupted write finish, so that we learn the ID of the job that has to be cancelled. */
    private static final Duration WRITE_GRACE = Duration.ofSeconds(2);

    private static final ScheduledThreadPoolExecutor TIMER = timer();

    /** Nanoseconds that count as idle time of a thread's calls. Tests skip time instead of waiting out a stall. */
    static volatile ToLongFunction<Thread> skipped = thread -> 0;

    private final Thread watched = Thread.currentThread();
    private final HttpRequestBase request;
    private final long idleNanos;
    private final ScheduledFuture<?> checks;
    private final AtomicLong graceMillis;
    private final long skippedBefore = skipped.applyAsLong(watched);
    private volatile long lastMove = System.nanoTime();
    private volatile boolean stalled;

    Watchdog(HttpRequestBase request, Duration idleLimit) {
        this.request = request;
        this.idleNanos = idleLimit.toNanos();
        this.graceMillis = new AtomicLong("GET".equals(request.getMethod()) ? 0 : WRITE_GRACE.toMillis());
        this.checks = TIMER.scheduleWithFixedDelay(this::check, PERIOD_MILLIS, PERIOD_MILLIS, TimeUnit.MILLISECONDS);
    }

    void moved() {
        lastMove = System.nanoTime();
    }

    boolean stalled() {
        return stalled;
    }

    @Override
    public void close() {
        checks.cancel(false);
    }

    private void check() {
        if (System.nanoTime() - lastMove + skipped.applyAsLong(watched) - skippedBefore > idleNanos) {
            stalled = true;
            request.abort();
        } else if (watched.isInterrupted() && graceMillis.addAndGet(-PERIOD_MILLIS) < 0) {
            request.abort();
        }
    }

    private static ScheduledThreadPoolExecutor timer() {
        ScheduledThreadPoolExecutor timer = new ScheduledThreadPoolExecutor(1, task -> {
            Thread thread = new Thread(task, "UForge watchdog");
            thread.setDaemon(true);
            return thread;
        });
        timer.setRemoveOnCancelPolicy(true);
        timer.setKeepAliveTime(10, TimeUnit.SECONDS);
        timer.allowCoreThreadTimeOut(true);
        return timer;
    }
}
