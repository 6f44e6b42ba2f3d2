package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import hudson.ExtensionList;
import hudson.RelativePath;
import hudson.Util;
import hudson.model.Describable;
import hudson.model.Descriptor;
import hudson.model.Item;
import hudson.util.ListBoxModel;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.credentials.CredentialsUse;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.AncestorInPath;
import org.kohsuke.stapler.DataBoundConstructor;
import org.kohsuke.stapler.DataBoundSetter;
import org.kohsuke.stapler.QueryParameter;
import org.kohsuke.stapler.verb.POST;

/** One entry of {@code users}: a map in a Pipeline, and a repeatable row in a form. */
@Restricted(NoExternalUse.class)
public final class TemplateUser implements Describable<TemplateUser> {
    @CheckForNull
    private final String name;

    @CheckForNull
    private String sshKeys;

    @CheckForNull
    private String groups;

    @CheckForNull
    private String sudo;

    @CheckForNull
    private String shell;

    @CheckForNull
    private String uid;

    @CheckForNull
    private String home;

    @CheckForNull
    private String passwordCredentialsId;

    @DataBoundConstructor
    public TemplateUser(@CheckForNull String name) {
        this.name = Values.text(name);
    }

    @CheckForNull
    public String getName() {
        return name;
    }

    @CheckForNull
    public String getSshKeys() {
        return sshKeys;
    }

    @DataBoundSetter
    @ShownAs(String[].class)
    public void setSshKeys(@CheckForNull Object sshKeys) {
        this.sshKeys = Values.text(sshKeys);
    }

    @CheckForNull
    public String getGroups() {
        return groups;
    }

    @DataBoundSetter
    @ShownAs(String[].class)
    public void setGroups(@CheckForNull Object groups) {
        this.groups = Values.text(groups);
    }

    @CheckForNull
    public Object getSudo() {
        return Values.typed(sudo);
    }

    @DataBoundSetter
    @ShownAs(boolean.class)
    public void setSudo(@CheckForNull Object sudo) {
        this.sudo = Values.text(sudo);
    }

    @CheckForNull
    public String getShell() {
        return shell;
    }

    @DataBoundSetter
    public void setShell(@CheckForNull String shell) {
        this.shell = Values.text(shell);
    }

    @CheckForNull
    public Object getUid() {
        return Values.typed(uid);
    }

    @DataBoundSetter
    @ShownAs(int.class)
    public void setUid(@CheckForNull Object uid) {
        this.uid = Values.text(uid);
    }

    @CheckForNull
    public String getHome() {
        return home;
    }

    @DataBoundSetter
    public void setHome(@CheckForNull String home) {
        this.home = Values.text(home);
    }

    @CheckForNull
    public String getPasswordCredentialsId() {
        return passwordCredentialsId;
    }

    @DataBoundSetter
    public void setPasswordCredentialsId(@CheckForNull String passwordCredentialsId) {
        this.passwordCredentialsId = Values.text(passwordCredentialsId);
    }

    @Override
    public DescriptorImpl getDescriptor() {
        return ExtensionList.lookupSingleton(DescriptorImpl.class);
    }

    @Extension
    public static final class DescriptorImpl extends Descriptor<TemplateUser> {
        public DescriptorImpl() {
            ReferenceTypes.declare(clazz);
        }

        @Override
        public String getDisplayName() {
            return Messages.TemplateUser_displayName();
        }

        @POST
        public ListBoxModel doFillPasswordCredentialsIdItems(
                @AncestorInPath @CheckForNull Item item,
                @QueryParameter @RelativePath("..") @CheckForNull String server,
                @QueryParameter @RelativePath("..") @CheckForNull String url,
                @QueryParameter String passwordCredentialsId) {
            return CredentialsUse.SECRET.list(
                    item, UForgeStepDescriptor.urlOf(Util.fixNull(server), Util.fixNull(url)), passwordCredentialsId);
        }
    }
}
