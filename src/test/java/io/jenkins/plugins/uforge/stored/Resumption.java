package io.jenkins.plugins.uforge.stored;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.lessThanOrEqualTo;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Snapshots;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import io.jenkins.plugins.uforge.engine.workflow.check.CheckServer;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.Cleanup;
import io.jenkins.plugins.uforge.engine.workflow.template.CreateTemplate;
import io.jenkins.plugins.uforge.stored.Recording.End;
import io.jenkins.plugins.uforge.stored.Recording.Event;
import io.jenkins.plugins.uforge.stored.Recording.Step;
import io.jenkins.plugins.uforge.stored.Recording.Write;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An upgrade in the middle of a recorded job: today's code takes over the stored operation, and runs the rest of the job.
 *
 * @param stored the operation, as it was last saved
 * @param past how many of the events had happened
 */
public record Resumption(Recording recording, String name, byte[] stored, int past) {
    /** Jenkins can stop when an operation is saved, or after any write that follows before it is saved again. */
    public static List<Resumption> from(Recording recording, String name, byte[] stored, int savedAt) {
        List<Resumption> all = new ArrayList<>();
        all.add(new Resumption(recording, name, stored, savedAt + 1));
        for (int next = savedAt + 1; ; next++) {
            Event event = recording.events().get(next);
            if (event instanceof Write) {
                all.add(new Resumption(recording, name, stored, next + 1));
            } else if (!(event instanceof Recording.Hold || event instanceof Recording.Item)) {
                return all;
            }
        }
    }

    /**
     * What a job did when nothing interrupted it.
     *
     * @param steps what each step gave, as {@link Replay#given} words it
     */
    public record Outcome(List<String> steps, Map<String, Integer> paid, int uploads, List<String> clouds) {
        public static Outcome of(Recording recording, Path workspace) throws IOException, InterruptedException {
            try (Replay replay = new Replay(workspace)) {
                List<String> steps = new ArrayList<>();
                for (Event event : recording.events()) {
                    replay.server.replay(event);
                    if (event instanceof End end) {
                        steps.add(replay.given(end.result()));
                    }
                }
                return new Outcome(steps, replay.server.paid(), replay.server.uploads(), replay.server.clouds());
            }
        }
    }

    /** Checks that each remaining step gives what the recorded one did, at no further cost, and that none leaves litter. */
    public void assertEndsAs(Outcome undisturbed, Path workspace) throws IOException, InterruptedException {
        try (Replay replay = new Replay(workspace)) {
            List<Event> events = recording.events();
            replay.recorded(events.subList(0, past));
            int step = (int)
                    events.stream().limit(past).filter(End.class::isInstance).count();
            Operation operation = replay.session.finish(Snapshots.restore(stored));
            if (uploadsWithAnOwner()) {
                // The step may have detached the component that release 1.0 had just attached.
                replay.noteOrphans();
            }
            Step current = events.stream()
                    .limit(past)
                    .filter(Step.class::isInstance)
                    .map(Step.class::cast)
                    .reduce((earlier, later) -> later)
                    .orElseThrow();
            boolean sameIds = keepsItsIds(operation);
            for (Event event : events.subList(past, events.size())) {
                if (event instanceof End end) {
                    assertReturns(end, operation, sameIds);
                    if (operation instanceof Cleanup && isOfAnotherOwner(current)) {
                        assertEquals(List.of(), operation.result().get("deleted"));
                        operation = replay.run(current.with("allOwners", true));
                    }
                    String expected = undisturbed.steps().get(step++);
                    if (operation instanceof Cleanup && !expected.equals(replay.given(operation.result()))) {
                        // The image that the name still means stays until this build has passed.
                        replay.session.buildSucceeded(current.build());
                        operation = replay.run(current);
                    }
                    assertEquals(expected, replay.given(operation.result()));
                    sameIds = false;
                } else if (event instanceof Step next) {
                    current = next;
                    operation = replay.run(next);
                } else if (event instanceof Recording.BuildEnd end) {
                    replay.session.buildSucceeded(end.build());
                } else if (event instanceof Recording.Update) {
                    replay.server.replay(event);
                }
            }
            Map<String, Integer> paid = new HashMap<>(undisturbed.paid());
            paid.merge("imports", importsAnUnchangedFile() ? 1 : 0, Integer::sum);
            assertEquals(paid, replay.server.paid());
            assertThat(
                    "uploads",
                    replay.server.uploads(),
                    lessThanOrEqualTo(undisturbed.uploads() + repeatedUploads(undisturbed)));
            assertEquals(undisturbed.clouds(), replay.server.clouds());
            replay.assertACleanUpLeavesNothing();
        }
    }

