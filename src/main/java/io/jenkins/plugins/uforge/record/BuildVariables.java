package io.jenkins.plugins.uforge.record;

import hudson.Extension;
import hudson.model.AbstractBuild;
import hudson.model.BuildVariableContributor;
import hudson.model.Run;
import hudson.model.TaskListener;
import hudson.model.listeners.RunListener;
import io.jenkins.plugins.uforge.Messages;
import java.io.IOException;
import java.util.Map;
import org.jenkinsci.plugins.workflow.flow.FlowExecutionOwner;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** Puts our variables among a build's {@code buildVariables}, where a calling job reads them. */
@Restricted(NoExternalUse.class)
public final class BuildVariables {
    private BuildVariables() {}

    /** A Pipeline's are those that its script assigned. Ours join them only at the end, since they outrank all later ones. */
    @Extension
    public static final class OfPipeline extends RunListener<Run<?, ?>> {
        @Override
        public void onCompleted(Run<?, ?> run, TaskListener listener) {
            if (!(run instanceof FlowExecutionOwner.Executable)) {
                return;
            }
            try {
                for (Map.Entry<String, String> variable :
                        BuildRecord.peek(run).getVariables().entrySet()) {
                    if (!ScriptVariables.isAssigned(run, variable.getKey())) {
                        ScriptVariables.assign(run, variable.getKey(), variable.getValue());
                    }
                }
            } catch (IOException e) {
                listener.error(Messages.Record_variablesNotSaved(e.getMessage()));
            }
        }
    }

    /** A freestyle build's are its environment, which has ours, overlaid by its parameters, which must not hide them. */
    @Extension
    public static final class OfFreestyle extends BuildVariableContributor {
        @Override
        @SuppressWarnings("rawtypes") // The inherited signature has one.
        public void buildVariablesFor(AbstractBuild build, Map<String, String> variables) {
            BuildRecord.peek(build).getVariables().forEach(variables::replace);
        }
    }
}
