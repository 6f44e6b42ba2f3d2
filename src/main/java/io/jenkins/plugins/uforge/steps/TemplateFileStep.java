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
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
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
    public TemplateFileStep(@CheckForNull String file) {
        this.file = Values.text(file);
    }

    @CheckForNull
    public String getFile() {
        return file;
    }

    @CheckForNull
    public Object getPublish() {
        return Values.typed(publish);
    }

    @DataBoundSetter
    public void setPublish(@CheckForNull Object publish) {
        this.publish = Values.unless(true, publish);
    }

    @CheckForNull
    public String getIfExists() {
        return ifExists;
    }

    @DataBoundSetter
    public void setIfExists(@CheckForNull String ifExists) {
        this.ifExists = Values.text(ifExists);
    }

    @CheckForNull
    public Object getDryRun() {
        return Values.typed(dryRun);
    }

    @DataBoundSetter
    public void setDryRun(@CheckForNull Object dryRun) {
        this.dryRun = Values.unless(false, dryRun);
    }

    @CheckForNull
    public Object getTimeoutMinutes() {
        return Values.typed(timeoutMinutes);
    }

    @DataBoundSetter
    public void setTimeoutMinutes(@CheckForNull Object timeoutMinutes) {
        this.timeoutMinutes = Values.text(timeoutMinutes);
    }

    @Override
    Operation operation(Parameters parameters) throws UForgeException {
        return new BuildTemplateFile(parameters);
    }

    @Extension
    public static final class DescriptorImpl extends UForgeStepDescriptor {
        @Override
        public String getFunctionName() {
            return "uforgeBuild";
        }

        @Override
        public String getDisplayName() {
            return Messages.TemplateFile_displayName();
        }

        @Override
        boolean needsWorkspace() {
            return true;
        }

        @POST
        public FormValidation doCheckFile(@AncestorInPath @CheckForNull Item item, @QueryParameter String value) {
            return Form.check(item, "file", value, given -> given.required("file"));
        }

        @POST
        public ComboBoxModel doFillIfExistsItems(@AncestorInPath @CheckForNull Item item) {
            return Form.choices(item, "fail", "replace");
        }
    }
}
