package io.jenkins.plugins.uforge.engine.workflow.image;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import edu.umd.cs.findbugs.annotations.Nullable;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Streaming;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.operation.JobStatus;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.RemoteJob;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Submission;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * The life of a generation or a publication: note what exists, submit once, wait, and cancel if abandoned. The
 * template's lock is held from the noting until the job's ID is saved, so no other build's job can be taken for ours.
 */
public abstract class JobOperation extends Operation {
    private static final long serialVersionUID = 1L;

    private enum Phase {
        NOTE,
        SUBMIT,
        REFUSED,
        WAIT,
        FINISH
    }

    private final Duration timeout;
    private Phase phase = Phase.NOTE;
    private String id = "";

    /** Set on entering SUBMIT. */
    @Nullable
    private Submission submission;

    /** Set on entering REFUSED. */
    @Nullable
    private Refusal refusal;

    /** Null until a job is accepted, and for good if none was needed. */
    @CheckForNull
    private RemoteJob job;

    /** Whether the job is another run's, which this one waits for and must never cancel. */
    private boolean joined;

    private final Bookkeeping bookkeeping = new Bookkeeping();

    JobOperation(Duration timeout) {
        this.timeout = timeout;
    }

    /** Waits for a job that an operation which is gone had started, or had joined. */
    public final void takeOver(String jobId, RemoteJob running, boolean ofAnotherRun) {
        id = jobId;
        job = running;
        joined = ofAnotherRun;
        phase = Phase.WAIT;
    }

    /** Goes on with a request that an operation which is gone may have sent. */
    public final void takeOver(Submission unanswered) {
        submission = unanswered;
        phase = Phase.SUBMIT;
    }

    /** Returns the ID of the template that the request concerns. */
    abstract String templateId(Session session) throws IOException, InterruptedException;

    /** Last checks with the lock in hand. Returns what to do instead of submitting, if anything. */
    abstract Optional<Next> beforeSubmitting(Session session) throws IOException, InterruptedException;

    /** The IDs of all the jobs that the request could have started. */
    abstract List<String> matchingIds(Session session) throws IOException, InterruptedException;

    /** Makes any reads that the request needs, and returns the request itself, which gives the job's ID. */
    abstract Streaming.Opener<String> request(Session session) throws IOException, InterruptedException;

    /** Returns if the request is worth making again, and otherwise throws. */
    abstract void refused(Session session, ApiException cause, List<String> newIds)
            throws IOException, InterruptedException;

    /** Called before each poll, the first time with the lock still in hand. False if it has to wait for a lock. */
    abstract boolean beforePolling(Session session) throws IOException, InterruptedException;

    abstract RemoteJob follow(Session session);

    abstract Activity activity(JobStatus status, Duration age);

    /** The row of a job that succeeded, with what the server says of its result. */
    abstract Activity succeeded(Session session, Duration age) throws IOException, InterruptedException;

    /** Gathers the result of a job that succeeded. */
    abstract Next finish(Session session, Duration age) throws IOException, InterruptedException;

    abstract String describe();

    /** The job's ID; empty until it is known. */
    final String id() {
        return id;
    }

    /** Goes straight to the result of an earlier job. */
    final Next finishWith(String existingId) {
        id = existingId;
        return enter(Phase.FINISH);
    }

    /** Waits for a job that another run started. */
    final Next join(Session session, String runningId) {
        accept(session, runningId);
        joined = true;
        return Next.SAVE;
    }

    final void keepBooks(Session session, String consequence, Bookkeeping.Work work)
            throws UnavailableException, InterruptedException {
        bookkeeping.attempt(session, consequence, work);
    }

    /** Whether this operation started its job itself. */
    final boolean submitted() {
        return job != null && !joined;
    }

    @Override
    public final String status() {
        return job == null ? describe() : "waiting for " + job;
    }

    @Override
    protected final Optional<Duration> timeout() {
        return phase == Phase.FINISH ? Optional.empty() : Optional.of(timeout);
    }

    @Override
    protected final boolean awaitsJob() {
        return phase == Phase.WAIT;
    }

    @Override
    protected final Next advance(Session session) throws IOException, InterruptedException {
        if (phase == Phase.FINISH) {
            return finish(session, job == null ? Duration.ZERO : job.age(session));
        }
        if (job != null) {
            return await(session, job);
        }
        if (!tryLock(session, Templates.lockName(templateId(session)))) {
            return Next.AWAIT_LOCK;
        }
        return switch (phase) {
            case SUBMIT -> submit(session);
            case REFUSED -> reconsider(session);
            default -> note(session);
        };
    }

