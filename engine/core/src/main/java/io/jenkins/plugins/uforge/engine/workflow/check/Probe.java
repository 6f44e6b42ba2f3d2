package io.jenkins.plugins.uforge.engine.workflow.check;

import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Session;
import java.io.IOException;
import java.util.Set;

/** Asks the server one question. As an operation of its own, it rides out passing failures as any step does. */
final class Probe extends Operation {
    static final String FINDING = "finding";

    private static final long serialVersionUID = 1L;

    private final Topic topic;
    private final Scratch scratch;

    /** The requests that settle a question. They are safe to make again. */
    interface Question {
        Finding ask(Session session, Scratch scratch) throws IOException, InterruptedException;
    }

    /** A request that a server may well refuse. */
    interface Attempt {
        void make() throws IOException, InterruptedException;
    }

    Probe(Topic topic, Scratch scratch) {
        this.topic = topic;
        this.scratch = scratch;
    }

    /** Whether the server refuses what the request says, as opposed to who sends it. */
    static boolean isRefused(Attempt attempt) throws IOException, InterruptedException {
        try {
            attempt.make();
            return false;
        } catch (ApiException e) {
            if (!Set.of(400, 409, 422).contains(e.status())) {
                throw e;
            }
            return true;
        }
    }

    static UnavailableException ignored() {
        return UnavailableException.notApplied("The server accepted the change, but did not make it.");
    }

    @Override
    public String status() {
        return "checking: " + topic.title();
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        returns(FINDING, topic.ask(session, scratch));
        return Next.DONE;
    }
}
