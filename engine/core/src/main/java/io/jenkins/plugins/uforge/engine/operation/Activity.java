package io.jenkins.plugins.uforge.engine.operation;

import java.time.Duration;
import java.util.Map;

/**
 * One thing that a run has created or is creating, for the record of that run.
 *
 * @param details further facts, under the names that the step's result uses for them
 */
public record Activity(
        Kind kind,
        String id,
        String templateId,
        String name,
        State state,
        int percent,
        String message,
        Duration elapsed,
        Map<String, String> details) {
    /** The detail of a template that this run made. */
    public static final String MADE = "made";

    /** The detail of something that an earlier run made, and this one has looked up. */
    public static final String FOUND = "found";

    public boolean is(String detail) {
        return "true".equals(details.get(detail));
    }

    /** What kind of thing it is. */
    public enum Kind {
        TEMPLATE,
        SOFTWARE,
        IMAGE,
        DRY_RUN,
        PUBLICATION,
        ACCOUNT,
        DOWNLOAD,
        MACHINE
    }

    /** How far it has come. */
    public enum State {
        RUNNING,
        SUCCEEDED,
        FAILED,
        CANCELLED
    }

    public static Activity succeeded(
            Kind kind, String id, String templateId, String name, Duration elapsed, Map<String, String> details) {
        return new Activity(kind, id, templateId, name, State.SUCCEEDED, 100, "", elapsed, details);
    }
}
