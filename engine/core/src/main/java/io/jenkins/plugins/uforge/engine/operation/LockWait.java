package io.jenkins.plugins.uforge.engine.operation;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * An operation's wait for a lock. It logs once which other build has the lock, and ends the wait if the same holder
 * never lets go. The steps of one build take turns without a word.
 */
final class LockWait {
    /** A lock lasts a few requests, but one of those may be an upload that takes hours. */
    static final Duration LIMIT = Duration.ofHours(6);

    private final Set<String> announced = new HashSet<>();

    /** What the current tick was refused; empty if nothing. */
    private String refused = "";

    private boolean byAnotherBuild;
    private String awaited = "";
    private Instant since = Instant.MIN;

    void beginTick() {
        refused = "";
    }

    void refused(String thing, Optional<String> otherBuild) {
        byAnotherBuild = otherBuild.isPresent();
        refused = "the lock on " + Text.oneLine(thing) + ", which "
                + otherBuild.map(Text::oneLine).orElse("another step") + " has";
    }

    /** A tick counts as waiting only if it was refused a lock and then asked for a delay. */
    void endTick(Session session, Next next) throws UForgeException {
        if (refused.isEmpty() || next.delay().isZero()) {
            awaited = "";
            return;
        }
        Instant now = session.time().instant();
        if (!refused.equals(awaited)) {
            awaited = refused;
            since = now;
        }
        if (byAnotherBuild && announced.add(awaited)) {
            session.reporter().log("Waiting for " + awaited + ".");
        }
        if (Duration.between(since, now).compareTo(LIMIT) >= 0) {
            throw new UForgeException("Gave up after waiting " + LIMIT.toHours() + " hours for " + awaited
                    + ". Abort that build if it is stuck, and run this one again.");
        }
    }

    /** A sentence for a timeout's message; empty if no lock is awaited. */
    String explanation() {
        return awaited.isEmpty() ? "" : " It was waiting for " + awaited + ".";
    }
}
