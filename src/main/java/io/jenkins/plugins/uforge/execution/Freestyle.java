package io.jenkins.plugins.uforge.execution;

import hudson.model.AbstractBuild;
import hudson.model.TaskListener;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Loop;
import io.jenkins.plugins.uforge.record.BranchPath;
import java.io.IOException;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** Drives an operation on a freestyle build's own thread. */
@Restricted(NoExternalUse.class)
public final class Freestyle {
    private Freestyle() {}

    public static void run(StepRequest request, AbstractBuild<?, ?> build, TaskListener listener)
            throws IOException, InterruptedException {
        try {
            run(request.prepare(build, BranchPath.TOP), build, listener);
        } catch (UForgeException e) {
            throw Failures.forUser(e);
        }
    }

    static void run(StepRequest.Prepared prepared, AbstractBuild<?, ?> build, TaskListener listener)
            throws IOException, InterruptedException {
        BuildSession session;
        try {
            session = new BuildSession(build, null, listener::getLogger, prepared.connection(), build::getWorkspace);
        } catch (UForgeException e) {
            BuildReporter.refused(build, e);
            throw e;
        }
        SavedQueue.bringUpToDate();
        Loop.run(prepared.operation(), session);
        session.succeeded(prepared.operation());
    }
}
