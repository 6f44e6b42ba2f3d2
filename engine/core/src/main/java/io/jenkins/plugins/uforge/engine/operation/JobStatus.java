package io.jenkins.plugins.uforge.engine.operation;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A job's status as the server reports it.
 *
 * @param message the current stage, or the reason for a failure
 * @param log what the server said of a failure at more length than a line, ready to print; else empty
 */
public record JobStatus(State state, int percent, String message, String log) implements Serializable {
    private static final int LONGEST_IN_MESSAGE = 500;

    public JobStatus(State state, int percent, String message) {
        this(state, percent, message, "");
    }

    public static JobStatus of(Element status, UForgeClient client) {
        State state = stateOf(status);
        Stream<String> fields =
                state == State.FAILED ? Stream.of("message", "errorMessage", "detailedErrorMsg") : Stream.of("message");
        Map<Boolean, List<String>> isLog = fields.map(status::text)
                .filter(text -> !text.isEmpty())
                .distinct()
                .collect(Collectors.partitioningBy(text -> state == State.FAILED
                        && (text.length() > LONGEST_IN_MESSAGE || text.lines().count() > 1)));
        return new JobStatus(
                state,
                (int) Math.max(0, Math.min(100, status.number("percentage", 0))),
                isLog.get(false).stream().map(client::quote).collect(Collectors.joining(": ")),
                isLog.get(true).isEmpty() ? "" : client.quoteLog(String.join("\n", isLog.get(true))));
    }

    public Activity as(
            Activity.Kind kind, String id, String templateId, String name, Duration age, Map<String, String> details) {
        return new Activity(kind, id, templateId, name, state, percent, message, age, details);
    }

    /** The end of a sentence that says the job failed or was cancelled. */
    String reason() {
        if (message.isEmpty()) {
            return log.isEmpty() ? ", and no reason was given." : ":\n" + log;
        }
        return ": " + Text.sentence(message) + (log.isEmpty() ? "" : "\n" + log);
    }

    /** The state of a listed image or publication, whose status may need a request of its own. */
    public static State stateOf(Element job, Resource resource, UForgeClient client)
            throws IOException, InterruptedException {
        if (!job.child("status").names().isEmpty()) {
            return stateOf(job.child("status"));
        }
        Optional<Element> status = client.find(resource.slash("status"));
        // One stray 404 must not make a running job look over.
        return (status.isPresent() ? status : client.find(resource.slash("status")))
                .map(JobStatus::stateOf)
                .orElse(State.CANCELLED);
    }

    /** Failed and cancelled jobs may be marked complete too, so the order of these tests matters. */
    public static State stateOf(Element status) {
        if (status.flag("error")) {
            return State.FAILED;
        }
        if (status.flag("cancelled")) {
            return State.CANCELLED;
        }
        return status.flag("complete") ? State.SUCCEEDED : State.RUNNING;
    }
}
