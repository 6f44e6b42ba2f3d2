package io.jenkins.plugins.uforge.engine.rig;

import io.jenkins.plugins.uforge.engine.operation.Timekeeper;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicReference;

/** A clock that jumps over every delay, so that tests of hour-long jobs take milliseconds. */
public final class SkippingClock implements Timekeeper {
    public static final Instant START = Instant.parse("2026-01-15T10:00:00Z");

    private final AtomicReference<Instant> now = new AtomicReference<>(START);

    @Override
    public Instant instant() {
        return now.get();
    }

    @Override
    public Duration elapse(Duration delay) {
        now.updateAndGet(instant -> instant.plus(delay));
        return Duration.ZERO;
    }
}
