package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.operation.Session;
import java.io.IOException;
import java.time.Duration;
import java.util.function.IntSupplier;

/** Bookkeeping for a job that has been paid for, which must neither fail its step nor hold it up for long. */
interface Extra {
    Duration LONGEST_WAIT = Duration.ofSeconds(10);
    int MOST_RETRIES = 2;

    void run() throws IOException, InterruptedException;

    /** @param retries counts one more retry, and gives the number before it */
    static void attempt(Session session, String consequence, IntSupplier retries, Extra extra)
            throws UnavailableException, InterruptedException {
        try {
            extra.run();
        } catch (IOException e) {
            if (e instanceof UnavailableException passing
                    && passing.retryAfter().compareTo(LONGEST_WAIT) <= 0
                    && retries.getAsInt() < MOST_RETRIES) {
                throw passing;
            }
            session.reporter().warn(consequence + ". " + e.getMessage());
        }
    }
}
