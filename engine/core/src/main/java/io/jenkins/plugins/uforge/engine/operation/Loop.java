package io.jenkins.plugins.uforge.engine.operation;

import java.io.IOException;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The driver for callers that own a thread and cannot resume: freestyle builds and the command line. A Pipeline's driver
 * ticks and abandons through it too, so that every step has a row while it runs and when it fails.
 */
public final class Loop {
    private Loop() {}

    /** Ticks until the operation is done. An interrupt cancels the remote job before it is passed on. */
    public static Map<String, Object> run(Operation operation, Session session)
            throws IOException, InterruptedException {
        try {
            for (Next next = tick(operation, session); !next.done(); next = tick(operation, session)) {
                Thread.sleep(session.time().elapse(next.delay()).toMillis());
            }
            return operation.result();
        } catch (InterruptedException e) {
            abandon(operation, session, Activity.State.CANCELLED, "");
            throw e;
        } catch (IOException | RuntimeException e) {
            // File I/O answers an interrupt with an exception of its own.
            if (Thread.interrupted()) {
                abandon(operation, session, Activity.State.CANCELLED, "");
                throw (InterruptedException) new InterruptedException().initCause(e);
            }
            abandon(operation, session, Activity.State.FAILED, reason(e));
            throw e;
        }
    }

    public static Next tick(Operation operation, Session session) throws IOException, InterruptedException {
        session.reporter().underWay(operation.rowUnlessDone(session, Activity.State.RUNNING));
        Next next = operation.tick(session);
        session.reporter().underWay(operation.rowUnlessDone(session, Activity.State.RUNNING));
        return next;
    }

    /**
     * Abandons an operation, logs what became of its job, and records how it ended.
     *
     * @param reason empty if it was merely stopped
     */
    public static void abandon(Operation operation, Session session, Activity.State outcome, String reason) {
        Reporter reporter = session.reporter();
        String note = operation.abandon(session, outcome);
        if (!note.isEmpty()) {
            reporter.log(note);
        }
        reporter.underWay(Optional.empty());
        Optional<Activity> row = operation.rowUnlessDone(session, outcome);
        try {
            if (row.isPresent()) {
                reporter.record(row.get().saying(note).saying(reason));
            }
        } catch (IOException e) {
            reporter.warn("The end of this step was not recorded. " + reason(e));
        }
    }

    /** A failure in words. */
    public static String reason(Throwable failure) {
        return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    }
}
