package io.jenkins.plugins.uforge.stored;

import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Snapshots;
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

    /** What the job left on the server when nothing interrupted it. */
    public static List<String> undisturbedOutcome(Recording recording) throws IOException, InterruptedException {
        try (RecordedServer server = new RecordedServer()) {
            for (Event event : recording.events()) {
                server.replay(event);
            }
            return server.outcome();
        }
    }

    /** Checks that the resumed step returns all that the recorded one did, and gives the job's outcome. */
    public List<String> finishJob(Path workspace) throws IOException, InterruptedException {
        try (RecordedServer server = new RecordedServer()) {
            JobSession session = new JobSession(server.simulator.url(), server.clock, workspace, event -> {});
            for (Event event : recording.events().subList(0, past)) {
                server.replay(event);
                session.replay(event);
            }
            Operation resumed = finish(Snapshots.restore(stored), session);
            End recorded = remaining(End.class).get(0);
            Map<String, Object> result = new HashMap<>(recorded.result());
            // An upload that had not begun may go as one archive, which has another size.
            result.remove("uploadedBytes");
            assertIncludes(result, resumed.result());
            assertIncludes(recorded.variables(), resumed.variables());
            for (Event event : remaining(Event.class)) {
                if (event instanceof Step step) {
                    session.enter(step);
                    finish(session.newOperation(), session);
                } else if (event instanceof Recording.BuildEnd || event instanceof Recording.Update) {
                    server.replay(event);
                    session.replay(event);
                }
            }
            return server.outcome();
        }
    }

    @Override
    public String toString() {
        return name + ", resumed after line " + past + " of " + recording.file().getFileName();
    }

    private <T extends Event> List<T> remaining(Class<T> kind) {
        return recording.events().stream()
                .skip(past)
                .filter(kind::isInstance)
                .map(kind::cast)
                .toList();
    }

    private static Operation finish(Operation operation, JobSession session) throws IOException, InterruptedException {
        for (Next next = operation.tick(session); !next.done(); next = operation.tick(session)) {
            session.time().elapse(next.delay());
        }
        session.variables().putAll(operation.variables());
        return operation;
    }

    /** A later release may return more keys. Values are compared as text, since JSON has one kind of number. */
    private void assertIncludes(Object recorded, Object actual) {
        if (recorded instanceof Map<?, ?> expected && actual instanceof Map<?, ?> found) {
            expected.forEach((key, value) -> assertIncludes(value, found.get(key)));
        } else if (recorded instanceof List<?> expected && actual instanceof List<?> found) {
            assertEquals(found.toString(), expected.size(), found.size());
            for (int i = 0; i < expected.size(); i++) {
                assertIncludes(expected.get(i), found.get(i));
            }
        } else {
            assertEquals(comparable(recorded), comparable(actual));
        }
    }

    /** An import or a component that was still empty when its reply was lost may be made anew, which shifts the IDs. */
    private String comparable(Object value) {
        boolean shifts = recording.events().get(past - 1) instanceof Write write
                && write.uri().matches(".*/(imports\\?.*|mysoftware)");
        // The files in stored-1.0/running were made with larger images than the recordings.
        String text = String.valueOf(value).replace("262144", "1024");
        return shifts ? text.replaceAll("\\b[-\\p{XDigit}]{36}\\b|\\b\\d{3}\\b", "ID") : text;
    }
}
