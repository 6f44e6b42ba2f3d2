package io.jenkins.plugins.uforge.engine.operation;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;

/** A job that the server has accepted: polls it, reports its changes, and cancels it. */
public final class RemoteJob implements Serializable {
    private static final long serialVersionUID = 1L;

    /** How long the server may deny that the job exists, before we believe that someone has deleted it. */
    private static final Duration MISSING_PATIENCE = Duration.ofMinutes(3);

    private static final Duration REFUSAL_PATIENCE = Duration.ofMinutes(15);
    private static final int MOST_CANCEL_ATTEMPTS = 2;

    private final String label;
    private final Resource statusResource;
    private final Resource cancelResource;
    private final Instant accepted;
    private final PollPace pace = new PollPace();
    private JobStatus status = new JobStatus(State.RUNNING, 0, "");

    @CheckForNull
    private transient Instant refusedSince;

    /** @param label how messages name it, to start a sentence: "Image 34 (VirtualBox)" */
    public RemoteJob(String label, Resource statusResource, Resource cancelResource, Instant accepted) {
        this.label = label;
        this.statusResource = statusResource;
        this.cancelResource = cancelResource;
        this.accepted = accepted;
    }

    /** Asks once. Returns {@link Next#DONE} on success, and throws the server's reason on failure. */
    public Next poll(Session session) throws IOException, InterruptedException {
        JobStatus previous = status;
        status = read(session);
        String reason = status.reason();
        return switch (status.state()) {
            case SUCCEEDED -> Next.DONE;
            case FAILED -> throw new UForgeException(label + " failed on the server" + reason);
            case CANCELLED -> throw new UForgeException(label + " was cancelled on the server" + reason);
            case RUNNING -> {
                // Counters within a message, as in "package 12 of 400", are not a change of state.
                boolean changed = !status.message()
                        .replaceAll("\\d+", "")
                        .equals(previous.message().replaceAll("\\d+", ""));
                session.reporter().progress(new Progress(label, stage(), status.percent(), age(session), changed));
                yield Next.after(pace.delay(status.percent(), age(session)));
            }
        };
    }

    /** Cancels the job if it is running, and says what the server shows to have come of that. */
    public String cancel(Session session) throws InterruptedException {
        if (status.state() != State.RUNNING) {
            return "";
        }
        String obstacle = "";
        try {
            for (int attempt = 0; attempt < MOST_CANCEL_ATTEMPTS; attempt++) {
                obstacle = requestCancellation(session.client());
                JobStatus now = session.client()
                        .find(statusResource)
                        .map(it -> JobStatus.of(it, session.client()))
                        .orElse(cancelled());
                if (now.state() != State.RUNNING) {
                    return ended(now);
                }
            }
        } catch (IOException e) {
            obstacle = e.getMessage();
        }

        return label + " could not be cancelled and may still be running: " + obstacle;
    }

    public String label() {
        return label;
    }

    public JobStatus status() {
        return status;
    }

    public Duration age(Session session) {
        return Duration.between(accepted, session.time().instant());
    }

    @Override
    public String toString() {
        return label + ", last seen as '" + stage() + "' at " + status.percent() + "%";
    }

    /** A refused status request is repeated for a while, since the job itself may be healthy and is paid for. */
    private JobStatus read(Session session) throws IOException, InterruptedException {
        try {
            JobStatus now = JobStatus.of(session.client().get(statusResource), session.client());
            refusedSince = null;
            return now;
        } catch (UnavailableException e) {
            refusedSince = null;
            throw e;
        } catch (UForgeException e) {
            Instant now = session.time().instant();
            Instant since = refusedSince == null ? now : refusedSince;
            refusedSince = since;
            boolean missing = e instanceof ApiException refusal && refusal.status() == 404;
            Duration patience = missing ? MISSING_PATIENCE : REFUSAL_PATIENCE;
            if (Duration.between(since, now).compareTo(patience) < 0) {
                throw new UnavailableException(UnavailableException.Kind.INTERRUPTED, e.getMessage());
            }
            if (missing) {
                status = new JobStatus(State.FAILED, status.percent(), "No longer on the server");
            }
            throw new UForgeException(label + " could not be read for " + Text.duration(patience)
                    + (missing ? ", so it has probably been deleted. " : ". ") + e.getMessage());
        }
    }

    /** Returns why the job would still be running afterwards. A server that hangs or is down is not asked more. */
    private String requestCancellation(UForgeClient client) throws IOException, InterruptedException {
        try {
            client.delete(cancelResource);
            return "UForge accepted the request, but still shows the job as running. Check it in UForge.";
        } catch (UnavailableException e) {
            if (e.kind() == UnavailableException.Kind.COSTLY || e.kind() == UnavailableException.Kind.UNREACHABLE) {
                throw e;
            }
            return e.getMessage();
        } catch (ApiException e) {
            return e.getMessage();
        }
    }

    private String ended(JobStatus last) {
        status = last.state() == State.CANCELLED ? cancelled() : last;
        return label
                + switch (last.state()) {
                    case SUCCEEDED -> " finished before it could be cancelled.";
                    case FAILED -> " has stopped, and the server shows it as failed.";
                    default -> " was cancelled.";
                };
    }

    private JobStatus cancelled() {
        return new JobStatus(State.CANCELLED, status.percent(), "");
    }

    private String stage() {
        return status.message().isEmpty() ? "running" : status.message();
    }
}
