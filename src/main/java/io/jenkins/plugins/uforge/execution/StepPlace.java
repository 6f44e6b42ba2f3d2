package io.jenkins.plugins.uforge.execution;

import hudson.model.Run;
import hudson.model.TaskListener;
import java.io.IOException;
import java.io.PrintStream;
import org.jenkinsci.plugins.workflow.graph.FlowNode;
import org.jenkinsci.plugins.workflow.steps.StepContext;

/** The build and the flow node of a running Pipeline step. Its context stops answering for them once they have ended. */
record StepPlace(Run<?, ?> run, FlowNode node) {
    static StepPlace of(StepContext context) throws IOException, InterruptedException {
        return new StepPlace(context.get(Run.class), context.get(FlowNode.class));
    }

    /** Whether the Pipeline is still waiting for the step. */
    boolean isAwaited() {
        return run.isBuilding() && node.isActive();
    }

    /** The step's own log while it is awaited, and the build's after that, since Jenkins closes the first. */
    PrintStream log(StepContext context) {
        try {
            TaskListener listener = isAwaited()
                    ? context.get(TaskListener.class)
                    : node.getExecution().getOwner().getListener();
            return listener.getLogger();
        } catch (IOException | InterruptedException e) {
            return TaskListener.NULL.getLogger();
        }
    }

    /** Runs an action once the interpreter has done what it has queued, such as throwing a failure into the script. */
    void afterInterpreter(Runnable action) {
        node.getExecution().getCurrentExecutions(true).addListener(action, Runnable::run);
    }
}
