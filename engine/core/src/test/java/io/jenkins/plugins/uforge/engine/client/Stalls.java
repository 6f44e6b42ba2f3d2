package io.jenkins.plugins.uforge.engine.client;

import java.time.Duration;

/** Lets tests skip the time that a stalled call would have to stand still. */
public final class Stalls {

    private Stalls() {}

    /** Moves the clock of every call in flight. */
    public static void skip(Duration time) {
        Watchdog.SKIPPED_NANOS.addAndGet(time.toNanos());
    }
}
