package io.jenkins.plugins.uforge.rig;

import io.jenkins.plugins.uforge.engine.operation.Timekeeper;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicReference;

/** Skips every delay, so that hour-long jobs take moments. */
public final class TestClock implements Timekeeper {
    private static final Duration CREEP = Duration.ofMillis(250);

    private final AtomicReference<Instant> now = new AtomicReference<>(Instant.now());
    private volatile boolean creeping;

    /** While a test holds a job or a request, time must not race to a timeout. */
    public TestClock creep(boolean value) {
        creeping = value;
        return this;
    }

    @Override
    public Instant instant() {
        return now.get();
    }

    @Override
    public Duration elapse(Duration delay) {
        now.updateAndGet(instant -> instant.plus(creeping && delay.compareTo(CREEP) > 0 ? CREEP : delay));
        return delay.isZero() ? delay : Duration.ofMillis(creeping ? 25 : 2);
    }
}
