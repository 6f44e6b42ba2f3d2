package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import java.io.Serializable;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;
import org.kohsuke.stapler.DataBoundSetter;

/** {@code uforgeBuild} */
@Restricted(NoExternalUse.class)
public final class BuildTemplateFileStep extends UForgeStep {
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

    @CheckForNull
    private String reuse;

    @CheckForNull
    private String only;

    @CheckForNull
    private String except;

    @CheckForNull
    private Serializable variables;

    @CheckForNull
    private String rootPasswordCredentialsId;

    @DataBoundConstructor
    public BuildTemplateFileStep(@CheckForNull String file) {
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
    @ShownAs(boolean.class)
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
    @ShownAs(boolean.class)
    public void setDryRun(@CheckForNull Object dryRun) {
        this.dryRun = Values.unless(false, dryRun);
    }

    @CheckForNull
    public Object getTimeoutMinutes() {
        return Values.typed(timeoutMinutes);
    }

    @DataBoundSetter
    @ShownAs(int.class)
    public void setTimeoutMinutes(@CheckForNull Object timeoutMinutes) {
        this.timeoutMinutes = Values.text(timeoutMinutes);
    }

    @CheckForNull
    public Object getReuse() {
        return Values.typed(reuse);
    }

    @DataBoundSetter
    @ShownAs(boolean.class)
    public void setReuse(@CheckForNull Object reuse) {
        this.reuse = Values.unless(false, reuse);
    }

    @CheckForNull
    public String getOnly() {
        return only;
    }

    @DataBoundSetter
    @ShownAs(String[].class)
    public void setOnly(@CheckForNull Object only) {
        this.only = Values.text(only);
    }

    @CheckForNull
    public String getExcept() {
        return except;
    }

    @DataBoundSetter
    @ShownAs(String[].class)
    public void setExcept(@CheckForNull Object except) {
        this.except = Values.text(except);
    }

    @CheckForNull
    public Object getVariables() {
        return variables;
    }

    @DataBoundSetter
    public void setVariables(@CheckForNull Object variables) {
        this.variables = Values.settings(variables);
    }

    @CheckForNull
    public String getRootPasswordCredentialsId() {
        return rootPasswordCredentialsId;
    }

    @DataBoundSetter
    public void setRootPasswordCredentialsId(@CheckForNull String rootPasswordCredentialsId) {
        this.rootPasswordCredentialsId = Values.text(rootPasswordCredentialsId);
    }

    @Override
    String secretParameter() {
        return "rootPasswordCredentialsId";
    }

    @Extension
    public static final class DescriptorImpl extends UForgeStepDescriptor {
        public DescriptorImpl() {
            super("uforgeBuild", Messages._BuildTemplateFile_displayName(), BuildTemplateFile::new);
        }

        /** Running and finished Pipelines know the step by this ID. */
        @Override
        public String getId() {
            return "io.jenkins.plugins.uforge.steps.TemplateFileStep";
        }

        @Override
        boolean needsWorkspace() {
            return true;
        }
    }
}
