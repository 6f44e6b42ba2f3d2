package io.jenkins.plugins.uforge.simulator.common;

import io.jenkins.plugins.uforge.simulator.Quirk;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.Set;

/** What is fixed for the life of a simulator. */
public record Settings(
        InstantSource clock,
        String login,
        int packageCount,
        long imageSize,
        long largestKeptUpload,
        Optional<Duration> updateInterval,
        Duration latency,
        Set<Quirk> quirks) {

    public boolean has(Quirk quirk) {
        return quirks.contains(quirk);
    }

    /** Whether a request names a stored thing of the user's, which it may do in the case in which that was listed. */
    public boolean isSameName(String stored, String given) {
        return has(Quirk.OWN_NAMES_UPPER_CASE) ? stored.equalsIgnoreCase(given) : stored.equals(given);
    }

    /** The time, as precisely as replies can state it. */
    public Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }

    public String userUri() {
        return "users/" + Urls.encodeSegment(login);
    }
}
