package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import hudson.model.Item;
import hudson.util.ComboBoxModel;
import hudson.util.FormValidation;
import hudson.util.ListBoxModel;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.credentials.CredentialsUse;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.workflow.template.CreateTemplate;
import io.jenkins.plugins.uforge.forms.Form;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.AncestorInPath;
import org.kohsuke.stapler.DataBoundConstructor;
import org.kohsuke.stapler.DataBoundSetter;
import org.kohsuke.stapler.QueryParameter;
import org.kohsuke.stapler.verb.POST;

/** {@code uforgeCreateTemplate} */
@Restricted(NoExternalUse.class)
public final class CreateTemplateStep extends UForgeStep {
    @CheckForNull
    private final String name;

    @CheckForNull
    private final String version;

    @CheckForNull
    private final String os;

    @CheckForNull
    private final String osVersion;

    @CheckForNull
    private String profile;

    @CheckForNull
    private String arch;

    @CheckForNull
    private String description;

    @CheckForNull
    private String org;

    @CheckForNull
    private String keyboard;

    @CheckForNull
    private String timezone;

    @CheckForNull
    private String sshKeys;

    @CheckForNull
    private String rootPasswordCredentialsId;

    @CheckForNull
    private String updateTo;

    @CheckForNull
    private String ifExists;

    @DataBoundConstructor
    public CreateTemplateStep(
            @CheckForNull Object name,
            @CheckForNull Object version,
            @CheckForNull String os,
            @CheckForNull Object osVersion) {
        this.name = Values.text(name);
        this.version = Values.text(version);
        this.os = Values.text(os);
        this.osVersion = Values.text(osVersion);
    }

    @CheckForNull
    public String getName() {
        return name;
    }

    @CheckForNull
    public String getVersion() {
        return version;
    }

    @CheckForNull
    public String getOs() {
        return os;
    }

    @CheckForNull
    public String getOsVersion() {
        return osVersion;
    }

    @CheckForNull
    public String getProfile() {
        return profile;
    }

    @DataBoundSetter
    public void setProfile(@CheckForNull String profile) {
        this.profile = Values.text(profile);
    }

    @CheckForNull
    public String getArch() {
        return arch;
    }

    @DataBoundSetter
    public void setArch(@CheckForNull String arch) {
        this.arch = Values.text(arch);
    }

    @CheckForNull
    public String getDescription() {
        return description;
    }

    @DataBoundSetter
    public void setDescription(@CheckForNull String description) {
        this.description = Values.text(description);
    }

    @CheckForNull
    public String getOrg() {
        return org;
    }

    @DataBoundSetter
    public void setOrg(@CheckForNull String org) {
        this.org = Values.text(org);
    }

    @CheckForNull
    public String getKeyboard() {
        return keyboard;
    }

    @DataBoundSetter
    public void setKeyboard(@CheckForNull String keyboard) {
        this.keyboard = Values.text(keyboard);
    }

    @CheckForNull
    public String getTimezone() {
        return timezone;
    }

    @DataBoundSetter
    public void setTimezone(@CheckForNull String timezone) {
        this.timezone = Values.text(timezone);
    }

    @CheckForNull
    public String getSshKeys() {
        return sshKeys;
    }

    @DataBoundSetter
    public void setSshKeys(@CheckForNull Object sshKeys) {
        this.sshKeys = Values.text(sshKeys);
    }

    @CheckForNull
    public String getRootPasswordCredentialsId() {
        return rootPasswordCredentialsId;
    }

    @DataBoundSetter
    public void setRootPasswordCredentialsId(@CheckForNull String rootPasswordCredentialsId) {
        this.rootPasswordCredentialsId = Values.text(rootPasswordCredentialsId);
    }

    @CheckForNull
    public String getUpdateTo() {
        return updateTo;
    }

    @DataBoundSetter
    public void setUpdateTo(@CheckForNull String updateTo) {
        this.updateTo = Values.text(updateTo);
    }

    @CheckForNull
    public String getIfExists() {
        return ifExists;
    }

    @DataBoundSetter
    public void setIfExists(@CheckForNull String ifExists) {
        this.ifExists = Values.text(ifExists);
    }

    @Override
    Operation operation(Parameters parameters) throws UForgeException {
        return new CreateTemplate(parameters);
    }

    @Override
    String secretParameter() {
        return "rootPasswordCredentialsId";
    }

    @Extension
    public static final class DescriptorImpl extends SystemFields {
        @Override
        public String getFunctionName() {
            return "uforgeCreateTemplate";
        }

        @Override
        public String getDisplayName() {
            return Messages.CreateTemplate_displayName();
        }

        @POST
        public FormValidation doCheckVersion(@AncestorInPath @CheckForNull Item item, @QueryParameter String value) {
            return Form.check(item, "version", value, given -> given.required("version"));
        }

        @POST
        public ComboBoxModel doFillIfExistsItems(@AncestorInPath @CheckForNull Item item) {
            return Form.choices(item, "reset", "keep", "replace", "fail");
        }

        @POST
        public ListBoxModel doFillRootPasswordCredentialsIdItems(
                @AncestorInPath @CheckForNull Item item,
                @QueryParameter String server,
                @QueryParameter String url,
                @QueryParameter String rootPasswordCredentialsId) {
            return CredentialsUse.SECRET.list(item, urlOf(server, url), rootPasswordCredentialsId);
        }
    }
}
