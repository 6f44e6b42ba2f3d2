package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import hudson.model.Item;
import hudson.util.FormValidation;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.Cleanup;
import io.jenkins.plugins.uforge.forms.Form;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.AncestorInPath;
import org.kohsuke.stapler.DataBoundConstructor;
import org.kohsuke.stapler.DataBoundSetter;
import org.kohsuke.stapler.QueryParameter;
import org.kohsuke.stapler.verb.POST;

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

    @DataBoundConstructor
    public CleanupStep(@CheckForNull Object name) {
        this.name = Values.text(name);
    }

    public CleanupStep(@CheckForNull Object name, @CheckForNull Object keep) {
        this(name);
        this.keep = Values.text(keep);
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

    @Override
    Operation operation(Parameters parameters) throws UForgeException {
        return new Cleanup(parameters);
    }

    @Extension
    public static final class DescriptorImpl extends UForgeStepDescriptor {
        @Override
        public String getFunctionName() {
            return "uforgeCleanup";
        }

        @Override
        public String getDisplayName() {
            return Messages.Cleanup_displayName();
        }

        @POST
        public FormValidation doCheckKeep(@AncestorInPath @CheckForNull Item item, @QueryParameter String value) {
            return checkCount(item, "keep", value);
        }

        @POST
        public FormValidation doCheckKeepImages(
                @AncestorInPath @CheckForNull Item item, @QueryParameter String value, @QueryParameter String keep) {
            return Form.isPermitted(item) && value.isBlank() && keep.isBlank()
                    ? FormValidation.error(Messages.Form_nothingToKeep())
                    : checkCount(item, "keepImages", value);
        }

        private static FormValidation checkCount(@CheckForNull Item item, String name, String value) {
            return value.isBlank() ? FormValidation.ok() : Form.check(item, name, value, given -> given.count(name, 0));
        }
    }
}
