package io.jenkins.plugins.uforge.record;

import hudson.EnvVars;
import hudson.Extension;
import hudson.model.Run;
import hudson.model.TaskListener;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.jenkinsci.plugins.workflow.flow.FlowExecution;
import org.jenkinsci.plugins.workflow.flow.FlowExecutionOwner;
import org.jenkinsci.plugins.workflow.graph.FlowNode;
import org.jenkinsci.plugins.workflow.steps.EnvironmentExpander;
import org.jenkinsci.plugins.workflow.steps.StepContext;
import org.jenkinsci.plugins.workflow.steps.StepEnvironmentContributor;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** Gives each step the variables of its own parallel branch, except for those that the script has set itself. */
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
        Map<String, String> ours =
                Scope.at(BranchPath.of(context.get(FlowNode.class)), all).variables();
        ours.keySet().removeAll(setByBlocks(context, env, ours.keySet()));
        ours.keySet().removeIf(name -> ScriptVariables.isAssigned(run, name));
        env.overrideAll(ours);
    }

    /**
     * The variables for whoever asks for the build's environment. If the asker's branch is not known, a variable on
     * which the running branches differ is empty.
     */
    static Map<String, String> forCaller(Run<?, ?> run, List<StepOutput> all) {
        List<BranchPath> possible =
                all.stream().allMatch(result -> result.branchPath().depth() == 0)
                        ? List.of(BranchPath.TOP)
                        : ScriptBranch.in(run).map(List::of).orElseGet(() -> runningBranches(run));
        List<Map<String, String>> views =
                possible.stream().map(path -> Scope.at(path, all).variables()).toList();
        Map<String, String> agreed = new HashMap<>();
        views.forEach(agreed::putAll);
        agreed.replaceAll((name, value) -> views.stream().allMatch(view -> value.equals(view.get(name))) ? value : "");
        return agreed;
    }

    private static List<BranchPath> runningBranches(Run<?, ?> run) {
        FlowExecutionOwner owner = run.isBuilding() && run instanceof FlowExecutionOwner.Executable pipeline
                ? pipeline.asFlowExecutionOwner()
                : null;
        FlowExecution execution = owner == null ? null : owner.getOrNull();
        return execution == null
                ? List.of(BranchPath.TOP)
                : execution.getCurrentHeads().stream().map(BranchPath::of).toList();
    }

    /** A block such as {@code withEnv} shows what it sets by changing a value that it cannot have chosen. */
    private static List<String> setByBlocks(StepContext context, EnvVars env, Set<String> names)
            throws IOException, InterruptedException {
        String untouched = UUID.randomUUID().toString();
        EnvVars probe = new EnvVars(env);
        names.forEach(name -> probe.put(name, untouched));
        EnvironmentExpander blocks = context.get(EnvironmentExpander.class);
        if (blocks != null) {
            blocks.expand(probe);
        }
        return names.stream().filter(name -> !untouched.equals(probe.get(name))).toList();
    }
}
