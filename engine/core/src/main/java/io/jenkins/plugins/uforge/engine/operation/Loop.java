package io.jenkins.plugins.uforge.engine.operation;

import java.io.IOException;
import java.util.Map;

/** The driver for callers that own a thread and cannot resume: freestyle builds and the command line. */
public final class Loop {
    private Loop() {}

    /** Ticks until the operation is done. An interrupt cancels the remote job before it is passed on. */
    public static Map<String, Object> run(Operation operation, Session session)
            throws IOException, InterruptedException {
        try {
            for (Next next = operation.tick(session); !next.done(); next = operation.tick(session)) {
                Thread.sleep(session.time().elapse(next.delay()).toMillis());
            }
            return operation.result();
        } catch (InterruptedException e) {
            abandon(operation, session, Activity.State.CANCELLED);
            throw e;
        } catch (IOException | RuntimeException e) {
            // File I/O answers an interrupt with an exception of its own.
            if (Thread.interrupted()) {
                abandon(operation, session, Activity.State.CANCELLED);
                throw (InterruptedException) new InterruptedException().initCause(e);
            }
            abandon(operation, session, Activity.State.FAILED);
            throw e;
        }
    }

    /** Abandons an operation and logs what became of its job. */
    public static void abandon(Operation operation, Session session, Activity.State outcome) {
        String note = operation.abandon(session, outcome);
        if (!note.isEmpty()) {
            session.reporter().log(note);
        }
    }
}
