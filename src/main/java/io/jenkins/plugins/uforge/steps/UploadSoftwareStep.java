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
import io.jenkins.plugins.uforge.engine.workflow.UploadSoftware;
import io.jenkins.plugins.uforge.forms.Form;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.AncestorInPath;
import org.kohsuke.stapler.DataBoundConstructor;
import org.kohsuke.stapler.DataBoundSetter;
import org.kohsuke.stapler.QueryParameter;
import org.kohsuke.stapler.verb.POST;

/** {@code uforgeUploadSoftware} */
@Restricted(NoExternalUse.class)
public final class UploadSoftwareStep extends TemplateStep {
    @CheckForNull
    private final String name;

    @CheckForNull
    private final String files;

    @CheckForNull
    private String destination;

    @CheckForNull
    private String excludes;

    @CheckForNull
    private String version;

    @CheckForNull
    private String install;

    @CheckForNull
    private String extract;

    @CheckForNull
    private String owner;

    @CheckForNull
    private String mode;

    @CheckForNull
    private String bootScript;

    @CheckForNull
    private String overwrite;

    @DataBoundConstructor
    @Restricted(NoExternalUse.class)
    public UploadSoftwareStep(@CheckForNull Object name, @CheckForNull Object files) {
        this.name = Values.text(name);
        this.files = Values.text(files);
    }

    @CheckForNull
    @Restricted(NoExternalUse.class)
    public String getName() {
        return name;
    }

    @CheckForNull
    @Restricted(NoExternalUse.class)
    public String getFiles() {
        return files;
    }

    @CheckForNull
    @Restricted(NoExternalUse.class)
    public String getDestination() {
        return destination;
    }

    @DataBoundSetter
    @Restricted(NoExternalUse.class)
    public void setDestination(@CheckForNull String destination) {
        this.destination = Values.text(destination);
    }

    @CheckForNull
    @Restricted(NoExternalUse.class)
    public String getExcludes() {
        return excludes;
    }

    @DataBoundSetter
    @Restricted(NoExternalUse.class)
    public void setExcludes(@CheckForNull Object excludes) {
        this.excludes = Values.text(excludes);
    }

    @CheckForNull
    @Restricted(NoExternalUse.class)
    public String getVersion() {
        return version;
    }

    @DataBoundSetter
    @Restricted(NoExternalUse.class)
    public void setVersion(@CheckForNull Object version) {
        this.version = Values.text(version);
    }

    @CheckForNull
    @Restricted(NoExternalUse.class)
    public Object getInstall() {
        return Values.typed(install);
    }

    @DataBoundSetter
    @Restricted(NoExternalUse.class)
    public void setInstall(@CheckForNull Object install) {
        this.install = Values.text(install);
    }

    @CheckForNull
    @Restricted(NoExternalUse.class)
    public Object getExtract() {
        return Values.typed(extract);
    }

    @DataBoundSetter
    @Restricted(NoExternalUse.class)
    public void setExtract(@CheckForNull Object extract) {
        this.extract = Values.unless(false, extract);
    }

    @CheckForNull
    @Restricted(NoExternalUse.class)
    public String getOwner() {
        return owner;
    }

    @DataBoundSetter
    @Restricted(NoExternalUse.class)
    public void setOwner(@CheckForNull String owner) {
        this.owner = Values.text(owner);
    }

    @CheckForNull
    @Restricted(NoExternalUse.class)
    public String getMode() {
        return mode;
    }

    @DataBoundSetter
    @Restricted(NoExternalUse.class)
    public void setMode(@CheckForNull String mode) {
        this.mode = Values.text(mode);
    }

    @CheckForNull
    @Restricted(NoExternalUse.class)
    public String getBootScript() {
        return bootScript;
    }

    @DataBoundSetter
    @Restricted(NoExternalUse.class)
    public void setBootScript(@CheckForNull String bootScript) {
        this.bootScript = Values.text(bootScript);
    }

    @CheckForNull
    @Restricted(NoExternalUse.class)
    public Object getOverwrite() {
        return Values.typed(overwrite);
    }

    @DataBoundSetter
    @Restricted(NoExternalUse.class)
    public void setOverwrite(@CheckForNull Object overwrite) {
        this.overwrite = Values.unless(false, overwrite);
    }

    @Override
    Operation operation(Parameters parameters) throws UForgeException {
        return new UploadSoftware(parameters);
    }

    @Extension
    @Restricted(NoExternalUse.class)
    public static final class DescriptorImpl extends UForgeStepDescriptor {
        @Override
        @Restricted(NoExternalUse.class)
        public String getFunctionName() {
            return "uforgeUploadSoftware";
        }

        @Override
        @Restricted(NoExternalUse.class)
        public String getDisplayName() {
            return Messages.UploadSoftware_displayName();
        }

        @Override
        boolean needsWorkspace() {
            return true;
        }

        @POST
        @Restricted(NoExternalUse.class)
        public FormValidation doCheckFiles(@AncestorInPath @CheckForNull Item item, @QueryParameter String value) {
            return Form.check(item, "files", value, given -> given.required("files"));
        }

        @POST
        @Restricted(NoExternalUse.class)
        public ComboBoxModel doFillInstallItems(@AncestorInPath @CheckForNull Item item) {
            return Form.choices(item, "true", "false");
        }

        @POST
        @Restricted(NoExternalUse.class)
        public ComboBoxModel doFillBootScriptItems(@AncestorInPath @CheckForNull Item item) {
            return Form.choices(item, "firstboot", "everyboot");
        }
    }
}
