package io.jenkins.plugins.uforge.engine.templatefile.run;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.workflow.image.GenerateImage;
import io.jenkins.plugins.uforge.engine.workflow.image.PublishImage;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** One builder's way through generation and publication. */
final class BuilderRun implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Plan.Target target;
    private final String templateId;
    private final ArrayList<Operation> finished = new ArrayList<>();
    private Instant due = Instant.MIN;
    private String failure = "";

    @CheckForNull
    private Operation running;

    BuilderRun(Plan.Target target, String templateId) {
        this.target = target;
        this.templateId = templateId;
    }

    boolean isOver() {
        return !failure.isEmpty() || finished.size() == (target.account().isEmpty() ? 1 : 2);
    }

    /** UForge generates one image of a format at a time. */
    boolean blocks(BuilderRun later) {
        return !isOver() && finished.isEmpty() && target.format().equals(later.target.format());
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

    Optional<Operation> generation() {
        return finished.stream().findFirst();
    }

    Optional<Operation> publication() {
        return finished.stream().skip(1).findFirst();
    }

    /** Ticks once, and tells whether the state must be saved before the next tick. */
    boolean tick(Session session, Duration timeLeft) throws IOException, InterruptedException {
        Operation operation = running;
        if (operation == null) {
            // Saved before it can take a turn, which outlasts a restart.
            running = start(timeLeft);
            return true;
        }
        Next next;
        try {
            next = operation.tick(session);
        } catch (UForgeException e) {
            failure = "'" + target.format() + "' (line " + target.line() + "): " + e.getMessage();
            running = null;
            session.reporter().log("Failed: " + failure);
            return true;
        }
        due = session.time().instant().plus(next.delay());
        if (next.done()) {
            finished.add(operation);
            running = null;
        }
        return next.save() || next.done();
    }

    private Operation start(Duration timeLeft) throws UForgeException {
        // Rounded up, so that the step's own timeout comes first.
        Map<String, Object> values = new HashMap<>(Map.of("timeoutMinutes", Math.max(0, timeLeft.toMinutes()) + 1));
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
