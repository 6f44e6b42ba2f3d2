package io.jenkins.plugins.uforge.record;

import hudson.EnvVars;
import hudson.Extension;
import hudson.model.Run;
import hudson.model.TaskListener;
import java.io.IOException;
import java.util.List;
import org.jenkinsci.plugins.workflow.graph.FlowNode;
import org.jenkinsci.plugins.workflow.steps.StepContext;
import org.jenkinsci.plugins.workflow.steps.StepEnvironmentContributor;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** Gives each step the variables of its own parallel branch. */
@Extension
@Restricted(NoExternalUse.class)
public final class BranchVariables extends StepEnvironmentContributor {
    @Override
    public void buildEnvironmentFor(StepContext context, EnvVars env, TaskListener listener)
            throws IOException, InterruptedException {
        Run<?, ?> run = context.get(Run.class);
        List<StepOutput> all = run == null ? List.of() : BuildRecord.peek(run).results();
        if (all.isEmpty()) {
            return;
        }
        // Values that no step of ours produced come from withEnv or the like, and stay.
        env.entrySet()
                .removeIf(entry -> entry.getKey().startsWith("UFORGE_")
                        && !entry.getValue().isEmpty()
                        && all.stream()
                                .anyMatch(result -> result.value(entry.getKey()).equals(entry.getValue())));
        Scope.at(BranchPath.of(context.get(FlowNode.class)), all).variables().forEach((name, value) -> {
            if (!value.isEmpty()) {
                env.putIfAbsent(name, value);
            }
        });
    }
}
