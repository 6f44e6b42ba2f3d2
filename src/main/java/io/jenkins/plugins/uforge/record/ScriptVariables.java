package io.jenkins.plugins.uforge.record;

import hudson.model.Run;
import java.io.IOException;
import org.jenkinsci.plugins.workflow.cps.EnvActionImpl;

/** The variables that a script assigns with {@code env.X =}. This needs the Pipeline plugins, which are optional. */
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
}
