package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.AbortException;
import hudson.FilePath;
import hudson.model.Item;
import hudson.model.Run;
import hudson.model.TaskListener;
import hudson.util.ComboBoxModel;
import hudson.util.FormValidation;
import hudson.util.ListBoxModel;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.config.UForgeConfiguration;
import io.jenkins.plugins.uforge.config.UForgeServer;
import io.jenkins.plugins.uforge.credentials.CredentialsUse;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.forms.Form;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jenkinsci.plugins.structs.describable.CustomDescribableModel;
import org.jenkinsci.plugins.structs.describable.DescribableModel;
import org.jenkinsci.plugins.structs.describable.UninstantiatedDescribable;
import org.jenkinsci.plugins.workflow.steps.Step;
import org.jenkinsci.plugins.workflow.steps.StepDescriptor;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.AncestorInPath;
import org.kohsuke.stapler.QueryParameter;
import org.kohsuke.stapler.verb.POST;

/** What every step's descriptor has: strict binding of a script's arguments, and the form fields that steps share. */
@Restricted(NoExternalUse.class)
public abstract class UForgeStepDescriptor extends StepDescriptor implements CustomDescribableModel {
    UForgeStepDescriptor() {
        ReferenceTypes.declare(clazz);
    }

    /** Only steps that touch files ask for a workspace, since that holds an executor. */
    boolean needsWorkspace() {
        return false;
    }

    @Override
    public final Set<? extends Class<?>> getRequiredContext() {
        return needsWorkspace()
                ? Set.of(Run.class, TaskListener.class, FilePath.class)
                : Set.of(Run.class, TaskListener.class);
    }

    /**
     * Jenkins only warns of an unknown argument, and a misspelt {@code dryRun} would then delete for real. Of the ways
     * to bind, this deprecated one alone can refuse without a stack trace.
     */
    @Override
    @SuppressWarnings("deprecation")
    public final Step newInstance(Map<String, Object> arguments) throws AbortException {
        DescribableModel<? extends Step> model = DescribableModel.of(clazz);
        return model.instantiate(ScriptArguments.bind(model, getFunctionName(), arguments), TaskListener.NULL);
    }

    @Override
    public final UninstantiatedDescribable customUninstantiate(UninstantiatedDescribable step) {
        Map<String, Object> arguments = new TreeMap<>();
        step.getArguments()
                .forEach((name, value) -> arguments.put(name, value == null ? null : Values.idiomatic(name, value)));
        return step.withArguments(arguments);
    }

    /** The label in stage views: the argument that tells one call from another. */
    @Override
    @CheckForNull
    public final String argumentsToString(Map<String, Object> arguments) {
        return Stream.of("name", "job", "format", "account", "file", "packages", "path")
                .map(arguments::get)
                .filter(Objects::nonNull)
                .map(String::valueOf)
                .findFirst()
                .orElse(null);
    }

    /** For a text area. */
    public final String settingsText(@CheckForNull Object settings) {
        return settings instanceof Map<?, ?> map
                ? map.entrySet().stream()
                        .map(entry -> entry.getKey() + "=" + entry.getValue())
                        .collect(Collectors.joining("\n"))
                : Objects.toString(settings, "");
    }

    @POST
    public ComboBoxModel doFillServerItems(@AncestorInPath @CheckForNull Item item) {
        return Form.choices(
                item,
                UForgeConfiguration.get().getServers().stream()
                        .map(UForgeServer::getName)
                        .toArray(String[]::new));
    }

    @POST
    public FormValidation doCheckServer(
            @AncestorInPath @CheckForNull Item item, @QueryParameter String value, @QueryParameter String url) {
        return Form.check(
                item,
                "server",
                value,
                given -> Endpoint.named(given.text("server"), value.isBlank() ? "" : url.strip()));
    }

    @POST
    public FormValidation doCheckUrl(@AncestorInPath @CheckForNull Item item, @QueryParameter String value) {
        return Form.isPermitted(item) && Form.isLiteral(value) ? Endpoint.checkUrl(value) : FormValidation.ok();
    }

    @POST
    public ListBoxModel doFillCredentialsIdItems(
            @AncestorInPath @CheckForNull Item item,
            @QueryParameter String server,
            @QueryParameter String url,
            @QueryParameter String credentialsId) {
        return CredentialsUse.LOGIN.list(item, urlOf(server, url), credentialsId);
    }

    @POST
    public ListBoxModel doFillRootPasswordCredentialsIdItems(
            @AncestorInPath @CheckForNull Item item,
            @QueryParameter String server,
            @QueryParameter String url,
            @QueryParameter String rootPasswordCredentialsId) {
        return CredentialsUse.SECRET.list(item, urlOf(server, url), rootPasswordCredentialsId);
    }

    @POST
    public ComboBoxModel doFillFormatItems(
            @AncestorInPath @CheckForNull Item item,
            @QueryParameter String server,
            @QueryParameter String url,
            @QueryParameter String credentialsId)
            throws InterruptedException {
        return new Form(item, server, url, credentialsId)
                .offer(catalogue -> catalogue.formats().stream().map(Element::name));
    }

    @POST
    public ComboBoxModel doFillAccountItems(
            @AncestorInPath @CheckForNull Item item,
            @QueryParameter String server,
            @QueryParameter String url,
            @QueryParameter String credentialsId)
            throws InterruptedException {
        return new Form(item, server, url, credentialsId)
                .offer(catalogue -> catalogue.accounts().stream().map(Element::name));
    }

    @POST
    public FormValidation doCheckName(@AncestorInPath @CheckForNull Item item, @QueryParameter String value) {
        return Form.check(item, "name", value, given -> given.required("name"));
    }

    @POST
    public FormValidation doCheckTimeoutMinutes(@AncestorInPath @CheckForNull Item item, @QueryParameter String value) {
        return Form.check(item, "timeoutMinutes", value, Parameters::timeout);
    }

    /** For credential domains; empty if it is not known yet. */
    static String urlOf(String server, String url) {
        return UForgeConfiguration.get().getServers().stream()
                .filter(it -> it.getName().equals(server))
                .map(UForgeServer::getUrl)
                .findFirst()
                .orElse(url);
    }
}
