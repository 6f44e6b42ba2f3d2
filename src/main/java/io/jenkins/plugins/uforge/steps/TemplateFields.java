package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.model.Item;
import hudson.util.ComboBoxModel;
import hudson.util.FormValidation;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.TimeZones;
import io.jenkins.plugins.uforge.forms.Form;
import io.jenkins.plugins.uforge.forms.TemplateCheck;
import java.io.IOException;
import java.util.stream.Stream;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.AncestorInPath;
import org.kohsuke.stapler.QueryParameter;
import org.kohsuke.stapler.verb.POST;

/** The form fields that name a template's base and set its system up. */
@Restricted(NoExternalUse.class)
public abstract class TemplateFields extends SystemFields {
    @POST
    public FormValidation doCheckVersion(@AncestorInPath @CheckForNull Item item, @QueryParameter String value) {
        return Form.check(item, "version", value, given -> given.required("version"));
    }

    @POST
    public ComboBoxModel doFillIfExistsItems(@AncestorInPath @CheckForNull Item item) {
        return Form.choices(item, "reset", "keep", "replace", "fail");
    }

    @POST
    public ComboBoxModel doFillUpdateToItems(@AncestorInPath @CheckForNull Item item) {
        return Form.choices(item, "security", "available", "now");
    }

    @POST
    public ComboBoxModel doFillFirewallItems(@AncestorInPath @CheckForNull Item item) {
        return Form.choices(item, "true", "false");
    }

    @POST
    public ComboBoxModel doFillSelinuxItems(@AncestorInPath @CheckForNull Item item) {
        return Form.choices(item, "enforcing", "permissive", "disabled");
    }

    @POST
    public ComboBoxModel doFillTimezoneItems(@AncestorInPath @CheckForNull Item item) {
        return Form.choices(
                item,
                Stream.concat(Stream.of("UTC"), TimeZones.listed().stream()).toArray(String[]::new));
    }

    @POST
    public FormValidation doCheckKeyboard(@AncestorInPath @CheckForNull Item item, @QueryParameter String value) {
        return new TemplateCheck(item).field("keyboard", value);
    }

    @POST
    public FormValidation doCheckTimezone(@AncestorInPath @CheckForNull Item item, @QueryParameter String value) {
        return new TemplateCheck(item).field("timezone", value);
    }

    @POST
    public FormValidation doCheckSshKeys(@AncestorInPath @CheckForNull Item item, @QueryParameter String value) {
        return new TemplateCheck(item).field("sshKeys", value);
    }

    @POST
    public FormValidation doCheckFirewall(@AncestorInPath @CheckForNull Item item, @QueryParameter String value) {
        return new TemplateCheck(item).field("firewall", value);
    }

    @POST
    public FormValidation doCheckSelinux(@AncestorInPath @CheckForNull Item item, @QueryParameter String value) {
        return new TemplateCheck(item).field("selinux", value);
    }

    @POST
    public FormValidation doCheckKernelParameters(
            @AncestorInPath @CheckForNull Item item, @QueryParameter String value) {
        return new TemplateCheck(item).field("kernelParameters", value);
    }

    @POST
    public FormValidation doCheckUpdateTo(@AncestorInPath @CheckForNull Item item, @QueryParameter String value) {
        return new TemplateCheck(item).field("updateTo", value);
    }

    @POST
    public ComboBoxModel doFillBaseItems(
            @AncestorInPath @CheckForNull Item item,
            @QueryParameter String server,
            @QueryParameter String url,
            @QueryParameter String credentialsId)
            throws InterruptedException {
        return new Form(item, server, url, credentialsId)
                .offer(catalogue -> templates(catalogue).map(Element::name));
    }

    @POST
    public ComboBoxModel doFillBaseVersionItems(
            @AncestorInPath @CheckForNull Item item,
            @QueryParameter String server,
            @QueryParameter String url,
            @QueryParameter String credentialsId,
            @QueryParameter String base)
            throws InterruptedException {
        return new Form(item, server, url, credentialsId).offer(catalogue -> templates(catalogue)
                .filter(template -> template.name().equalsIgnoreCase(base.strip()))
                .map(template -> StoredTemplate.of(template).version()));
    }

    @POST
    public FormValidation doCheckBase(
            @AncestorInPath @CheckForNull Item item, @QueryParameter String value, @QueryParameter String os) {
        // A variable may turn out to be empty.
        boolean both = Form.isLiteral(value) && Form.isLiteral(os);
        return Form.isPermitted(item) && both
                ? FormValidation.error(Messages.Form_systemOrBase())
                : FormValidation.ok();
    }

    private static Stream<Element> templates(Catalogue catalogue) throws IOException, InterruptedException {
        UForgeClient client = catalogue.client();
        return client.list(client.user("appliances"), "appliances/appliance").stream();
    }
}
