package io.jenkins.plugins.uforge.execution;

import hudson.Extension;
import hudson.ExtensionList;
import hudson.model.Run;
import hudson.model.TaskListener;
import hudson.model.listeners.RunListener;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jenkinsci.plugins.workflow.flow.FlowExecution;
import org.jenkinsci.plugins.workflow.flow.GraphListener;
import org.jenkinsci.plugins.workflow.graph.FlowNode;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/**
 * Tells a step when its Pipeline has gone on without it. Jenkins does not call {@code stop} after {@code /term},
 * {@code /kill} or a failure to save the program.
 */
@Extension
@Restricted(NoExternalUse.class)
public final class LiveSteps extends RunListener<Run<?, ?>> implements GraphListener {
    private final Map<Key, Step> steps = new ConcurrentHashMap<>();

    /** Flow nodes of different builds are equal if their IDs are. */
    private record Key(FlowExecution pipeline, String nodeId) {
        Key(FlowNode node) {
            this(node.getExecution(), node.getId());
        }
    }

    private record Step(Run<?, ?> run, Runnable leftBehind) {}

    public static LiveSteps get() {
        return ExtensionList.lookupSingleton(LiveSteps.class);
    }

    void add(Run<?, ?> run, FlowNode node, Runnable leftBehind) {
        steps.put(new Key(node), new Step(run, leftBehind));
    }

    void remove(FlowNode node) {
        steps.remove(new Key(node));
    }

    /** True even for a build that has ended, while one of its steps is still cancelling its job. */
    public boolean anyIn(Run<?, ?> run) {
        return steps.values().stream().anyMatch(step -> step.run == run);
    }

    @Override
    public void onNewHead(FlowNode head) {
        if (!steps.isEmpty()) {
            head.getParents().stream()
                    .map(parent -> steps.get(new Key(parent)))
                    .filter(Objects::nonNull)
                    .forEach(step -> step.leftBehind.run());
        }
    }

    @Override
    public void onCompleted(Run<?, ?> run, TaskListener listener) {
        steps.values().stream().filter(step -> step.run == run).forEach(step -> step.leftBehind.run());
    }
}
