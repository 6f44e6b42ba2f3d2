package io.jenkins.plugins.uforge.engine.client;

import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** Lets tests skip the time that a stalled call would have to stand still. */
public final class Stalls {
    private static final AtomicLong FOR_ALL = new AtomicLong();
    private static final Map<Thread, Long> BY_THREAD = new ConcurrentHashMap<>();

    static {
        Watchdog.skipped = thread -> FOR_ALL.get() + BY_THREAD.getOrDefault(thread, 0L);
    }

    private Stalls() {}

    /** Moves the clock of every call in flight. */
    public static void skip(Duration time) {
        FOR_ALL.addAndGet(time.toNanos());
    }

    /** Moves the clock of one thread's call, for tests that run side by side. */
    public static void skip(Duration time, Thread caller) {
        BY_THREAD.merge(caller, time.toNanos(), Long::sum);
    }
}
