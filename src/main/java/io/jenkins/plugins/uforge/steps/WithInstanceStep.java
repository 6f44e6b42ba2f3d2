package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import hudson.model.Item;
import hudson.util.ListBoxModel;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.credentials.CredentialsUse;
import io.jenkins.plugins.uforge.engine.workflow.instance.StartInstance;
import io.jenkins.plugins.uforge.execution.InstanceExecution;
import io.jenkins.plugins.uforge.execution.StepInput;
import java.io.IOException;
import java.io.Serializable;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jenkinsci.plugins.workflow.steps.StepContext;
import org.jenkinsci.plugins.workflow.steps.StepExecution;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.AncestorInPath;
import org.kohsuke.stapler.DataBoundConstructor;
import org.kohsuke.stapler.DataBoundSetter;
import org.kohsuke.stapler.QueryParameter;
import org.kohsuke.stapler.verb.POST;

/** {@code uforgeWithInstance} */
@Restricted(NoExternalUse.class)
public final class WithInstanceStep extends UForgeStep {
    @CheckForNull
    private String publishId;

    @CheckForNull
    private Serializable settings;

    @CheckForNull
    private String loginCredentialsId;

    @CheckForNull
    private String timeoutMinutes;

    @DataBoundConstructor
    public WithInstanceStep() {}

    @CheckForNull
    public String getPublishId() {
        return publishId;
    }

    @DataBoundSetter
    public void setPublishId(@CheckForNull Object publishId) {
        this.publishId = Values.text(publishId);
    }

    @CheckForNull
    public Object getSettings() {
        return settings;
    }

    @DataBoundSetter
    public void setSettings(@CheckForNull Object settings) {
        this.settings = Values.settings(settings);
    }

    @CheckForNull
    public String getLoginCredentialsId() {
        return loginCredentialsId;
    }

    @DataBoundSetter
    public void setLoginCredentialsId(@CheckForNull String loginCredentialsId) {
        this.loginCredentialsId = Values.text(loginCredentialsId);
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

    @Override
    public StepExecution start(StepContext context) throws IOException, InterruptedException {
        return InstanceExecution.around(context, request(UnaryOperator.identity()));
    }

    @Override
    Optional<StepInput> input() {
        return Optional.of(StepInput.PUBLICATION);
    }

    @Override
    String secretParameter() {
        return "loginCredentialsId";
    }

    @Extension
    public static final class DescriptorImpl extends UForgeStepDescriptor {
        public DescriptorImpl() {
            super("uforgeWithInstance", Messages._WithInstance_displayName(), StartInstance::new);
        }

        @Override
        public boolean takesImplicitBlockArgument() {
            return true;
        }

        @POST
        public ListBoxModel doFillLoginCredentialsIdItems(
                @AncestorInPath @CheckForNull Item item,
                @QueryParameter String server,
                @QueryParameter String url,
                @QueryParameter String loginCredentialsId) {
            return CredentialsUse.SECRET.list(item, urlOf(server, url), loginCredentialsId);
        }
    }
}
