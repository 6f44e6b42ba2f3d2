package io.jenkins.plugins.uforge.record;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jenkinsci.plugins.workflow.actions.ThreadNameAction;
import org.jenkinsci.plugins.workflow.graph.FlowNode;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** Where in a build a step runs: inside which branches of which {@code parallel} steps, outermost first. */
@Restricted(NoExternalUse.class)
public final class BranchPath implements Serializable {
    /** Outside every branch, where all freestyle steps are. */
    public static final BranchPath TOP = new BranchPath(List.of());

    private static final long serialVersionUID = 1L;

    /** Flow node IDs in pairs: a parallel step, then its branch. */
    private final ArrayList<String> path;

    BranchPath(List<String> path) {
        this.path = new ArrayList<>(path);
    }

    public static BranchPath of(@CheckForNull FlowNode node) {
        if (node == null) {
            return TOP;
        }
        List<FlowNode> blocks = new ArrayList<>(node.getEnclosingBlocks());
        blocks.add(0, node);
        List<String> path = new ArrayList<>();
        for (FlowNode block : blocks) {
            if (block.getPersistentAction(ThreadNameAction.class) != null) {
                path.addAll(0, List.of(block.getParents().get(0).getId(), block.getId()));
            }
        }
        return new BranchPath(path);
    }

    /** This path as a later build keeps it. Flow node IDs repeat from build to build, so each gets a prefix. */
    BranchPath inheritedFrom(int buildNumber) {
        return new BranchPath(path.stream().map(id -> buildNumber + "/" + id).toList());
    }

    int depth() {
        return path.size() / 2;
    }

    String parallel(int level) {
        return path.get(2 * level);
    }

    String branch(int level) {
        return path.get(2 * level + 1);
    }

    /** Whether the two are in different branches of one parallel step, so that neither comes before the other. */
    boolean isBeside(BranchPath other) {
        for (int level = 0; level < Math.min(depth(), other.depth()); level++) {
            if (!branch(level).equals(other.branch(level))) {
                return parallel(level).equals(other.parallel(level));
            }
        }
        return false;
    }
}
