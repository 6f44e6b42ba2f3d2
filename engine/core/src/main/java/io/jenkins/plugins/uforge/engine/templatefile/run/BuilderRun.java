package io.jenkins.plugins.uforge.engine.templatefile.run;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.workflow.image.GenerateImage;
import io.jenkins.plugins.uforge.engine.workflow.image.PublishImage;
import io.jenkins.plugins.uforge.engine.workflow.image.PublishTarget;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** One builder's way through generation and publication. */
public final class BuilderRun implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Plan.Target target;

    /** The generation, and then the publication. */
    private final ArrayList<Made> finished;

    private Instant due = Instant.MIN;
    private String failure;

    @CheckForNull
    private Operation running;

    /** What a finished operation returned and set. */
    public record Made(Map<String, Object> result, Map<String, String> variables) implements Serializable {}

    public BuilderRun(Plan.Target target, List<Made> finished, @CheckForNull Operation running, String failure) {
        this.target = target;
        this.finished = new ArrayList<>(finished);
        this.running = running;
        this.failure = failure;
    }

    boolean isOver() {
        return !failure.isEmpty() || finished.size() == (target.account().isEmpty() ? 1 : 2);
    }

    /** UForge generates one image of a format at a time, and a builder that repeats this one waits for its results. */
    boolean blocks(BuilderRun later) {
        boolean bothGenerate = finished.isEmpty()
                && later.finished.isEmpty()
                && target.format().equals(later.target.format());
        return !isOver() && (bothGenerate || target.isSameAs(later.target));
    }

    /** If an earlier builder wants the same image or publication, takes its result or its failure. */
    void follow(BuilderRun earlier) {
        if (isOver() || running != null || !target.hasSameImageAs(earlier.target)) {
            return;
        }
        int shared = target.isSameAs(earlier.target) ? 2 : 1;
        earlier.finished.stream().limit(shared).skip(finished.size()).forEach(finished::add);
        if (!earlier.failure.isEmpty() && earlier.finished.size() < shared && !isOver()) {
            failure = label() + ": It shares the work of the builder on line " + earlier.target.line()
                    + ", which failed.";
        }
    }

    /** What it has made so far, with IDs; empty if nothing. */
    Optional<String> results() {
        String published = publication().map(it -> describe(it.result())).orElse("");
        return generation().map(image -> label() + ": image " + image.result().get("imageId") + published);
    }

    Instant due() {
        return due;
    }

    /** Empty unless it failed. */
    String failure() {
        return failure;
    }

    Optional<Operation> running() {
        return Optional.ofNullable(running);
    }

    Optional<Made> generation() {
        return finished.stream().findFirst();
    }

    Optional<Made> publication() {
        return finished.stream().skip(1).findFirst();
    }

    /** Ticks once, and tells whether the state must be saved before the next tick. */
    boolean tick(Session session, String templateId, Duration timeLeft, boolean reuse)
            throws IOException, InterruptedException {
        Operation operation = running;
        if (operation == null) {
            // Saved before it can take a lock, which outlasts a restart.
            running = start(templateId, timeLeft, reuse);
            return true;
        }
        Next next;
        try {
            next = operation.tick(session);
        } catch (UForgeException e) {
            failure = label() + ": " + e.getMessage();
            running = null;
            session.reporter().log("Failed: " + failure);
            return true;
        }
        due = session.time().instant().plus(next.delay());
        if (next.done()) {
            finished.add(new Made(operation.result(), operation.variables()));
            running = null;
        }
        return next.save() || next.done();
    }

    private String label() {
        return "'" + target.format() + "' (line " + target.line() + ")";
    }

    private static String describe(Map<String, Object> publication) {
        Object cloudId = publication.get("cloudId");
        return ", publication " + publication.get("publishId") + " to "
                + PublishTarget.label(
                        String.valueOf(publication.get("account")), Objects.toString(publication.get("location"), ""))
                + ("".equals(cloudId) ? "" : ", with the cloud ID " + cloudId);
    }

    private Operation start(String templateId, Duration timeLeft, boolean reuse) throws UForgeException {
        // Rounded up, so that the step's own timeout comes first.
        Map<String, Object> values =
                new HashMap<>(Map.of("timeoutMinutes", Math.max(0, timeLeft.toMinutes()) + 1, "reuse", reuse));
        if (finished.isEmpty()) {
            values.putAll(target.options());
            values.put("templateId", templateId);
            return new GenerateImage(new Parameters(values));
        }
        values.put("imageId", finished.get(0).result().get("imageId"));
        values.put("account", target.account());
        values.put("settings", target.settings());
        return new PublishImage(new Parameters(values));
    }
}
