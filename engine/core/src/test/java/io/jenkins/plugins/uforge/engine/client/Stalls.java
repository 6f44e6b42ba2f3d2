package io.jenkins.plugins.uforge.engine.client;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;

/** Lets tests skip the time that a stalled call would have to stand still. */
public final class Stalls {
    private static final AtomicLong SKIPPED = new AtomicLong();

    private Stalls() {}

    /** Moves the clock of every call in flight. */
    public static void skip(Duration time) {
        SKIPPED.addAndGet(time.toNanos());
        Watchdog.clock = () -> System.nanoTime() + SKIPPED.get();
    }
}
