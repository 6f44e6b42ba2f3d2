package io.jenkins.plugins.uforge.record;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Util;
import java.util.List;
import org.jenkinsci.plugins.workflow.actions.LabelAction;
import org.jenkinsci.plugins.workflow.actions.ThreadNameAction;
import org.jenkinsci.plugins.workflow.graph.FlowNode;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** Finds the stage of a step. Only top-level stages count, since a build can be restarted from no other. */
@Restricted(NoExternalUse.class)
public final class Stages {
    private Stages() {}

    /** The name of the outermost stage round a node; empty if there is none. */
    public static String outermost(@CheckForNull FlowNode node) {
        String name = "";
        for (FlowNode block : node == null ? List.<FlowNode>of() : node.getEnclosingBlocks()) {
            LabelAction label = block.getPersistentAction(LabelAction.class);
            if (label != null && !(label instanceof ThreadNameAction)) {
                name = Util.fixNull(label.getDisplayName());
            }
        }
        return name;
    }
}
