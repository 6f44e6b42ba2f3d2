package io.jenkins.plugins.uforge.stored;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a release sent and stored while it ran a job against the simulator. The file has one event on each line. */
public record Recording(Path file, List<Event> events) {
    static final ObjectMapper JSON = new ObjectMapper().setDefaultPropertyInclusion(JsonInclude.Include.NON_NULL);

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "event")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Step.class, name = "step"),
        @JsonSubTypes.Type(value = Write.class, name = "write"),
        @JsonSubTypes.Type(value = Snapshot.class, name = "snapshot"),
        @JsonSubTypes.Type(value = PipelineStep.class, name = "pipelineStep"),
        @JsonSubTypes.Type(value = End.class, name = "end"),
        @JsonSubTypes.Type(value = Hold.class, name = "hold"),
        @JsonSubTypes.Type(value = Item.class, name = "item"),
        @JsonSubTypes.Type(value = BuildEnd.class, name = "buildEnd"),
        @JsonSubTypes.Type(value = Update.class, name = "update")
    })
    public sealed interface Event {}

    /**
     * A step begins.
     *
     * @param build counted through the recording, whatever the job or branch
     * @param job null if the builds share their variables, and each ends when the next begins
     * @param branch null if the job has no branches
     * @param unstored true to leave out the bytes of its snapshots, which other steps have too; else null
     * @param parameters where a value such as {@code $UFORGE_IMAGE_ID} stands for that variable
     * @param files written to the workspace first; null for none
     * @param secret the step's root password or cloud secret; null for none
     */
    public record Step(
            int build,
            String job,
            String branch,
            Boolean unstored,
            String operation,
            Map<String, Object> parameters,
            Map<String, String> files,
            String secret)
            implements Event {
        Step with(String name, Object value) {
            Map<String, Object> all = new HashMap<>(parameters);
            all.put(name, value);
            return new Step(build, job, branch, unstored, operation, all, files, secret);
        }
    }

    /** A request other than a GET, with an XML body as {@code text} and any other as {@code bytes}. */
    public record Write(long second, String method, String uri, String type, String text, byte[] bytes, int status)
            implements Event {}

    /** The operation asked to be saved. A long recording stays small by leaving out the {@code bytes} of some. */
    public record Snapshot(long second, String status, byte[] bytes) implements Event {}

    /** The same, with the whole Pipeline step in a file that is named from the release's folder. */
    public record PipelineStep(long second, String file) implements Event {}

    /** The step succeeded. */
    public record End(Map<String, Object> result, Map<String, String> variables) implements Event {}

    /** The step's build took or gave up a hold. Jenkins stores that at once, apart from the operation. */
    public record Hold(Activity.Kind kind, String id, boolean held) implements Event {}

    /** The step put something new in its build's record, which Jenkins also stores at once. */
    public record Item(
            Activity.Kind kind,
            String id,
            String templateId,
            String name,
            Activity.State state,
            Map<String, String> details)
            implements Event {}

    /** The build succeeded, and its holds ended. Until then it overlaps with any other. */
    public record BuildEnd(int build) implements Event {}

    /** The server's repositories gained a security update of a package. */
    public record Update(long second, String name, String version) implements Event {}

    public static Recording read(Path file) throws IOException {
        try (MappingIterator<Event> lines = JSON.readerFor(Event.class).readValues(file.toFile())) {
            return new Recording(file, lines.readAll());
        }
    }

    void write() throws IOException {
        List<String> lines = new ArrayList<>();
        for (Event event : events) {
            lines.add(JSON.writerFor(Event.class).writeValueAsString(event));
        }
        Files.write(file, lines);
    }
}
