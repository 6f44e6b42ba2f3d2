package io.jenkins.plugins.uforge.engine.operation;

import java.io.Serializable;
import java.time.Duration;

/** Polls seldom while a job's end is far off, and every second while steady progress says that it is due. */
final class PollPace implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final long FIRST_MILLIS = 200;
    private static final long SHORTEST_MILLIS = 1_000;
    /** Leaves a second for the request, so that an end is noticed within fifteen. */
    private static final long LONGEST_MILLIS = 14_000;

    private int percent;
    private long reachedAtMillis;

    Duration delay(int current, Duration elapsed) {
        long now = elapsed.toMillis();
        if (current != percent) {
            percent = current;
            reachedAtMillis = now;
        }
        // Percentages are rounded down, so at a steady rate the end lies between these two.
        long untilEarliestEnd = now * (99 - percent) / (percent + 1);
        long sinceLatestEnd = percent == 0 ? 0 : now - reachedAtMillis * 100 / percent;
        long delay =
                Math.min(LONGEST_MILLIS, Math.max(SHORTEST_MILLIS, Math.max(untilEarliestEnd, sinceLatestEnd / 4)));
        // Early percentages predict little, so a new job is polled more often.
        return Duration.ofMillis(Math.min(delay, Math.max(FIRST_MILLIS, now / 2)));
    }
}
