package io.jenkins.plugins.uforge.execution;

import com.google.common.util.concurrent.FutureCallback;
import com.google.common.util.concurrent.Futures;
import edu.umd.cs.findbugs.annotations.CheckForNull;
import edu.umd.cs.findbugs.annotations.Nullable;
import hudson.AbortException;
import hudson.FilePath;
import hudson.model.Run;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Loop;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Snapshots;
import io.jenkins.plugins.uforge.record.BranchPath;
import io.jenkins.plugins.uforge.record.ReturnedFiles;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import jenkins.util.Timer;
import org.jenkinsci.plugins.workflow.graph.FlowNode;
import org.jenkinsci.plugins.workflow.steps.StepContext;
import org.jenkinsci.plugins.workflow.steps.StepExecution;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/**
 * Drives an operation for a Pipeline, one tick at a time, and holds no thread between ticks.
 *
 * <p>The Pipeline stores only the snapshot that the operation last asked to have saved, and the next tick waits until
 * that is on disk. One thread at a time is the {@code worker}; it alone touches the operation. It also ends the step,
 * unless it is stuck after a stop.
 */
@Restricted(NoExternalUse.class)
public class OperationExecution extends StepExecution {
    private static final long serialVersionUID = 1L;

    /** How long a stopped step may take to cancel its job, after the first request to stop and after a further one. */
    private static final Duration FIRST_GRACE = Duration.ofSeconds(60);

    private static final Duration FURTHER_GRACE = Duration.ofSeconds(5);

    /** Running Pipelines have stored it under this name. */
    private final StepConnection binding;

    private volatile byte[] snapshot;

    @CheckForNull
    private volatile Throwable stopCause;

    @CheckForNull
    private transient volatile Operation operation;

    @CheckForNull
    private transient volatile BuildSession session;

    @CheckForNull
    private transient volatile String status;

    @CheckForNull
    private transient volatile Map<String, Object> result;

    @CheckForNull
    private transient Thread worker;

    /** Set when the step starts or resumes. */
    @Nullable
    private transient volatile StepPlace place;

    private transient boolean ended;
    private transient volatile boolean answered;
    private transient volatile boolean resumed;
    private transient volatile boolean busy;

    OperationExecution(StepContext context, StepRequest.Prepared prepared) throws IOException {
        super(context);
        binding = prepared.connection();
        snapshot = Snapshots.of(prepared.operation());
    }

    public static StepExecution of(StepContext context, StepRequest request) throws IOException, InterruptedException {
        return new OperationExecution(context, prepare(context, request));
    }

    static StepRequest.Prepared prepare(StepContext context, StepRequest request)
            throws IOException, InterruptedException {
        try {
            return request.prepare(context.get(Run.class), BranchPath.of(context.get(FlowNode.class)));
        } catch (UForgeException e) {

            throw Failures.forUser(e);
        }
    }

    @Override
    public boolean start() throws IOException, InterruptedException {
        attach();
        proceed(Workers.get(), Next.SAVE);
        return false;
    }

    @Override
    public void onResume() {
        resumed = true;
        try {
            attach();
            proceed(Workers.get(), Next.NOW);
        } catch (IOException | InterruptedException e) {
            getContext().onFailure(e);
        }
    }

