package io.jenkins.plugins.uforge.engine.client;

import java.nio.channels.AsynchronousCloseException;
import java.nio.channels.spi.AbstractInterruptibleChannel;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.http.client.methods.HttpRequestBase;

/**
 * Aborts a request that stands still or whose thread is interrupted. Sockets do neither by themselves: a blocked
 * write has no timeout, and blocked I/O ignores interrupts. Only the request's own thread may call it.
 */
final class Watchdog implements AutoCloseable {
    /** Lets an interrupted write finish, so that we learn the ID of the job that has to be cancelled. */
    private static final Duration WRITE_GRACE = Duration.ofSeconds(2);

    private static final ScheduledThreadPoolExecutor TIMER = timer();

    /** The next alarm of each open request. An entry changes atomically, so none is set after its request's end. */
    private static final Map<Watchdog, Future<?>> ALARMS = new ConcurrentHashMap<>();

    private final Thread watched = Thread.currentThread();
    private final Interrupts interrupts = new Interrupts();
    private final HttpRequestBase request;
    private final Duration idleLimit;
    private volatile long lastMove = System.nanoTime();
    private volatile boolean stalled;

    Watchdog(HttpRequestBase request, Duration idleLimit) {
        this.request = request;
        this.idleLimit = idleLimit;
        ALARMS.compute(this, (self, none) -> after(idleLimit, this::checkIdle));
    }

    /** Call it before each wait for the network, since any use of a file's channel takes the interrupts away. */
    void moved() {
        lastMove = System.nanoTime();
        interrupts.listen();
    }

    boolean stalled() {
        return stalled;
    }

    @Override
    public void close() {
        interrupts.stopListening();
        ALARMS.remove(this).cancel(false);
    }

    private void checkIdle() {
        if (timeLeft().isNegative()) {
            expire();
        } else {
            setAlarm();
        }
    }

    private Duration timeLeft() {
        return idleLimit.minusNanos(System.nanoTime() - lastMove);
    }

    private void expire() {
        stalled = true;
        request.abort();
    }

    /** Whichever of an interrupt and the timer comes last sets the alarm, so both must choose the same one. */
    private void setAlarm() {
        ALARMS.computeIfPresent(this, (self, earlier) -> {
            earlier.cancel(false);
            return watched.isInterrupted()
                    ? after("GET".equals(request.getMethod()) ? Duration.ZERO : WRITE_GRACE, request::abort)
                    : after(timeLeft(), this::checkIdle);
        });
    }

    private static Future<?> after(Duration delay, Runnable task) {
        return TIMER.schedule(task, delay.toNanos(), TimeUnit.NANOSECONDS);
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

    /** Java tells of an interrupt in one way only: it closes the channel on which the thread says that it waits. */
    private final class Interrupts extends AbstractInterruptibleChannel {
        void listen() {
            begin();
        }

        void stopListening() {
            try {
                end(true);
            } catch (AsynchronousCloseException expected) {
                // The thread is still marked as interrupted, which is what callers go by.
            }
        }

        @Override
        protected void implCloseChannel() {
            setAlarm();
        }
    }
}
