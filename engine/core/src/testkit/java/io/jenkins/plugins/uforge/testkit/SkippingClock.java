package io.jenkins.plugins.uforge.testkit;

import io.jenkins.plugins.uforge.engine.operation.Timekeeper;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.atomic.AtomicReference;

/** A clock that jumps over every delay, so that tests of hour-long jobs take moments. */
public final class SkippingClock implements Timekeeper {
    public static final Instant START = Instant.parse("2026-01-15T10:00:00Z");

    private static final Duration CREEP = Duration.ofMillis(250);

    private final AtomicReference<Instant> now;
    private final Duration pause;
    private volatile boolean creeping;

    /** For a test that drives operations on its own thread. */
    public SkippingClock() {
        this(START, Duration.ZERO);
    }

    private SkippingClock(Instant start, Duration pause) {
        this.now = new AtomicReference<>(start);
        this.pause = pause;
    }

    /** For builds in Jenkins. It starts at the real time, and lets other threads run during each delay. */
    public static SkippingClock forBuilds() {
        return new SkippingClock(Instant.now(), Duration.ofMillis(2));
    }

    /** While a test holds a job or a request, time must not race to a timeout. */
    public SkippingClock creep(boolean value) {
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
        return delay.isZero() ? delay : creeping ? Duration.ofMillis(25) : pause;
    }
}
