package io.jenkins.plugins.uforge.engine.workflow.check;

import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Session;
import java.io.IOException;

/** Asks the server one question. As an operation of its own, it rides out passing failures as any step does. */
final class Probe extends Operation {
    static final String FINDING = "finding";

    private static final long serialVersionUID = 1L;

    private final Topic topic;
    private final Scratch scratch;

    /** The reads that settle a question. */
    interface Question {
        Finding ask(Session session, Scratch scratch) throws IOException, InterruptedException;
    }

    Probe(Topic topic, Scratch scratch) {
        this.topic = topic;
        this.scratch = scratch;
    }

    @Override
    public String status() {
        return "checking: " + topic.title();
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        returns(FINDING, topic.question().orElseThrow().ask(session, scratch));
        return Next.DONE;
    }
}
