package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import hudson.model.Item;
import hudson.util.ComboBoxModel;
import hudson.util.FormValidation;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.templatefile.BuildTemplateFile;
import io.jenkins.plugins.uforge.forms.Form;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.AncestorInPath;
import org.kohsuke.stapler.DataBoundConstructor;
import org.kohsuke.stapler.DataBoundSetter;
import org.kohsuke.stapler.QueryParameter;
import org.kohsuke.stapler.verb.POST;

/** {@code uforgeBuild} */
@Restricted(NoExternalUse.class)
public final class TemplateFileStep extends UForgeStep {
    @CheckForNull
    private final String file;

    @CheckForNull
    private String publish;

    @CheckForNull
    private String ifExists;

    @CheckForNull
    private String dryRun;

    @CheckForNull
    private String timeoutMinutes;

    @DataBoundConstructor
    @Restricted(NoExternalUse.class)
    public TemplateFileStep(@CheckForNull String file) {
        this.file = Values.text(file);
    }

    @CheckForNull
    @Restricted(NoExternalUse.class)
    public String getFile() {
        return file;
    }

    @CheckForNull
    @Restricted(NoExternalUse.class)
    public Object getPublish() {
        return Values.typed(publish);
    }

    @DataBoundSetter
    @Restricted(NoExternalUse.class)
    public void setPublish(@CheckForNull Object publish) {
        this.publish = Values.unless(true, publish);
    }

    @CheckForNull
    @Restricted(NoExternalUse.class)
    public String getIfExists() {
        return ifExists;
    }

    @DataBoundSetter
    @Restricted(NoExternalUse.class)
    public void setIfExists(@CheckForNull String ifExists) {
        this.ifExists = Values.text(ifExists);
    }

    @CheckForNull
    @Restricted(NoExternalUse.class)
    public Object getDryRun() {
        return Values.typed(dryRun);
    }

    @DataBoundSetter
    @Restricted(NoExternalUse.class)
    public void setDryRun(@CheckForNull Object dryRun) {
        this.dryRun = Values.unless(false, dryRun);
    }

    @CheckForNull
    @Restricted(NoExternalUse.class)
    public Object getTimeoutMinutes() {
        return Values.typed(timeoutMinutes);
    }

    @DataBoundSetter
    @Restricted(NoExternalUse.class)
    public void setTimeoutMinutes(@CheckForNull Object timeoutMinutes) {
        this.timeoutMinutes = Values.text(timeoutMinutes);
    }

    @Override
    Operation operation(Parameters parameters) throws UForgeException {
        return new BuildTemplateFile(parameters);
    }

    @Extension
    @Restricted(NoExternalUse.class)
    public static final class DescriptorImpl extends UForgeStepDescriptor {
        @Override
        @Restricted(NoExternalUse.class)
        public String getFunctionName() {
            return "uforgeBuild";
        }

        @Override
        @Restricted(NoExternalUse.class)
        public String getDisplayName() {
            return Messages.TemplateFile_displayName();
        }

        @Override
        boolean needsWorkspace() {
            return true;
        }

        @POST
        @Restricted(NoExternalUse.class)
        public FormValidation doCheckFile(@AncestorInPath @CheckForNull Item item, @QueryParameter String value) {
            return Form.check(item, "file", value, given -> given.required("file"));
        }

        @POST
        @Restricted(NoExternalUse.class)
        public ComboBoxModel doFillIfExistsItems(@AncestorInPath @CheckForNull Item item) {
            return Form.choices(item, "fail", "replace");
        }
    }
}
