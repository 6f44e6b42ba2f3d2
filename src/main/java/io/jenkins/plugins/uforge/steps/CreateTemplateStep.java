package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.workflow.template.CreateTemplate;
import java.util.ArrayList;
import java.util.List;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;
import org.kohsuke.stapler.DataBoundSetter;

/** {@code uforgeCreateTemplate} */
@Restricted(NoExternalUse.class)
public final class CreateTemplateStep extends SystemStep {
    @CheckForNull
    private final String name;

    @CheckForNull
    private final String version;

    @CheckForNull
    private String description;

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

    @CheckForNull
    private String base;

    @CheckForNull
    private String baseVersion;

    @CheckForNull
    private String firewall;

    @CheckForNull
    private String selinux;

    @CheckForNull
    private String kernelParameters;

    @CheckForNull
    private List<TemplateUser> users;

    @DataBoundConstructor
    public CreateTemplateStep(@CheckForNull Object name, @CheckForNull Object version) {
        this.name = Values.text(name);
        this.version = Values.text(version);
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
    public String getDescription() {
        return description;
    }

    @DataBoundSetter
    public void setDescription(@CheckForNull String description) {
        this.description = Values.text(description);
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
    @ShownAs(String[].class)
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

    @CheckForNull
    public String getBase() {
        return base;
    }

    @DataBoundSetter
    public void setBase(@CheckForNull Object base) {
        this.base = Values.text(base);
    }

    @CheckForNull
    public String getBaseVersion() {
        return baseVersion;
    }

    @DataBoundSetter
    public void setBaseVersion(@CheckForNull Object baseVersion) {
        this.baseVersion = Values.text(baseVersion);
    }

    @CheckForNull
    public Object getFirewall() {
        return Values.typed(firewall);
    }

    @DataBoundSetter
    @ShownAs(boolean.class)
    public void setFirewall(@CheckForNull Object firewall) {
        this.firewall = Values.text(firewall);
    }

    @CheckForNull
    public String getSelinux() {
        return selinux;
    }

    @DataBoundSetter
    public void setSelinux(@CheckForNull String selinux) {
        this.selinux = Values.text(selinux);
    }

    @CheckForNull
    public String getKernelParameters() {
        return kernelParameters;
    }

    @DataBoundSetter
    @ShownAs(String[].class)
    public void setKernelParameters(@CheckForNull Object kernelParameters) {
        this.kernelParameters = Values.text(kernelParameters);
    }

    public List<TemplateUser> getUsers() {
        return users == null ? List.of() : List.copyOf(users);
    }

    @DataBoundSetter
    public void setUsers(@CheckForNull List<TemplateUser> users) {
        this.users = users == null || users.isEmpty() ? null : new ArrayList<>(users);
    }

    @Override
    String secretParameter() {
        return "rootPasswordCredentialsId";
    }

    @Extension
    public static final class DescriptorImpl extends UForgeStepDescriptor {
        public DescriptorImpl() {
            super("uforgeCreateTemplate", Messages._CreateTemplate_displayName(), CreateTemplate::new);
        }
    }
}
