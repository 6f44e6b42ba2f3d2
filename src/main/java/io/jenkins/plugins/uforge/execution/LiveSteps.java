package io.jenkins.plugins.uforge.execution;

import hudson.Extension;
import hudson.ExtensionList;
import hudson.model.Run;
import hudson.model.TaskListener;
import hudson.model.listeners.RunListener;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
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
    /** By Pipeline, and then by the ID of the step's flow node. */
    private final Map<FlowExecution, Map<String, Step>> steps = new ConcurrentHashMap<>();

    private record Step(Run<?, ?> run, Runnable leftBehind) {}

    public static LiveSteps get() {
        return ExtensionList.lookupSingleton(LiveSteps.class);
    }

    void add(Run<?, ?> run, FlowNode node, Runnable leftBehind) {
        steps.compute(node.getExecution(), (pipeline, known) -> {
            Map<String, Step> own = known == null ? new ConcurrentHashMap<>() : known;
            own.put(node.getId(), new Step(run, leftBehind));
            return own;
        });
    }

    void remove(FlowNode node) {
        steps.computeIfPresent(node.getExecution(), (pipeline, own) -> {
            own.remove(node.getId());
            return own.isEmpty() ? null : own;
        });
    }

    /** True even for a build that has ended, while one of its steps is still cancelling its job. */
    public boolean anyIn(Run<?, ?> run) {
        return of(run).findAny().isPresent();
    }

    @Override
    public void onNewHead(FlowNode head) {
        Map<String, Step> own = steps.get(head.getExecution());
        // Another Pipeline's nodes might have to be read from disk.
        if (own != null) {
            head.getParents().stream()
                    .map(parent -> own.get(parent.getId()))
                    .filter(Objects::nonNull)
                    .forEach(step -> step.leftBehind.run());
        }
    }

    @Override
    public void onCompleted(Run<?, ?> run, TaskListener listener) {
        of(run).forEach(step -> step.leftBehind.run());
    }

    private Stream<Step> of(Run<?, ?> run) {
        return steps.values().stream().flatMap(own -> own.values().stream()).filter(step -> step.run == run);
    }
}
