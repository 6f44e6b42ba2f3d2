package io.jenkins.plugins.uforge.execution;

import hudson.model.Item;
import hudson.model.Job;
import io.jenkins.plugins.uforge.engine.operation.Builds;
import java.util.List;
import java.util.stream.Stream;
import jenkins.scm.api.SCMHead;
import jenkins.scm.api.metadata.PrimaryInstanceMetadataAction;
import jenkins.scm.api.mixin.ChangeRequestSCMHead;

/** What a job is among the branches of its multibranch project. */
final class Branches {
    private static final List<String> USUAL_TRUNKS = List.of("main", "master");

    private Branches() {}

    static Builds.Role roleOf(Job<?, ?> job) {
        SCMHead head = SCMHead.HeadByItem.findHead(job);
        if (head instanceof ChangeRequestSCMHead) {
            return Builds.Role.PULL_REQUEST;
        }
        return head == null || isPrimary(job) || isTrunkByName(job, head.getName())
                ? Builds.Role.TRUNK
                : Builds.Role.BRANCH;
    }

    /** A job without branches cannot tell, and says yes. */
    static boolean existsBeside(Job<?, ?> job, String branch) {
        return Owners.branchOf(job).isEmpty()
                || siblings(job).anyMatch(other -> Owners.branchOf(other).equals(branch));
    }

    /** Not every source names its primary branch. */
    private static boolean isTrunkByName(Job<?, ?> job, String branch) {
        return USUAL_TRUNKS.contains(branch)
                && siblings(job).noneMatch(Branches::isPrimary)
                && USUAL_TRUNKS.subList(0, USUAL_TRUNKS.indexOf(branch)).stream()
                        .noneMatch(preferred -> existsBeside(job, preferred));
    }

    private static boolean isPrimary(Item item) {
        return item instanceof Job<?, ?> job && job.getAction(PrimaryInstanceMetadataAction.class) != null;
    }

    private static Stream<? extends Item> siblings(Item job) {
        return job.getParent().getItems().stream();
    }
}
