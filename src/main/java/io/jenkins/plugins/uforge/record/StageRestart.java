package io.jenkins.plugins.uforge.record;

import hudson.Extension;
import hudson.model.Run;
import hudson.model.TaskListener;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import jenkins.model.Jenkins;
import org.jenkinsci.plugins.pipeline.modeldefinition.actions.ExecutionModelAction;
import org.jenkinsci.plugins.pipeline.modeldefinition.ast.ModelASTStage;
import org.jenkinsci.plugins.pipeline.modeldefinition.causes.RestartDeclarativePipelineCause;
import org.jenkinsci.plugins.workflow.flow.FlowCopier;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** Gives a build that is restarted from a stage what the skipped stages made in the original build. */
@Extension
@Restricted(NoExternalUse.class)
public final class StageRestart extends FlowCopier.ByRun {
    /** Jenkins also calls this for a replay, which skips nothing. */
    @Override
    public void copy(Run<?, ?> original, Run<?, ?> copy, TaskListener listener) throws IOException {
        BuildRecord before = BuildRecord.peek(original);
        List<String> skipped =
                before.getItems().isEmpty() || Jenkins.get().getPlugin("pipeline-model-definition") == null
                        ? List.of()
                        : Declarative.skippedStages(original, copy);
        if (skipped.isEmpty()) {
            return;
        }

        List<RecordItem> items = before.getItems().stream()
                .filter(item -> item.getState() == Activity.State.SUCCEEDED)
                .filter(item -> item.stage().filter(skipped::contains).isPresent())
                .toList();

        for (RecordItem item : items) {
            BuildRecord.of(copy).put(item.inheritedFrom(original.getNumber()));
            new InventoryFiles(copy, item.endpoint()).copy(original, item);
            new BuildHolds(copy, item.endpoint()).take(item.getKind(), item.getId());
        }
        for (StepOutput result : before.results()) {
            if (result.stage().filter(skipped::contains).isPresent()) {
                BuildRecord.of(copy).add(result.inheritedFrom(original.getNumber()));
            }
        }
        if (!items.isEmpty()) {
            listener.getLogger().println("[UForge] " + Text.oneLine(describe(original, items)));
        }
    }

    private static String describe(Run<?, ?> original, List<RecordItem> items) {
        return Messages.Record_inherited(
                original.getDisplayName(),
                items.stream()
                        .map(item -> item.getKindName().toLowerCase(Locale.ROOT) + " " + item.getId())
                        .collect(Collectors.joining(", ")));
    }

    /** A class of its own, which is loaded only if that optional plugin is there. */
    private static final class Declarative {
        static List<String> skippedStages(Run<?, ?> original, Run<?, ?> copy) {
            RestartDeclarativePipelineCause restart = copy.getCause(RestartDeclarativePipelineCause.class);
            ExecutionModelAction model = original.getAction(ExecutionModelAction.class);
            return restart == null || model == null
                    ? List.of()
                    : model.getStages().getStages().stream()
                            .map(ModelASTStage::getName)
                            .takeWhile(name -> !name.equals(restart.getOriginStage()))
                            .toList();
        }
    }
}
