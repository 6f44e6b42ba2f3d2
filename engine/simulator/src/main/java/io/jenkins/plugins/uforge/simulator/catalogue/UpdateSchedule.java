package io.jenkins.plugins.uforge.simulator.catalogue;

import io.jenkins.plugins.uforge.simulator.common.Settings;
import java.time.Duration;
import java.time.Instant;

/** The updates that the repositories gain. No thread runs: regular ones arrive when someone looks after their time. */
public final class UpdateSchedule {
    private static final int SECURITY_EVERY = 3;

    private final Settings settings;
    private final Catalogue catalogue;
    private final Instant start;
    private long regularUpdates;

    public UpdateSchedule(Settings settings, Catalogue catalogue) {
        this.settings = settings;
        this.catalogue = catalogue;
        start = settings.now();
    }

    /** Gives every repository that has the package a new build of it. */
    public void release(String name, String version, Instant date, boolean security) {
        for (Distribution distribution : catalogue.distributions()) {
            Repository repository = distribution.repository();
            repository.newest(name).ifPresent(pkg -> repository.add(name, version, pkg.arch(), date, security));
        }
    }

    public void releaseDue() {
        settings.updateInterval().ifPresent(this::releaseRegular);
    }

    private void releaseRegular(Duration interval) {
        long due = Duration.between(start, settings.now()).dividedBy(interval);
        while (regularUpdates < due) {
            regularUpdates++;
            boolean security = regularUpdates % SECURITY_EVERY == 0;
            release(
                    security ? "openssl" : "tzdata",
                    "1.2." + regularUpdates,
                    start.plus(interval.multipliedBy(regularUpdates)),
                    security);
        }
    }
}
