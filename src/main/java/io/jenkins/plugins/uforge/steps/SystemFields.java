package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Util;
import hudson.model.Item;
import hudson.util.ComboBoxModel;
import hudson.util.FormValidation;
import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.forms.Form;
import java.io.IOException;
import java.util.stream.Stream;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.AncestorInPath;
import org.kohsuke.stapler.QueryParameter;
import org.kohsuke.stapler.verb.POST;

/** The form fields that choose a system and its profile, each narrowing the next. */
@Restricted(NoExternalUse.class)
public abstract class SystemFields extends UForgeStepDescriptor {
    @POST
    public ComboBoxModel doFillOsItems(
            @AncestorInPath @CheckForNull Item item,
            @QueryParameter String server,
            @QueryParameter String url,
            @QueryParameter String credentialsId,
            @QueryParameter @CheckForNull String org)
            throws InterruptedException {
        return new Form(item, server, url, credentialsId, Util.fixNull(org))
                .offer(catalogue -> catalogue.systems().stream().map(Element::name));
    }

    @POST
    public FormValidation doCheckOs(
            @AncestorInPath @CheckForNull Item item,
            @QueryParameter String server,
            @QueryParameter String url,
            @QueryParameter String credentialsId,
            @QueryParameter String value,
            @QueryParameter @CheckForNull String org)
            throws InterruptedException {
        return new Form(item, server, url, credentialsId, Util.fixNull(org))
                .validate(
                        catalogue -> {
                            Names.pick(
                                    "system",
                                    value,
                                    catalogue.systems().stream()
                                            .map(Element::name)
                                            .distinct()
                                            .toList(),
                                    String::valueOf);
                            return FormValidation.ok();
                        },
                        value);
    }

    @POST
    public ComboBoxModel doFillOsVersionItems(
            @AncestorInPath @CheckForNull Item item,
            @QueryParameter String server,
            @QueryParameter String url,
            @QueryParameter String credentialsId,
            @QueryParameter String os,
            @QueryParameter @CheckForNull String org)
            throws InterruptedException {
        return new Form(item, server, url, credentialsId, Util.fixNull(org))
                .offer(catalogue -> systems(catalogue, os).map(system -> system.text("version")));
    }

    @POST
    public FormValidation doCheckOsVersion(
            @AncestorInPath @CheckForNull Item item,
            @QueryParameter String server,
            @QueryParameter String url,
            @QueryParameter String credentialsId,
            @QueryParameter String value,
            @QueryParameter String os,
            @QueryParameter String arch,
            @QueryParameter @CheckForNull String org)
            throws InterruptedException {
        return new Form(item, server, url, credentialsId, Util.fixNull(org))
                .validate(
                        catalogue -> FormValidation.ok(Catalogue.label(system(catalogue, os, value, arch))),
                        value,
                        os,
                        archOrDefault(arch));
    }

    @POST
    public ComboBoxModel doFillArchItems(
            @AncestorInPath @CheckForNull Item item,
            @QueryParameter String server,
            @QueryParameter String url,
            @QueryParameter String credentialsId,
            @QueryParameter String os,
            @QueryParameter @CheckForNull String org)
            throws InterruptedException {
        return new Form(item, server, url, credentialsId, Util.fixNull(org))
                .offer(catalogue -> systems(catalogue, os).map(system -> system.text("arch")));
    }

    @POST
    public ComboBoxModel doFillProfileItems(
            @AncestorInPath @CheckForNull Item item,
            @QueryParameter String server,
            @QueryParameter String url,
            @QueryParameter String credentialsId,
            @QueryParameter String os,
            @QueryParameter String osVersion,
            @QueryParameter String arch,
            @QueryParameter @CheckForNull String org)
            throws InterruptedException {
        return new Form(item, server, url, credentialsId, Util.fixNull(org))
                .offer(catalogue -> catalogue.profiles(system(catalogue, os, osVersion, arch)).stream()
                        .map(Element::name));
    }

    @POST
    public FormValidation doCheckProfile(
            @AncestorInPath @CheckForNull Item item,
            @QueryParameter String server,
            @QueryParameter String url,
            @QueryParameter String credentialsId,
            @QueryParameter String value,
            @QueryParameter String os,
            @QueryParameter String osVersion,
            @QueryParameter String arch,
            @QueryParameter @CheckForNull String org)
            throws InterruptedException {
        return new Form(item, server, url, credentialsId, Util.fixNull(org))
                .validate(
                        catalogue -> {
                            catalogue.profile(system(catalogue, os, osVersion, arch), value);
                            return FormValidation.ok();
                        },
                        value,
                        os,
                        osVersion,
                        archOrDefault(arch));
    }

    @POST
    public ComboBoxModel doFillOrgItems(
            @AncestorInPath @CheckForNull Item item,
            @QueryParameter String server,
            @QueryParameter String url,
            @QueryParameter String credentialsId)
            throws InterruptedException {
        return new Form(item, server, url, credentialsId).offer(catalogue -> {
            UForgeClient client = catalogue.client();
            return client.get(client.user("orgs")).all("orgs/org").stream().map(Element::name);
        });
    }

    @POST
    public FormValidation doCheckOrg(
            @AncestorInPath @CheckForNull Item item,
            @QueryParameter String server,
            @QueryParameter String url,
            @QueryParameter String credentialsId,
            @QueryParameter String value)
            throws InterruptedException {
        return new Form(item, server, url, credentialsId, value).validate(catalogue -> FormValidation.ok(), value);
    }

    private static Stream<Element> systems(Catalogue catalogue, String os) throws IOException, InterruptedException {
        return catalogue.systems().stream()
                .filter(system -> !Form.isLiteral(os) || system.name().equalsIgnoreCase(os.strip()));
    }

    private static Element system(Catalogue catalogue, String os, String version, String arch)
            throws IOException, InterruptedException {
        return catalogue.system(os, version, archOrDefault(arch));
    }

    private static String archOrDefault(String arch) {
        return arch.isBlank() ? Catalogue.DEFAULT_ARCH : arch;
    }
}
