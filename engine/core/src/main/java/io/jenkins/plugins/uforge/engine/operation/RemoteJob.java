package io.jenkins.plugins.uforge.engine.operation;

import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;

/** A job that the server has accepted: polls it, reports its changes, and cancels it. */
public final class RemoteJob implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String subject;
    private final Resource statusResource;
    private final Resource cancelResource;
    private final Instant accepted;
    private final PollPace pace = new PollPace();
    private JobStatus status = new JobStatus(State.RUNNING, 0, "");

    /** @param subject how messages name it, to start a sentence: "Image 34 (VirtualBox)" */
    public RemoteJob(String subject, Resource statusResource, Resource cancelResource, Instant accepted) {
        this.subject = subject;
        this.statusResource = statusResource;
        this.cancelResource = cancelResource;
        this.accepted = accepted;
    }

    /** Asks once. Returns {@link Next#DONE} on success, and throws the server's reason on failure. */
    public Next poll(Session session) throws IOException, InterruptedException {
        JobStatus previous = status;
        status = JobStatus.of(session.client().get(statusResource), session.client());
        String reason =
                status.message().isEmpty() ? ", and no reason was given." : ": " + Text.sentence(status.message());
        return switch (status.state()) {
            case SUCCEEDED -> Next.DONE;
            case FAILED -> throw new UForgeException(subject + " failed on the server" + reason);
            case CANCELLED -> throw new UForgeException(subject + " was cancelled on the server" + reason);
            case RUNNING -> {
                // Counters within a message, as in "package 12 of 400", are not a change of state.
                boolean changed = !status.message()
                        .replaceAll("\\d+", "")
                        .equals(previous.message().replaceAll("\\d+", ""));
                session.reporter().progress(new Progress(subject, stage(), status.percent(), age(session), changed));
                yield Next.after(pace.delay(status.percent(), age(session)));
            }
        };
    }

    /** Cancels the job if it is running, and says what came of that. */
    public String cancel(Session session) throws InterruptedException {
        if (status.state() != State.RUNNING) {
            return "";
        }
        try {
            session.client().delete(cancelResource);
            status = new JobStatus(State.CANCELLED, status.percent(), "Cancelled by the build");
            return subject + " was cancelled.";
        } catch (IOException e) {
            status = new JobStatus(State.FAILED, status.percent(), "Not cancelled, and may still be running");
            return subject + " could not be cancelled and may still be running: " + e.getMessage();
        }
    }

    public JobStatus status() {
        return status;
    }

    public Duration age(Session session) {
        return Duration.between(accepted, session.time().instant());
    }

    @Override
    public String toString() {
        return subject + ", last seen as '" + stage() + "' at " + status.percent() + "%";
    }

    private String stage() {
        return status.message().isEmpty() ? "running" : status.message();
    }
}
