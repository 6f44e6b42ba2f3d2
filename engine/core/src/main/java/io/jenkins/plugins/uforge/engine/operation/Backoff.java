package io.jenkins.plugins.uforge.engine.operation;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.client.UnavailableException.Kind;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ThreadLocalRandom;

/** Decides whether, and after how long, a tick that met a passing failure runs again. */
final class Backoff implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Outlasts a server upgrade. */
    private static final Duration PATIENCE = Duration.ofMinutes(15);
    /** A server that has never answered is more likely a wrong URL than an outage. */
    private static final Duration FIRST_CONTACT_PATIENCE = Duration.ofSeconds(15);

    private static final Duration FAULTY_PATIENCE = Duration.ofSeconds(45);
    private static final Duration FIRST_DELAY = Duration.ofMillis(500);
    private static final Duration LONGEST_DELAY = Duration.ofSeconds(14);
    private static final int MOST_COSTLY_ATTEMPTS = 3;
    private static final int MOST_FOREIGN_FIRST_ANSWERS = 3;

    /** Not saved, so that the time for which a controller was down does not count as an outage. */
    @CheckForNull
    private transient Instant since;

    private transient int failures;
    private transient int costlyFailures;
    private transient boolean hasBeenFaulty;
    private boolean contacted;

    void reset() {
        since = null;
        failures = 0;
        costlyFailures = 0;
        hasBeenFaulty = false;
    }

    void noteContact(boolean answered) {
        contacted |= answered;
    }

    /** @param untilTimeout whether a job is running, which is worth waiting for as long as the timeout allows */
    Duration delayAfter(UnavailableException failure, Session session, boolean untilTimeout) throws UForgeException {
        Instant now = session.time().instant();
        // A server that comes back from an outage may fail at first, and gets its full time for that.
        boolean faulty = failure.kind() == Kind.FAULTY;
        Instant first = since == null || faulty && !hasBeenFaulty ? now : since;
        hasBeenFaulty |= faulty;
        since = first;
        failures++;
        costlyFailures += failure.kind() == Kind.COSTLY ? 1 : 0;
        long ceiling = Math.min(FIRST_DELAY.toMillis() << Math.min(failures - 1, 10), LONGEST_DELAY.toMillis());
        Duration delay = Duration.ofMillis(Math.max(
                failure.retryAfter().toMillis(), ThreadLocalRandom.current().nextLong(ceiling / 2, ceiling + 1)));
        if (!untilTimeout) {
            giveUpIfHopeless(failure, Duration.between(first, now).plus(delay));
        }
        // One failure is routine: a pooled connection went stale.
        if (failures == 2) {
            session.reporter().log(failure.getMessage() + " Trying again.");
        }
        return delay;
    }

    private void giveUpIfHopeless(UnavailableException failure, Duration outage) throws UForgeException {
        if (!contacted && failure.kind() == Kind.FOREIGN && failures >= MOST_FOREIGN_FIRST_ANSWERS) {
            throw new UForgeException(failure.getMessage());
        }
        boolean wrongUrlLikely = !contacted && failure.kind() == Kind.UNREACHABLE;
        Duration patience =
                wrongUrlLikely ? FIRST_CONTACT_PATIENCE : failure.kind() == Kind.FAULTY ? FAULTY_PATIENCE : PATIENCE;
        if (costlyFailures >= MOST_COSTLY_ATTEMPTS || outage.compareTo(patience) > 0) {
            throw new UForgeException(failure.getMessage() + " Gave up after " + Text.count(failures, "attempt") + "."
                    + (wrongUrlLikely ? " Check the URL, and that the server is up." : ""));
        }
    }
}
