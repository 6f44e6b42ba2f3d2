package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.operation.Session;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;

/** Does the work around an image that has been paid for, which must neither fail its step nor hold it up for long. */
final class Bookkeeping implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final Duration LONGEST_WAIT = Duration.ofSeconds(10);
    private static final int MOST_RETRIES = 2;

    private int retries;

    /** A piece of that work. */
    interface Work {
        void run() throws IOException, InterruptedException;
    }

    /** @param consequence what the log says if the work fails for good */
    void attempt(Session session, String consequence, Work work) throws UnavailableException, InterruptedException {
        try {
            work.run();
        } catch (IOException e) {
            if (e instanceof UnavailableException passing
                    && passing.retryAfter().compareTo(LONGEST_WAIT) <= 0
                    && retries++ < MOST_RETRIES) {
                throw passing;
            }
            session.reporter().warn(consequence + ". " + e.getMessage());
        }
    }
}
