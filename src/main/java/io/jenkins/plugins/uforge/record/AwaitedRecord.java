package io.jenkins.plugins.uforge.record;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import hudson.model.Action;
import hudson.model.Actionable;
import hudson.model.Project;
import hudson.model.Run;
import java.util.Collection;
import java.util.List;
import java.util.regex.Pattern;
import jenkins.model.TransientActionFactory;
import org.jenkinsci.plugins.workflow.flow.FlowExecutionOwner;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.StaplerProxy;

/** Stands in for the record of a running build until its first step of ours, so that its page can wait for the table. */
@Restricted(NoExternalUse.class)
public final class AwaitedRecord implements Action, StaplerProxy {
    private static final Pattern OUR_STEP = Pattern.compile("\\buforge[A-Z]\\w+");
    private static final String OUR_PACKAGES = "io.jenkins.plugins.uforge.builders.";

    private final BuildRecord empty = new BuildRecord();

    private AwaitedRecord(Run<?, ?> run) {
        empty.onLoad(run);
    }

    @Override
    public BuildRecord getTarget() {
        return empty;
    }

    @Override
    public String getUrlName() {
        return empty.getUrlName();
    }

    @Override
    public String getDisplayName() {
        return empty.getDisplayName();
    }

    @Override
    @CheckForNull
    public String getIconFileName() {
        return empty.getIconFileName();
    }

    /** Judges by what is in memory, and by the job's earlier images for steps that a shared library hides. */
    private static boolean usesOurSteps(Run<?, ?> run) {
        if (run.getParent() instanceof Project<?, ?> project) {
            return project.getBuilders().stream()
                    .anyMatch(it -> it.getClass().getName().startsWith(OUR_PACKAGES));
        }
        return LatestImages.existsFor(run.getParent())
                || run instanceof FlowExecutionOwner.Executable pipeline
                        && OUR_STEP.matcher(ScriptVariables.script(pipeline)).find();
    }

    /** Offers it only to builds that are going to have a record. */
    @Extension
    public static final class Factory extends TransientActionFactory<Actionable> {
        @Override
        public Class<Actionable> type() {
            return Actionable.class;
        }

        @Override
        public Class<AwaitedRecord> actionType() {
            return AwaitedRecord.class;
        }

        @Override
        public Collection<AwaitedRecord> createFor(Actionable target) {
            return target instanceof Run<?, ?> run
                            && run.isBuilding()
                            && !BuildRecord.peek(run).isAttached()
                            && usesOurSteps(run)
                    ? List.of(new AwaitedRecord(run))
                    : List.of();
        }
    }
}
