package io.jenkins.plugins.uforge.engine.operation;

import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.Text;
import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;

/**
 * One row of a run's record: a thing that it has made, found or is making, or a step that has no such thing to show.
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

    /** The detail of a template with the ID of the one that it started from: its base, or the one that it keeps. */
    public static final String SOURCE = "sourceId";

    /** The detail of something that an earlier run made, and this one has looked up. */
    public static final String FOUND = "found";

    /** The detail of something that existed already, and was taken in place of a new one. */
    public static final String REUSED = "reused";

    /** The detail of a job that was still running on the server when this run stopped following it. */
    public static final String LEFT = "left";

    /** The detail of a publication whose tag, blob or name another image has taken: "true" or "perhaps". */
    public static final String OVERWRITTEN = "overwritten";

    /** The detail of a publication with digests of the names that a later one can take, between spaces. */
    public static final String PLACES = "places";

    /** The detail of a machine with the key in its name, by which it is terminated. */
    public static final String MACHINE_KEY = "machineKey";

    private static final int LONGEST_MESSAGE = 2_000;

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
        MACHINE,
        /** A step that is running, has failed or was stopped. One that succeeds leaves no such row. */
        STEP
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

    /** @param doing as {@link Operation#status} words it */
    public static Activity step(String doing, State state, Duration elapsed) {
        String name = Text.oneLine(doing.substring(0, 1).toUpperCase(Locale.ROOT) + doing.substring(1));
        return new Activity(Kind.STEP, "", "", name, state, 0, "", elapsed, Map.of());
    }

    /** This row with those sentences before its own. The log has the whole of a long text. */
    public Activity saying(String sentences) {
        String text = (Text.abbreviate(Text.lines(sentences), LONGEST_MESSAGE) + " " + message).strip();
        return new Activity(kind, id, templateId, name, state, percent, text, elapsed, details);
    }

    /**
     * A step's row, as that of the thing which the step is making.
     *
     * @param left what to say of the thing if the step does not finish it
     */
    public Activity making(Kind thing, String thingId, String template, String thingName, String version, String left) {
        String text = state == State.RUNNING ? name : left;
        return new Activity(thing, thingId, template, thingName, state, 0, text, elapsed, Map.of("version", version));
    }

    public Activity with(String detail, String value) {
        Map<String, String> more = new HashMap<>(details);
        more.put(detail, value);
        return new Activity(kind, id, templateId, name, state, percent, message, elapsed, more);
    }

    public Activity at(Progress progress) {
        String text = progress.subject() + ": " + progress.state();
        return new Activity(kind, id, templateId, name, state, progress.percent(), text, progress.elapsed(), details);
    }
}
