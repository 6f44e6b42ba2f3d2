package io.jenkins.plugins.uforge.legacy;

import hudson.Extension;
import hudson.model.Run;
import hudson.model.TaskListener;
import io.jenkins.plugins.uforge.record.BuildRecord;
import io.jenkins.plugins.uforge.record.Stages;
import java.io.IOException;
import org.jenkinsci.plugins.workflow.flow.FlowCopier;
import org.jenkinsci.plugins.workflow.flow.FlowExecutionOwner;
import org.jenkinsci.plugins.workflow.graphanalysis.DepthFirstScanner;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/**
 * Release 1.0 recorded no stages. Before a build is restarted from a stage, what it recorded is given the last stage in
 * which one of our steps succeeded, so that it is inherited only if it surely came before the restart.
 */
@Extension(ordinal = 1)
@Restricted(NoExternalUse.class)
public final class MissingStages extends FlowCopier.ByRun {
    @Override
    public void copy(Run<?, ?> original, Run<?, ?> copy, TaskListener listener) throws IOException {
        BuildRecord record = BuildRecord.peek(original);
        FlowExecutionOwner owner = ((FlowExecutionOwner.Executable) original).asFlowExecutionOwner();
        if (owner != null && record.lacksStages()) {
            // The scanner goes back from the end of the build.
            new DepthFirstScanner()
                    .allNodes(owner.get()).stream()
                            .filter(node ->
                                    node.getDisplayFunctionName().startsWith("uforge") && node.getError() == null)
                            .findFirst()
                            .ifPresent(last -> record.fillStages(Stages.outermost(last)));
        }
    }
}
