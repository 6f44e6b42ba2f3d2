package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import hudson.model.AutoCompletionCandidates;
import hudson.model.Item;
import hudson.model.Job;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.workflow.image.FindImage;
import io.jenkins.plugins.uforge.execution.EarlierBuild;
import io.jenkins.plugins.uforge.execution.StepRequest;
import io.jenkins.plugins.uforge.forms.Form;
import java.io.Serializable;
import java.util.List;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.AncestorInPath;
import org.kohsuke.stapler.DataBoundConstructor;
import org.kohsuke.stapler.DataBoundSetter;
import org.kohsuke.stapler.QueryParameter;
import org.kohsuke.stapler.verb.POST;

/** {@code uforgeFindImage} */
@Restricted(NoExternalUse.class)
public final class FindImageStep extends UForgeStep {
    @CheckForNull
    private String job;

    @CheckForNull
    private String build;

    @CheckForNull
    private String name;

    @CheckForNull
    private String version;

    @CheckForNull
    private String format;

    @CheckForNull
    private String account;

    @CheckForNull
    private Serializable settings;

    @DataBoundConstructor
    public FindImageStep() {}

    @CheckForNull
    public String getJob() {
        return job;
    }

    @DataBoundSetter
    public void setJob(@CheckForNull Object job) {
        this.job = Values.text(job);
    }

    @CheckForNull
    public String getBuild() {
        return build;
    }

    @DataBoundSetter
    public void setBuild(@CheckForNull Object build) {
        this.build = Values.text(build);
    }

    @CheckForNull
    public String getName() {
        return name;
    }

    @DataBoundSetter
    public void setName(@CheckForNull Object name) {
        this.name = Values.text(name);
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
    public String getFormat() {
        return format;
    }

    @DataBoundSetter
    public void setFormat(@CheckForNull String format) {
        this.format = Values.text(format);
    }

    @CheckForNull
    public String getAccount() {
        return account;
    }

    @DataBoundSetter
    public void setAccount(@CheckForNull Object account) {
        this.account = Values.text(account);
    }

    @CheckForNull
    public Object getSettings() {
        return settings;
    }

    @DataBoundSetter
    public void setSettings(@CheckForNull Object settings) {
        this.settings = Values.settings(settings);
    }

    @Override
    StepRequest.Lookup lookup() {
        return EarlierBuild::lookUp;
    }

    /** With a job, this checks the other parameters, and the look-up then supplies the images of that job's build. */
    private static Operation operation(Parameters given) throws UForgeException {
        if (!given.text("build").isEmpty() && given.text("job").isEmpty()) {
            given.refuse("build", Messages.Find_buildNeedsJob());
        }
        return given.text("job").isEmpty() ? new FindImage(given) : FindImage.among(given, "", List.of());
    }

    @Extension
    public static final class DescriptorImpl extends UForgeStepDescriptor {
        public DescriptorImpl() {
            super("uforgeFindImage", Messages._FindImage_displayName(), FindImageStep::operation);
        }

        /** Jenkins offers only the jobs that the user can read. */
        @POST
        public AutoCompletionCandidates doAutoCompleteJob(
                @AncestorInPath @CheckForNull Item item, @QueryParameter String value) {
            return item != null && Form.isPermitted(item)
                    ? AutoCompletionCandidates.ofJobNames(Job.class, value, item.getParent())
                    : new AutoCompletionCandidates();
        }
    }
}