    @Override
    public synchronized void stop(Throwable cause) {
        Duration grace = stopCause == null ? FIRST_GRACE : FURTHER_GRACE;
        if (stopCause == null) {
            stopCause = cause;
        }
        Workers workers = Workers.get();
        if (worker != null) {
            worker.interrupt();
        } else if (place != null) {
            workers.runAside(() -> work(workers, true));
        }
        Timer.get().schedule(() -> leaveStuckWorker(workers), grace.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public String getStatus() {
        return Objects.requireNonNullElse(status, "starting");
    }

    @Override
    public boolean blocksRestart() {
        return busy;
    }

    /** Hands the outcome to the Pipeline, unless that has gone on and would take it for its next step's. */
    void conclude(@CheckForNull Object value, @CheckForNull Throwable failure) {
        if (!place.isAwaited()) {
            return;
        }
        if (failure == null) {
            getContext().onSuccess(value);
        } else {
            getContext().onFailure(failure);
        }
    }

    final Endpoint endpoint() {
        return binding.endpoint;
    }

    final void locate() throws IOException, InterruptedException {
        place = StepPlace.of(getContext());
    }

    /** Null until the step has started or resumed. */
    @Nullable
    final StepPlace place() {
        return place;
    }

    @CheckForNull
    final Throwable stopCause() {
        return stopCause;
    }

    /** Null if it has not been loaded, or a stuck worker may still change it. */
    @CheckForNull
    final synchronized Operation idleOperation() {
        return worker == null ? operation : null;
    }

    private void attach() throws IOException, InterruptedException {
        locate();
        LiveSteps.get().add(place.run(), place.node(), this::stopUnawaited);
    }

    private synchronized void stopUnawaited() {
        if (stopCause == null && !ended) {
            stop(new AbortException(Messages.Step_leftBehind()));
        }
    }

    private void proceed(Workers workers, Next next) {
        busy = next.delay().isZero();
        Runnable schedule = () -> workers.schedule(
                binding.endpoint.serverKey(),
                () -> work(workers, false),
                Clock.current().elapse(next.delay()));
        if (!next.save()) {
            schedule.run();
            return;
        }
        Futures.addCallback(
                getContext().saveState(),
                new FutureCallback<>() {
                    @Override
                    public void onSuccess(@CheckForNull Void saved) {
                        schedule.run();
                    }

                    @Override
                    public void onFailure(Throwable failure) {
                        if (!workers.isShuttingDown()) {
                            place.afterInterpreter(() -> stop(Failures.ofSave(failure)));
                        }
                    }
                },
                Runnable::run);
    }

    private void work(Workers workers, boolean aside) {
        if (workers.isShuttingDown() || !begin()) {
            return;
        }

        Next next = null;
        Throwable failure = null;
        try {
            if (operation == null && !resumed) {
                SavedQueue.bringUpToDate();
            }
            if (!place.isAwaited()) {
                stopUnawaited();
            }
            next = stopCause == null ? tick(aside) : null;
        } catch (Throwable e) {
            failure = e;
        }
        Throwable stopped = finish(failure != null || next != null && next.done());
        if (workers.isShuttingDown()) {
            // An outcome given now might be stored but never acted on. The resumed step will reach it again.
            return;
        }
        if (stopped != null) {
            fail(stopped, failure, Activity.State.CANCELLED);
        } else if (failure != null) {
            fail(explain(failure), null, Activity.State.FAILED);
        } else if (next == null) {
            workers.runAside(() -> work(workers, true));
        } else if (next.done()) {
            answer(result, null);
        } else {
            proceed(workers, next);
        }
    }

    /** @return null if the tick moves files, and so needs a thread of its own */
    @CheckForNull
    private Next tick(boolean aside) throws IOException, InterruptedException {
        Operation current = operation();
        status = current.status();
        if (current.movesFiles() && !aside) {
            return null;
        }
        Next next = Loop.tick(current, session());
        status = current.status();
        if (next.done() && stopCause == null) {
            result = ReturnedFiles.setAside(
                    current.result(), place.run(), place.node().getExecution().getOwner());
            session().succeeded(current);
        } else if (next.save()) {
            snapshot = Snapshots.of(current);
        }
        return next;
    }

    private synchronized boolean begin() {
        if (ended || worker != null) {
            return false;
        }
        worker = Thread.currentThread();
        return true;
    }

    /** Gives up the worker's role, after which no interrupt can come, and tells whether the step was stopped. */
    @CheckForNull
    private synchronized Throwable finish(boolean last) {
        worker = null;
        Thread.interrupted();
        ended = last || stopCause != null;
        return stopCause;
    }

    private void fail(Throwable cause, @CheckForNull Throwable alsoFailed, Activity.State outcome) {
        try {
            Operation current = operation();
            try {
                String reason = outcome == Activity.State.FAILED ? Loop.reason(cause) : "";
                if (alsoFailed instanceof UForgeException known) {
                    reason = known.getMessage();
                    session().reporter().log(reason);
                }
                Loop.abandon(current, session(), outcome, reason);
            } finally {
                current.releaseLocks(ControllerLocks.of(place.run(), place.node()));
            }
        } catch (IOException | InterruptedException | RuntimeException e) {
            cause.addSuppressed(e);
            if (session == null) {
                BuildReporter.refused(place.run(), e);
            }
        } finally {
            answer(null, cause);
        }
    }

    /** A call to a frozen agent may ignore interrupts. If it ever returns, the worker still cancels the job. */
    private void leaveStuckWorker(Workers workers) {
        if (!workers.isShuttingDown() && place != null && !answered) {
            BuildSession current = session;
            if (current != null) {
                current.reporter().warn(Messages.Step_stuck(getStatus()));
            }
            answer(null, stopCause);
        }
    }

    /** Gives the outcome once. */
    private void answer(@CheckForNull Object value, @CheckForNull Throwable failure) {
        synchronized (this) {
            if (answered) {
                return;
            }
            answered = true;
        }
        ControllerLocks.releaseAll(place.run(), place.node());
        LiveSteps.get().remove(place.node());
        conclude(value, failure);
    }

    private Throwable explain(Throwable failure) {
        if (!(failure instanceof UForgeException known)) {
            return Failures.ofAgent(failure, session);
        }
        return Failures.forUser(
                resumed && session == null
                        ? new UForgeException(Messages.Step_cannotResume(known.getMessage(), getStatus()))
                        : known);
    }

    private Operation operation() throws IOException {
        Operation current = operation;
        if (current == null) {
            current = Snapshots.restore(snapshot);
            operation = current;
        }
        return current;
    }

    private BuildSession session() throws IOException, InterruptedException {
        BuildSession current = session;
        if (current == null) {
            StepContext context = getContext();
            current = new BuildSession(
                    place.run(), place.node(), () -> place.log(context), binding, () -> context.get(FilePath.class));
            session = current;
        }
        return current;
    }
}
