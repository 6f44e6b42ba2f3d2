package io.jenkins.plugins.uforge.simulator;

import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/** Starts jobs and holds what steers them. No thread runs: a job's state follows from the clock when it is read. */
final class Jobs {
    private final Settings settings;
    private final Map<Job.Kind, Integer> startedByKind = new EnumMap<>(Job.Kind.class);
    private Duration duration;
    private Duration importDuration = Duration.ZERO;
    private Progress progress = Progress.STEADY;
    private Optional<Hold> hold = Optional.empty();
    private long started;

    /** Catches the jobs that were running when it began, and all later ones. */
    private record Hold(Instant since, long firstLaterJob) {}

    Jobs(Settings settings, Duration duration) {
        this.settings = settings;
        this.duration = duration;
    }

    Job start(Job.Kind kind, Optional<String> failure) {
        startedByKind.merge(kind, 1, Integer::sum);
        return new Job(this, ++started, kind, kind == Job.Kind.IMPORT ? importDuration : duration, failure);
    }

    int started(Job.Kind kind) {
        return startedByKind.getOrDefault(kind, 0);
    }

    boolean holds(long number, Instant end) {
        return hold.filter(held -> number >= held.firstLaterJob() || end.isAfter(held.since()))
                .isPresent();
    }

    void hold() {
        hold = hold.or(() -> Optional.of(new Hold(settings.now(), started + 1)));
    }

    void release() {
        hold = Optional.empty();
    }

    void duration(Duration value) {
        duration = value;
    }

    void importDuration(Duration value) {
        importDuration = value;
    }

    Progress progress() {
        return progress;
    }

    void progress(Progress value) {
        progress = value;
    }

    Settings settings() {
        return settings;
    }
}
