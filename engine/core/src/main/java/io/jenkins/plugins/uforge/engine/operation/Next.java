package io.jenkins.plugins.uforge.engine.operation;

import java.time.Duration;

/**
 * What a driver must do after a tick.
 *
 * @param save whether the operation must be stored before its next tick, by a driver that can resume
 */
public record Next(boolean done, boolean save, Duration delay) {
    public static final Next DONE = new Next(true, false, Duration.ZERO);
    public static final Next NOW = new Next(false, false, Duration.ZERO);
    public static final Next SAVE = new Next(false, true, Duration.ZERO);
    /** Someone else has the lock. Asking again costs no request. */
    public static final Next AWAIT_LOCK = after(Duration.ofMillis(250));

    public static Next after(Duration delay) {
        return new Next(false, false, delay);
    }
}