    @Override
    public String toString() {
        return name + ", resumed after line " + past + " of " + recording.file().getFileName();
    }

    /** A check begins again with new scratch files. An upload with an owner sends its archive and one file again. */
    private int repeatedUploads(Outcome undisturbed) {
        if (recording.file().endsWith("check-server.jsonl")) {
            return undisturbed.uploads();
        }
        return uploadsWithAnOwner() ? 2 : 0;
    }

    /** The owner now reaches the folders too, so what release 1.0 had sent for this step would give a wrong image. */
    private boolean uploadsWithAnOwner() {
        return recording.file().endsWith("stored-1.0/recordings/changes.jsonl") && name.equals("uploading 'site'");
    }

    /** Older releases let any job clean up a name, which now takes {@code allOwners}. */
    private static boolean isOfAnotherOwner(Step cleanUp) {
        return cleanUp.job() != null
                && !cleanUp.job().equals(cleanUp.parameters().get("name"));
    }

    /**
     * A template that an older release has finished is never cloned, since a step may have changed it unnoticed. In this
     * recording that falls between the first build's import and the second's decision to keep it.
     */
    private boolean importsAnUnchangedFile() {
        return recording.file().endsWith("stored-format-2/recordings/template-file.jsonl") && past >= 14 && past <= 31;
    }

    /**
     * A step that makes a template begins again, with a new one. A component that was still empty when its reply was
     * lost may be made anew too.
     */
    private boolean keepsItsIds(Operation resumed) {
        return !(resumed instanceof CreateTemplate
                || resumed instanceof BuildTemplateFile
                || uploadsWithAnOwner()
                || recording.events().get(past - 1) instanceof Write write
                        && write.uri().endsWith("/mysoftware"));
    }

    private static void assertReturns(End recorded, Operation operation, boolean sameIds) {
        Map<String, Object> result = new HashMap<>(recorded.result());
        // An upload that had not begun may go as one archive, which has another size.
        result.remove("uploadedBytes");
        // A check has other rows now, and a clean-up has other templates to choose from.
        if (!(operation instanceof CheckServer || operation instanceof Cleanup)) {
            assertIncludes(result, operation.result(), sameIds);
        }
        assertIncludes(recorded.variables(), operation.variables(), sameIds);
    }

    /** A later release may return more keys. Values are compared as text, since JSON has one kind of number. */
    private static void assertIncludes(Object recorded, Object actual, boolean sameIds) {
        if (recorded instanceof Map<?, ?> expected && actual instanceof Map<?, ?> found) {
            expected.forEach((key, value) -> assertIncludes(value, found.get(key), sameIds));
        } else if (recorded instanceof List<?> expected && actual instanceof List<?> found) {
            assertEquals(found.toString(), expected.size(), found.size());
            for (int i = 0; i < expected.size(); i++) {
                assertIncludes(expected.get(i), found.get(i), sameIds);
            }
        } else {
            assertEquals(comparable(recorded, sameIds), comparable(actual, sameIds));
        }
    }

    private static String comparable(Object value, boolean sameIds) {
        // The files in stored-1.0/running were made with larger images than the recordings.
        String text = String.valueOf(value).replace("262144", "1024");
        return sameIds
                ? text
                : text.replaceAll("-slot\\d|-(b|next-)\\p{XDigit}+", "")
                        .replaceAll("\\b[-\\p{XDigit}]{36}\\b|\\b\\d{3}\\b", "ID");
    }
}
