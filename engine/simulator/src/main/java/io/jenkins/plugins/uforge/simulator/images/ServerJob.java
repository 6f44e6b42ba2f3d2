package io.jenkins.plugins.uforge.simulator.images;

import io.jenkins.plugins.uforge.simulator.JobState;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;

/** Work of the server that takes time. */
public final class ServerJob {

    public enum Kind {
        GENERATION("Generation", "Checking dependencies", "Installing packages", "Writing the image"),
        PUBLICATION("Publication", "Connecting to the cloud", "Uploading the image", "Registering the image"),
        IMPORT("Import", "Unpacking the archive", "Creating the template"),
        DEPLOYMENT("Deployment"),
        TERMINATION("Termination");

        private final String title;
        private final List<String> stages;

        Kind(String title, String... stages) {
            this.title = title;
            this.stages = List.of(stages);
        }
    }

    private final ServerJobs jobs;
    private final long number;
    private final Kind kind;
    private final Instant start;
    private final Duration duration;
    private final Optional<String> failure;
    private Optional<Integer> cancelledAt = Optional.empty();
    private boolean polled;

    ServerJob(ServerJobs jobs, long number, Kind kind, Duration duration, Optional<String> failure) {
        this.jobs = jobs;
        this.number = number;
        this.kind = kind;
        this.start = jobs.settings().now();
        this.duration = duration.truncatedTo(ChronoUnit.MILLIS);
        this.failure = failure;
    }

    public JobState state() {
        if (cancelledAt.isPresent()) {
            return JobState.CANCELLED;
        }
        Instant end = start.plus(duration);
        if (jobs.settings().now().isBefore(end)
                || kind != Kind.IMPORT && kind != Kind.TERMINATION && jobs.holds(number, end)) {
            return JobState.RUNNING;
        }
        return failure.isPresent() ? JobState.FAILED : JobState.COMPLETE;
    }

    public boolean isRunning() {
        return state() == JobState.RUNNING;
    }

    public boolean hasSucceeded() {
        return state() == JobState.COMPLETE;
    }

    /** The reason, once the job has failed. */
    Optional<String> failure() {
        return failure.filter(reason -> state() == JobState.FAILED);
    }

    /** Notes a request for the status alone. */
    public void poll() {
        boolean first = !polled;
        polled = true;
        if (first && jobs.settings().has(Quirk.STATUS_POLL_500)) {
            throw new Refusal(Refusal.Reason.INTERNAL, "An internal error has occurred");
        }
    }

    public void cancel() {
        if (!isRunning()) {
            throw Refusal.conflict(kind.title + " has already ended, so it cannot be cancelled");
        }
        cancelledAt = Optional.of(percentage());
    }

    private int percentage() {
        double elapsed = Duration.between(start, jobs.settings().now()).toMillis();
        return cancelledAt.orElse(jobs.progress().percentage(duration.isZero() ? 0.5 : elapsed / duration.toMillis()));
    }

    public Xml toXml(String parentUri) {
        JobState state = state();
        boolean failed = state == JobState.FAILED;
        boolean succeeded = state == JobState.COMPLETE;
        boolean complete =
                succeeded || state != JobState.RUNNING && jobs.settings().has(Quirk.ERROR_WITH_COMPLETE);
        int percentage = succeeded ? 100 : percentage();
        return Xml.of("status")
                .add("cancelled", state == JobState.CANCELLED)
                .add("complete", complete)
                .add("detailedError", failed)
                .add("detailedErrorMsg", failed ? failureLog() : null)
                .add("error", failed)
                .add("errorMessage", failed ? failure.orElseThrow().split("\n", 2)[0] : null)
                .add("message", message(state, percentage))
                .add("parentUri", parentUri)
                .add("percentage", percentage)
                .add("published", succeeded && kind == Kind.PUBLICATION)
                .add("uri", parentUri + "/status");
    }

    /** The lines of the failure after its first. */
    private String failureLog() {
        String[] parts = failure.orElseThrow().split("\n", 2);
        return parts.length == 2 ? parts[1] : "The simulator has no log to show for this job.";
    }

    private String message(JobState state, int percentage) {
        return switch (state) {
            case RUNNING -> kind.stages.get(percentage * kind.stages.size() / 100);
            case COMPLETE -> kind.title + " complete";
            case FAILED -> kind.title + " failed";
            case CANCELLED -> kind.title + " cancelled";
        };
    }
}