    @Override
    protected final String cancel(Session session, State outcome) throws IOException, InterruptedException {
        if (phase == Phase.SUBMIT && !settleSubmission(session)) {
            return "The request may have started a job, which was not cancelled: check in UForge.";
        }
        RemoteJob running = job;
        if (running == null) {
            return "";
        }
        String note = joined && running.status().state() == State.RUNNING
                ? "The job was not cancelled, since another run started it."
                : running.cancel(session);
        Activity row = activity(running.status(), running.age(session));
        if (row.state() == State.RUNNING) {
            JobStatus left = new JobStatus(State.RUNNING, row.percent(), note);
            session.reporter().record(activity(left, row.elapsed()).with(Activity.LEFT, "true"));
        } else if (row.state() != State.SUCCEEDED) {
            session.reporter().record(row);
        } else if (session.recall(row.kind(), id)
                .filter(it -> it.state() == State.SUCCEEDED)
                .isEmpty()) {
            session.reporter().record(withResult(session, row));
        }
        return note;
    }

    /** A job's own row tells how it stands, but not why its step failed, unless that is because the job did. */
    @Override
    protected final Optional<Activity> row(Session session, State state) {
        RemoteJob running = job;
        if (running == null) {
            return super.row(session, state);
        }
        JobStatus last = running.status();
        return state != State.FAILED
                        || last.state() == State.FAILED && !last.message().isEmpty()
                ? Optional.empty()
                : Optional.of(Activity.step("waiting for " + running.label(), state, elapsed(session)));
    }

    private Activity withResult(Session session, Activity bare) throws InterruptedException {
        try {
            return succeeded(session, bare.elapsed());
        } catch (IOException e) {
            return activity(new JobStatus(State.SUCCEEDED, 100, ""), bare.elapsed())
                    .saying("It has finished, but its result could not be read. " + e.getMessage());
        }
    }

    /** Takes up a job whose ID we never learnt. False if it cannot be told whether there is one, or will be. */
    private boolean settleSubmission(Session session) throws IOException, InterruptedException {
        try {
            submission.adopt(() -> matchingIds(session)).ifPresent(adopted -> accept(session, adopted));
            return job != null || !submission.mayStillArrive(session);
        } catch (UForgeException e) {
            return false;
        }
    }

    private Next note(Session session) throws IOException, InterruptedException {
        Optional<Next> instead = beforeSubmitting(session);
        if (instead.isPresent()) {
            unlockAll(session);
            return instead.get();
        }
        submission = new Submission(matchingIds(session));
        keepLocks(session);
        return enter(Phase.SUBMIT);
    }

    private Next submit(Session session) throws IOException, InterruptedException {
        Optional<String> accepted;
        try {
            accepted = submission.attempt(session, () -> matchingIds(session), () -> request(session));
        } catch (ApiException e) {
            refusal = new Refusal(e.getMessage(), e.status(), e.serverMessage());
            // Saved before the lock can go, or a restart would adopt the next build's job.
            return enter(Phase.REFUSED);
        }
        if (accepted.isEmpty()) {
            return Next.after(Duration.ofSeconds(5));
        }
        accept(session, accepted.get());
        return Next.SAVE;
    }

    private Next reconsider(Session session) throws IOException, InterruptedException {
        ApiException cause = new ApiException(refusal.message(), refusal.status(), refusal.serverMessage());
        if (cause.status() == 401) {
            throw cause;
        }
        refused(session, cause, submission.newAmong(matchingIds(session)));
        return startOver(session);
    }

    private void accept(Session session, String jobId) {
        id = jobId;
        job = follow(session);
        phase = Phase.WAIT;
    }

    private Next await(Session session, RemoteJob running) throws IOException, InterruptedException {
        if (running.status().message().isEmpty()) {
            // On record before the first poll, which may meet an outage.
            session.reporter().record(activity(running.status(), running.age(session)));
        }
        if (!beforePolling(session)) {
            return Next.AWAIT_LOCK;
        }
        unlockAll(session);
        Next next;
        try {
            next = running.poll(session);
        } catch (UForgeException e) {
            if (joined && running.status().state() == State.CANCELLED) {
                // Aborting the run that started a job must not fail the runs that joined it.
                session.reporter().record(activity(running.status(), running.age(session)));
                session.reporter().log(e.getMessage() + " Starting another.");
                return startOver(session);
            }
            throw e;
        }
        if (next.done()) {
            return enter(Phase.FINISH);
        }
        session.reporter().record(activity(running.status(), running.age(session)));
        return next;
    }

    private Next startOver(Session session) {
        unlockAll(session);
        id = "";
        job = null;
        joined = false;
        phase = Phase.NOTE;
        return new Next(false, true, Duration.ofSeconds(5));
    }

    private Next enter(Phase next) {
        phase = next;
        return Next.SAVE;
    }

    /** An exception's plain values, without its stack trace. */
    private record Refusal(String message, int status, String serverMessage) implements Serializable {}
}
