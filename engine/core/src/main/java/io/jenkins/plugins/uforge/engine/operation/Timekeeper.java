package io.jenkins.plugins.uforge.engine.operation;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;

/** The clock of operations and their drivers. Tests supply one that skips ahead instead of waiting. */
public interface Timekeeper extends InstantSource {
    Timekeeper REAL = Instant::now;

    /** Begins a delay, and tells how much real time the driver must let pass for it. */
    default Duration elapse(Duration delay) {
        return delay;
    }
}
