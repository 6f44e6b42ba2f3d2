package io.jenkins.plugins.uforge.execution;

import hudson.model.AbstractBuild;
import hudson.model.Result;
import hudson.model.TaskListener;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Variables;
import io.jenkins.plugins.uforge.engine.workflow.instance.StartInstance;
import io.jenkins.plugins.uforge.record.BranchPath;
import io.jenkins.plugins.uforge.record.BuildRecord;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/**
 * A freestyle build's machine. A wrapper is set up before any build step, so unless it names a publication, it starts
 * the machine after the first step that gives one.
 */
@Restricted(NoExternalUse.class)
public final class FreestyleInstance {
    private final StepRequest request;
    private final Map<String, String> variables = new ConcurrentHashMap<>();

    /** Empty until a machine is asked for. */
    private volatile String key = "";

    public FreestyleInstance(StepRequest request) {
        this.request = request;
    }

    /** Starts a named publication now. Otherwise it only checks the parameters, so that a mistake costs no generation. */
    public void setUp(AbstractBuild<?, ?> build, TaskListener listener) throws IOException, InterruptedException {
        Map<String, Object> values = new HashMap<>(request.values());
        if (values.putIfAbsent(StepInput.PUBLICATION.parameter(), "1") != null) {
            start(build, listener);
            return;
        }
        try {
            request.constructor().read(new Parameters(values));
        } catch (UForgeException e) {
            throw Failures.forUser(e);
        }
    }

    public void afterStep(AbstractBuild<?, ?> build, TaskListener listener) throws IOException, InterruptedException {
        if (key.isEmpty() && BuildRecord.peek(build).getVariables().containsKey(Variables.PUBLISH_ID)) {
            start(build, listener);
        }
    }

    public Map<String, String> variables() {
        return Map.copyOf(variables);
    }

    /** Waits for the termination, which goes on if the wait is interrupted. False if there was no machine to test. */
    public boolean tearDown(AbstractBuild<?, ?> build, TaskListener listener) throws InterruptedException {
        if (key.isEmpty()) {
            listener.error(Messages.Machine_neverStarted());
            return false;
        }
        Result result = build.getResult();
        if (result != null && result.isWorseThan(Result.UNSTABLE)) {
            new FailedTest(result, result == Result.ABORTED ? "" : Messages.Machine_stepFailed()).record(build, key);
        }
        try {
            PendingTermination.begin(key, listener::getLogger).get();
            return true;
        } catch (ExecutionException e) {
            throw new IllegalStateException("Cannot report on a termination", e);
        }
    }

    private void start(AbstractBuild<?, ?> build, TaskListener listener) throws IOException, InterruptedException {
        try {
            StepRequest.Prepared prepared = request.prepare(build, BranchPath.TOP);
            StartInstance start = (StartInstance) prepared.operation();
            key = start.key();
            PendingTermination.expect(build, prepared.connection().endpoint, key);
            try {
                Freestyle.run(prepared, build, listener);
            } finally {
                PendingTermination.dropUnlessStarted(start);
            }
            start.result().forEach((name, value) -> variables.put(name, value.toString()));
        } catch (UForgeException e) {
            throw Failures.forUser(e);
        }
    }
}
