package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.Cleanup;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;
import org.kohsuke.stapler.DataBoundSetter;

/** {@code uforgeCleanup} */
@Restricted(NoExternalUse.class)
public final class CleanupStep extends UForgeStep {
    @CheckForNull
    private final String name;

    @CheckForNull
    private String includePublished;

    @CheckForNull
    private String allOwners;

    @CheckForNull
    private String dryRun;

    @CheckForNull
    private String keep;

    @CheckForNull
    private String keepImages;

    @CheckForNull
    private String keepDays;

    @DataBoundConstructor
    public CleanupStep(@CheckForNull Object name) {
        this.name = Values.text(name);
    }

    @CheckForNull
    public String getName() {
        return name;
    }

    @CheckForNull
    public Object getIncludePublished() {
        return Values.typed(includePublished);
    }

    @DataBoundSetter
    @ShownAs(boolean.class)
    public void setIncludePublished(@CheckForNull Object includePublished) {
        this.includePublished = Values.unless(false, includePublished);
    }

    @CheckForNull
    public Object getAllOwners() {
        return Values.typed(allOwners);
    }

    @DataBoundSetter
    @ShownAs(boolean.class)
    public void setAllOwners(@CheckForNull Object allOwners) {
        this.allOwners = Values.unless(false, allOwners);
    }

    @CheckForNull
    public Object getDryRun() {
        return Values.typed(dryRun);
    }

    @DataBoundSetter
    @ShownAs(boolean.class)
    public void setDryRun(@CheckForNull Object dryRun) {
        this.dryRun = Values.unless(false, dryRun);
    }

    @CheckForNull
    public Object getKeep() {
        return Values.typed(keep);
    }

    @DataBoundSetter
    @ShownAs(int.class)
    public void setKeep(@CheckForNull Object keep) {
        this.keep = Values.text(keep);
    }

    @CheckForNull
    public Object getKeepImages() {
        return Values.typed(keepImages);
    }

    @DataBoundSetter
    @ShownAs(int.class)
    public void setKeepImages(@CheckForNull Object keepImages) {
        this.keepImages = Values.text(keepImages);
    }

    @CheckForNull
    public Object getKeepDays() {
        return Values.typed(keepDays);
    }

    @DataBoundSetter
    @ShownAs(int.class)
    public void setKeepDays(@CheckForNull Object keepDays) {
        this.keepDays = Values.text(keepDays);
    }

    @Extension
    public static final class DescriptorImpl extends UForgeStepDescriptor {
        public DescriptorImpl() {
            super("uforgeCleanup", Messages._Cleanup_displayName(), Cleanup::new);
        }
    }
}
