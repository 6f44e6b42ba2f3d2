package io.jenkins.plugins.uforge.simulator;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.Set;

/** What is fixed for the life of a simulator. */
record Settings(
        InstantSource clock, String login, int packageCount, long imageSize, Duration latency, Set<Quirk> quirks) {

    boolean has(Quirk quirk) {
        return quirks.contains(quirk);
    }

    /** The time, as precisely as replies can state it. */
    Instant now() {
        return clock.instant().truncatedTo(ChronoUnit.MILLIS);
    }

    String userUri() {
        return "users/" + Urls.encodeSegment(login);
    }
}
