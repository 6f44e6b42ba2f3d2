package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.workflow.software.UploadSoftware;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;
import org.kohsuke.stapler.DataBoundSetter;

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

    @CheckForNull
    private String pack;

    @CheckForNull
    private String defaultExcludes;

    @DataBoundConstructor
    public UploadSoftwareStep(@CheckForNull Object name, @CheckForNull Object files) {
        this.name = Values.text(name);
        this.files = Values.globs(files);
    }

    @CheckForNull
    public String getName() {
        return name;
    }

    @CheckForNull
    public String getFiles() {
        return files;
    }

    @CheckForNull
    public String getDestination() {
        return destination;
    }

    @DataBoundSetter
    public void setDestination(@CheckForNull String destination) {
        this.destination = Values.text(destination);
    }

    @CheckForNull
    public String getExcludes() {
        return excludes;
    }

    @DataBoundSetter
    @ShownAs(String[].class)
    public void setExcludes(@CheckForNull Object excludes) {
        this.excludes = Values.globs(excludes);
    }

    @CheckForNull
    public String getVersion() {
        return version;
    }

    @DataBoundSetter
    public void setVersion(@CheckForNull Object version) {
        this.version = Values.text(version);
    }

    @CheckForNull
    public Object getInstall() {
        return Values.typed(install);
    }

    @DataBoundSetter
    @ShownAs(boolean.class)
    public void setInstall(@CheckForNull Object install) {
        this.install = Values.text(install);
    }

    @CheckForNull
    public Object getExtract() {
        return Values.typed(extract);
    }

    @DataBoundSetter
    @ShownAs(boolean.class)
    public void setExtract(@CheckForNull Object extract) {
        this.extract = Values.unless(false, extract);
    }

    @CheckForNull
    public String getOwner() {
        return owner;
    }

    @DataBoundSetter
    public void setOwner(@CheckForNull String owner) {
        this.owner = Values.text(owner);
    }

    @CheckForNull
    public String getMode() {
        return mode;
    }

    @DataBoundSetter
    public void setMode(@CheckForNull String mode) {
        this.mode = Values.text(mode);
    }

    @CheckForNull
    public String getBootScript() {
        return bootScript;
    }

    @DataBoundSetter
    public void setBootScript(@CheckForNull String bootScript) {
        this.bootScript = Values.text(bootScript);
    }

    @CheckForNull
    public Object getOverwrite() {
        return Values.typed(overwrite);
    }

    @DataBoundSetter
    @ShownAs(boolean.class)
    public void setOverwrite(@CheckForNull Object overwrite) {
        this.overwrite = Values.unless(false, overwrite);
    }

    @CheckForNull
    public Object getPack() {
        return Values.typed(pack);
    }

    @DataBoundSetter
    @ShownAs(boolean.class)
    public void setPack(@CheckForNull Object pack) {
        this.pack = Values.text(pack);
    }

    @CheckForNull
    public Object getDefaultExcludes() {
        return Values.typed(defaultExcludes);
    }

    @DataBoundSetter
    @ShownAs(boolean.class)
    public void setDefaultExcludes(@CheckForNull Object defaultExcludes) {
        this.defaultExcludes = Values.unless(true, defaultExcludes);
    }

    @Extension
    public static final class DescriptorImpl extends UForgeStepDescriptor {
        public DescriptorImpl() {
            super("uforgeUploadSoftware", Messages._UploadSoftware_displayName(), UploadSoftware::new);
        }

        @Override
        boolean needsWorkspace() {
            return true;
        }
    }
}
