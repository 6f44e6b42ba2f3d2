package io.jenkins.plugins.uforge.engine;

import java.time.Duration;

/**
 * How far a job or a transfer has come.
 *
 * @param percent from 0 to 100
 * @param milestone whether this is worth a line in a log; a progress bar shows every update
 */
public record Progress(String subject, String state, int percent, Duration elapsed, boolean milestone) {
    /** An estimate that assumes a steady rate; empty until there is a rate to go by. */
    public String timeLeft() {
        if (percent <= 0 || percent >= 100 || elapsed.toSeconds() < 1) {
            return "";
        }
        Duration left = elapsed.multipliedBy(100L - percent).dividedBy(percent);
        return "about " + Text.duration(left.toMinutes() > 1 ? Duration.ofMinutes(left.toMinutes()) : left) + " left";
    }

    public String line() {
        String left = timeLeft();
        return subject + ": " + state + " (" + percent + "%" + (left.isEmpty() ? "" : ", " + left) + ")";
    }
}
