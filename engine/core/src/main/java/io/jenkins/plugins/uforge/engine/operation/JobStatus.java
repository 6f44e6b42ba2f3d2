package io.jenkins.plugins.uforge.engine.operation;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import java.io.IOException;
import java.io.Serializable;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A job's status as the server reports it.
 *
 * @param message the current stage, or the reason for a failure
 */
public record JobStatus(State state, int percent, String message) implements Serializable {
    public static JobStatus of(Element status, UForgeClient client) {
        State state = stateOf(status);
        Stream<String> fields =
                state == State.FAILED ? Stream.of("message", "errorMessage", "detailedErrorMsg") : Stream.of("message");
        String message = fields.map(field -> client.quote(status.text(field)))
                .filter(text -> !text.isEmpty())
                .distinct()
                .collect(Collectors.joining(": "));
        return new JobStatus(state, (int) Math.max(0, Math.min(100, status.number("percentage", 0))), message);
    }

    /** The state of a listed image or publication, whose status may need a request of its own. */
    public static State of(Element job, Resource resource, UForgeClient client)
            throws IOException, InterruptedException {
        return job.has("status")
                ? stateOf(job.child("status"))
                : client.find(resource.slash("status")).map(JobStatus::stateOf).orElse(State.CANCELLED);
    }

    /** Failed and cancelled jobs may be marked complete too, so the order of these tests matters. */
    private static State stateOf(Element status) {
        if (status.flag("error")) {
            return State.FAILED;
        }
        if (status.flag("cancelled")) {
            return State.CANCELLED;
        }
        return status.flag("complete") ? State.SUCCEEDED : State.RUNNING;
    }
}
