package io.jenkins.plugins.uforge.simulator.images;

import io.jenkins.plugins.uforge.simulator.ProgressCurve;
import io.jenkins.plugins.uforge.simulator.common.Settings;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;

/** Starts jobs and holds what steers them. No thread runs: a job's state follows from the clock when it is read. */
public final class ServerJobs {
    private final Settings settings;
    private final Map<ServerJob.Kind, Integer> startedByKind = new EnumMap<>(ServerJob.Kind.class);
    private Duration duration;
    private Duration importDuration = Duration.ZERO;
    private ProgressCurve progress = ProgressCurve.STEADY;
    private Optional<Hold> hold = Optional.empty();
    private long started;

    /** Catches the jobs that were running when it began, and all later ones. */
    private record Hold(Instant since, long firstLaterJob) {}

    public ServerJobs(Settings settings, Duration duration) {
        this.settings = settings;
        this.duration = duration;
    }

    public ServerJob start(ServerJob.Kind kind, Optional<String> failure) {
        startedByKind.merge(kind, 1, Integer::sum);
        Duration length =
                switch (kind) {
                    case IMPORT -> importDuration;
                    case TERMINATION -> duration.dividedBy(10);
                    default -> duration;
                };
        return new ServerJob(this, ++started, kind, length, failure);
    }

    public int started(ServerJob.Kind kind) {
        return startedByKind.getOrDefault(kind, 0);
    }

    boolean holds(long number, Instant end) {
        return hold.filter(held -> number >= held.firstLaterJob() || end.isAfter(held.since()))
                .isPresent();
    }

    public void hold() {
        hold = hold.or(() -> Optional.of(new Hold(settings.now(), started + 1)));
    }

    public void release() {
        hold = Optional.empty();
    }

    public void duration(Duration value) {
        duration = value;
    }

    public void importDuration(Duration value) {
        importDuration = value;
    }

    public ProgressCurve progress() {
        return progress;
    }

    public void progress(ProgressCurve value) {
        progress = value;
    }

    public Settings settings() {
        return settings;
    }
}
