package io.jenkins.plugins.uforge.simulator.catalogue;

import io.jenkins.plugins.uforge.simulator.common.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;

/** The builds that the repositories will gain. No thread runs: they arrive when someone looks after their time. */
public final class UpdateSchedule {
    private static final int SECURITY_EVERY = 3;

    private final Settings settings;
    private final Catalogue catalogue;
    private final Instant start;
    private final Queue<Update> pending = new PriorityQueue<>(Comparator.comparing(Update::date));
    private long regularUpdates;

    private record Update(String name, String version, Instant date, boolean security) {}

    public UpdateSchedule(Settings settings, Catalogue catalogue) {
        this.settings = settings;
        this.catalogue = catalogue;
        start = settings.now();
    }

    public void add(String name, String version, Instant date, boolean security) {
        pending.add(new Update(name, version, date, security));
    }

    public void releaseDue() {
        settings.updateInterval().ifPresent(this::addRegular);
        while (!pending.isEmpty() && !pending.element().date().isAfter(settings.now())) {
            Update update = pending.remove();
            for (Distribution distribution : catalogue.distributions()) {
                Repository repository = distribution.repository();
                repository
                        .newest(update.name())
                        .ifPresent(pkg -> repository.add(
                                update.name(), update.version(), pkg.arch(), update.date(), update.security()));
            }
        }
    }

    private void addRegular(Duration interval) {
        long due = Duration.between(start, settings.now()).dividedBy(interval);
        while (regularUpdates < due) {
            regularUpdates++;
            boolean security = regularUpdates % SECURITY_EVERY == 0;
            add(
                    security ? "openssl" : "tzdata",
                    "1.2." + regularUpdates,
                    start.plus(interval.multipliedBy(regularUpdates)),
                    security);
        }
    }
}
