package io.jenkins.plugins.uforge.record;

import hudson.model.Run;
import java.io.IOException;
import org.jenkinsci.plugins.workflow.cps.CpsFlowExecution;
import org.jenkinsci.plugins.workflow.cps.EnvActionImpl;
import org.jenkinsci.plugins.workflow.flow.FlowExecutionOwner;

/** A script, and the variables that it assigns with {@code env.X =}. This needs the Pipeline plugins, which are optional. */
final class ScriptVariables {
    private ScriptVariables() {}

    static boolean isAssigned(Run<?, ?> run, String name) {
        EnvActionImpl assigned = run.getAction(EnvActionImpl.class);
        return assigned != null
                && assigned.getOverriddenEnvironment().keySet().stream().anyMatch(name::equalsIgnoreCase);
    }

    static void assign(Run<?, ?> run, String name, String value) throws IOException {
        EnvActionImpl.forRun(run).setProperty(name, value);
    }

    /** The text of a running build's script; empty until Jenkins has it. */
    static String script(FlowExecutionOwner.Executable build) {
        FlowExecutionOwner owner = build.asFlowExecutionOwner();
        return owner != null && owner.getOrNull() instanceof CpsFlowExecution execution ? execution.getScript() : "";
    }
}
