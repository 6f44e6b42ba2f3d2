package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import hudson.model.Item;
import hudson.util.FormValidation;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.workflow.image.PublishImage;
import io.jenkins.plugins.uforge.forms.CloudCheck;
import io.jenkins.plugins.uforge.forms.Form;
import java.io.Serializable;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.AncestorInPath;
import org.kohsuke.stapler.DataBoundConstructor;
import org.kohsuke.stapler.DataBoundSetter;
import org.kohsuke.stapler.QueryParameter;
import org.kohsuke.stapler.verb.POST;

/** {@code uforgePublishImage} */
@Restricted(NoExternalUse.class)
public final class PublishImageStep extends ImageStep {
    @CheckForNull
    private final String account;

    @CheckForNull
    private Serializable settings;

    @CheckForNull
    private String timeoutMinutes;

    @CheckForNull
    private String reuse;

    @DataBoundConstructor
    public PublishImageStep(@CheckForNull Object account) {
        this.account = Values.text(account);
    }

    @CheckForNull
    public String getAccount() {
        return account;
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

    @Override
    Operation operation(Parameters parameters) throws UForgeException {
        return new PublishImage(parameters);
    }

    @Extension
    public static final class DescriptorImpl extends UForgeStepDescriptor {
        @Override
        public String getFunctionName() {
            return "uforgePublishImage";
        }

        @Override
        public String getDisplayName() {
            return Messages.PublishImage_displayName();
        }

        @POST
        public FormValidation doCheckAccount(
                @AncestorInPath @CheckForNull Item item,
                @QueryParameter String server,
                @QueryParameter String url,
                @QueryParameter String credentialsId,
                @QueryParameter String value)
                throws InterruptedException {
            return new Form(item, server, url, credentialsId)
                    .validate(
                            catalogue -> CloudCheck.ofAccount(catalogue, value).describe(), value);
        }

        @POST
        public FormValidation doCheckSettings(
                @AncestorInPath @CheckForNull Item item,
                @QueryParameter String server,
                @QueryParameter String url,
                @QueryParameter String credentialsId,
                @QueryParameter String value,
                @QueryParameter String account)
                throws InterruptedException {
            return CloudCheck.checkSettings(
                    new Form(item, server, url, credentialsId), CloudCheck::ofAccount, account, value);
        }
    }
}
