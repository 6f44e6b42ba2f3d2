package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.workflow.image.PublishImage;
import java.io.Serializable;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;
import org.kohsuke.stapler.DataBoundSetter;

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

    @Extension
    public static final class DescriptorImpl extends UForgeStepDescriptor {
        public DescriptorImpl() {
            super("uforgePublishImage", Messages._PublishImage_displayName(), PublishImage::new);
        }
    }
}
