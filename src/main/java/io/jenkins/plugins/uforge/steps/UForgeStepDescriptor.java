package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.AbortException;
import hudson.FilePath;
import hudson.model.Item;
import hudson.model.Run;
import hudson.model.TaskListener;
import hudson.util.ComboBoxModel;
import hudson.util.HttpResponses;
import hudson.util.ListBoxModel;
import io.jenkins.plugins.uforge.config.UForgeConfiguration;
import io.jenkins.plugins.uforge.config.UForgeServer;
import io.jenkins.plugins.uforge.credentials.CredentialsUse;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.forms.Choices;
import io.jenkins.plugins.uforge.forms.Form;
import io.jenkins.plugins.uforge.forms.FormCheck;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.sf.json.JSONArray;
import org.jenkinsci.plugins.structs.describable.CustomDescribableModel;
import org.jenkinsci.plugins.structs.describable.DescribableModel;
import org.jenkinsci.plugins.structs.describable.UninstantiatedDescribable;
import org.jenkinsci.plugins.workflow.steps.Step;
import org.jenkinsci.plugins.workflow.steps.StepDescriptor;
import org.jvnet.localizer.Localizable;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.AncestorInPath;
import org.kohsuke.stapler.HttpResponse;
import org.kohsuke.stapler.QueryParameter;
import org.kohsuke.stapler.StaplerRequest2;
import org.kohsuke.stapler.verb.POST;

/** What every step's descriptor has: strict binding of a script's arguments, and the answers to its form. */
@Restricted(NoExternalUse.class)
public abstract class UForgeStepDescriptor extends StepDescriptor implements CustomDescribableModel {
    /** A longer list would not fit into its field. */
    private static final int MOST_CHOICES_SHOWN = 4;

    private final String functionName;
    private final Localizable displayName;
    private final Parameters.Reader<Operation> operation;

    UForgeStepDescriptor(String functionName, Localizable displayName, Parameters.Reader<Operation> operation) {
        this.functionName = functionName;
        this.displayName = displayName;
        this.operation = operation;
        ReferenceTypes.declare(clazz);
    }

    @Override
    public final String getFunctionName() {
        return functionName;
    }

    @Override
    public final String getDisplayName() {
        return displayName.toString();
    }

    final Parameters.Reader<Operation> operation() {
        return operation;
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

    /** What an empty field shows of its choices. */
    public final String choicesText(String field) {
        List<String> choices = Choices.fixed(operation, field);
        return choices.size() > MOST_CHOICES_SHOWN ? "" : String.join(" / ", choices);
    }

    /** Answers {@code checks.js} with the HTML to show at each field. */
    @POST
    public final HttpResponse doCheckForm(@AncestorInPath @CheckForNull Item item, StaplerRequest2 request)
            throws UForgeException, InterruptedException {
        Map<String, String> notes = new HashMap<>();
        if (Form.isPermitted(item)) {
            FormCheck.of(form(item, request)).forEach((field, note) -> notes.put(field, note.renderHtml()));
        }
        return HttpResponses.okJSON(notes);
    }

    /** Answers {@code choice.js}. */
    @POST
    public final ComboBoxModel doFillChoices(
            @AncestorInPath @CheckForNull Item item, StaplerRequest2 request, @QueryParameter String field)
            throws InterruptedException {
        return Form.isPermitted(item) ? new ComboBoxModel(Choices.of(form(item, request), field)) : new ComboBoxModel();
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

    /** For credential domains; empty if it is not known yet. */
    static String urlOf(String server, String url) {
        return UForgeConfiguration.get().getServers().stream()
                .filter(it -> it.getName().equals(server))
                .map(UForgeServer::getUrl)
                .findFirst()
                .orElse(url);
    }

    /** The browser sends this step's form after those of the steps before it. They are bound as saving would bind them. */
    private static Form form(@CheckForNull Item item, StaplerRequest2 request) {
        List<Form> forms = new ArrayList<>();
        for (UForgeStep step :
                request.bindJSONToList(UForgeStep.class, JSONArray.fromObject(request.getParameter("forms")))) {
            forms.add(new Form(item, step.getDescriptor().getFunctionName(), step::request, forms));
        }
        return forms.get(forms.size() - 1);
    }
}
