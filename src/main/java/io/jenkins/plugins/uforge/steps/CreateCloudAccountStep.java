package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import hudson.model.Item;
import hudson.util.ListBoxModel;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.credentials.CredentialsUse;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.workflow.account.CreateCloudAccount;
import java.io.Serializable;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.AncestorInPath;
import org.kohsuke.stapler.DataBoundConstructor;
import org.kohsuke.stapler.DataBoundSetter;
import org.kohsuke.stapler.QueryParameter;
import org.kohsuke.stapler.verb.POST;

/** {@code uforgeCreateCloudAccount} */
@Restricted(NoExternalUse.class)
public final class CreateCloudAccountStep extends UForgeStep {
    @CheckForNull
    private final String name;

    @CheckForNull
    private final String platform;

    @CheckForNull
    private Serializable settings;

    @CheckForNull
    private String overwrite;

    @CheckForNull
    private String cloudCredentialsId;

    @DataBoundConstructor
    public CreateCloudAccountStep(@CheckForNull Object name, @CheckForNull String platform) {
        this.name = Values.text(name);
        this.platform = Values.text(platform);
    }

    @CheckForNull
    public String getName() {
        return name;
    }

    @CheckForNull
    public String getPlatform() {
        return platform;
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
    public Object getOverwrite() {
        return Values.typed(overwrite);
    }

    @DataBoundSetter
    @ShownAs(boolean.class)
    public void setOverwrite(@CheckForNull Object overwrite) {
        this.overwrite = Values.unless(false, overwrite);
    }

    @CheckForNull
    public String getCloudCredentialsId() {
        return cloudCredentialsId;
    }

    @DataBoundSetter
    public void setCloudCredentialsId(@CheckForNull String cloudCredentialsId) {
        this.cloudCredentialsId = Values.text(cloudCredentialsId);
    }

    @Override
    String secretParameter() {
        return "cloudCredentialsId";
    }

    private static Operation operation(Parameters given) throws UForgeException {
        Operation operation = new CreateCloudAccount(given);
        given.required("cloudCredentialsId");
        return operation;
    }

    @Extension
    public static final class DescriptorImpl extends UForgeStepDescriptor {
        public DescriptorImpl() {
            super(
                    "uforgeCreateCloudAccount",
                    Messages._CreateCloudAccount_displayName(),
                    CreateCloudAccountStep::operation);
        }

        @POST
        public ListBoxModel doFillCloudCredentialsIdItems(
                @AncestorInPath @CheckForNull Item item,
                @QueryParameter String server,
                @QueryParameter String url,
                @QueryParameter String cloudCredentialsId) {
            return CredentialsUse.SECRET.list(item, urlOf(server, url), cloudCredentialsId);
        }
    }
}
