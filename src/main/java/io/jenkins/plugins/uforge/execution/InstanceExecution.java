package io.jenkins.plugins.uforge.execution;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.model.Run;
import io.jenkins.plugins.uforge.engine.workflow.instance.StartInstance;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.jenkinsci.plugins.workflow.steps.BodyExecution;
import org.jenkinsci.plugins.workflow.steps.BodyExecutionCallback;
import org.jenkinsci.plugins.workflow.steps.EnvironmentExpander;
import org.jenkinsci.plugins.workflow.steps.StepContext;
import org.jenkinsci.plugins.workflow.steps.StepExecution;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/**
 * Starts a machine as any other operation runs, runs a block with it, and waits for its termination. That termination
 * does not depend on this step, which Jenkins may drop at any point: see {@link PendingTermination}.
 */
@Restricted(NoExternalUse.class)
public final class InstanceExecution extends OperationExecution {
    private static final long serialVersionUID = 1L;

    private enum Phase {
        STARTING,
        BLOCK,
        TERMINATING
    }

    private final String key;
    private volatile Phase phase = Phase.STARTING;

    @CheckForNull
    private volatile BodyExecution block;

    /** What the block returned, or else why the step fails. They wait here until the machine is gone. */
    @CheckForNull
    private volatile Object value;

    @CheckForNull
    private volatile Throwable failure;

    private transient boolean over;

    private InstanceExecution(StepContext context, StepRequest.Prepared prepared) throws IOException {
        super(context, prepared);
        key = ((StartInstance) prepared.operation()).key();
    }

    public static StepExecution around(StepContext context, StepRequest request)
            throws IOException, InterruptedException {
        return new InstanceExecution(context, prepare(context, request));
    }

    @Override
    public boolean start() throws IOException, InterruptedException {
        PendingTermination.expect(getContext().get(Run.class), endpoint(), key);
        return super.start();
    }

    @Override
    public void onResume() {
        try {
            locate();
            if (phase == Phase.STARTING) {
                block = null;
                // A kill may have undone the step's failure, after which it could ask for a machine once more.
                PendingTermination.expect(place().run(), endpoint(), key);
                super.onResume();
            } else if (phase == Phase.TERMINATING) {
                terminate();
            }
        } catch (IOException | InterruptedException e) {
            getContext().onFailure(e);
        }
    }

    /** A stop during the termination ends only the wait for it. */
    @Override
    public synchronized void stop(Throwable cause) {
        BodyExecution running = block;
        if (phase == Phase.TERMINATING) {
            failure = cause;
            end();
        } else if (running != null) {
            running.cancel(cause);
        } else {
            super.stop(cause);
        }
    }

    @Override
    public String getStatus() {
        return switch (phase) {
            case STARTING -> super.getStatus();
            case BLOCK -> "using a machine";
            case TERMINATING -> "terminating a machine";
        };
    }

    @Override
    public boolean blocksRestart() {
        return phase == Phase.STARTING && super.blocksRestart();
    }

    @Override
    synchronized void conclude(@CheckForNull Object result, @CheckForNull Throwable cause) {
        failure = cause == null ? stopCause() : cause;
        if (failure == null && place().isAwaited() && result instanceof Map<?, ?> variables) {
            try {
                startBlock(variables);
                return;
            } catch (IOException | InterruptedException | RuntimeException e) {
                failure = e;
            }
        }
        if (idleOperation() instanceof StartInstance start) {
            PendingTermination.dropUnlessStarted(start);
        }
        terminate();
    }

    private void startBlock(Map<?, ?> result) throws IOException, InterruptedException {
        Map<String, String> variables = new HashMap<>();
        result.forEach((name, text) -> variables.put(name.toString(), text.toString()));
        block = getContext()
                .newBodyInvoker()
                .withContext(EnvironmentExpander.merge(
                        getContext().get(EnvironmentExpander.class), EnvironmentExpander.constant(variables)))
                .withCallback(new Callback(this))
                .start();
    }

    private void recordFailedTest(Throwable cause) {
        StepPlace place = place();
        if (place != null) {
            FailedTest.ofBlock(cause, getContext()).record(place.run(), key);
        }
    }

    private void terminate() {
        phase = Phase.TERMINATING;
        // Looking up credentials may be slow, and this may be the Pipeline's own thread.
        Workers.get().runAside(() -> PendingTermination.begin(key, () -> place().log(getContext()))
                .thenRun(this::end));
    }

    private synchronized void end() {
        // An outcome given during a shutdown might be stored but never acted on. The resumed step will reach it again.
        if (!over && place() != null && !Workers.get().isShuttingDown()) {
            over = true;
            super.conclude(value, failure);
        }
    }

    /** Jenkins calls these on the Pipeline's own thread, so a saved Pipeline has the phase that fits its block. */
    private static final class Callback extends BodyExecutionCallback {
        private static final long serialVersionUID = 1L;

        private final InstanceExecution step;

        Callback(InstanceExecution step) {
            this.step = step;
        }

        @Override
        public void onStart(StepContext context) {
            step.phase = Phase.BLOCK;
        }

        @Override
        public void onSuccess(StepContext context, @CheckForNull Object result) {
            step.value = result;
            step.terminate();
        }

        @Override
        public void onFailure(StepContext context, Throwable cause) {
            step.failure = cause;
            step.recordFailedTest(cause);
            step.terminate();
        }
    }
}
