package io.jenkins.plugins.uforge.forms;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.model.Item;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.ParameterReport;
import io.jenkins.plugins.uforge.engine.operation.ParameterReport.Problem;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.resources.catalogue.Catalogue;
import io.jenkins.plugins.uforge.execution.StepInput;
import io.jenkins.plugins.uforge.execution.StepRequest;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import jenkins.model.Jenkins;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** One step's form as it is being filled in, after the forms of the steps that come before it in the job. */
@Restricted(NoExternalUse.class)
public final class Form {
    private static final Duration CALL_LIMIT = Duration.ofSeconds(5);
    private static final Set<String> GIVE_A_TEMPLATE = Set.of("uforgeCreateTemplate", "uforgeBuild", "uforgeFindImage");
    private static final Set<String> GIVE_AN_IMAGE = Set.of("uforgeGenerateImage", "uforgeBuild", "uforgeFindImage");

    @CheckForNull
    private final Item item;

    private final String step;
    private final StepRequest typed;
    private final StepRequest withoutVariables;
    private final List<Form> earlier;

    /**
     * @param step the step's name in a Pipeline
     * @param request gives what the step would ask for, if its variables were expanded in a given way
     */
    public Form(
            @CheckForNull Item item,
            String step,
            Function<UnaryOperator<String>, StepRequest> request,
            List<Form> earlier) {
        this.item = item;
        this.step = step;
        this.earlier = List.copyOf(earlier);
        typed = request.apply(UnaryOperator.identity());
        withoutVariables = request.apply(
                text -> text.lines().filter(line -> !hasVariable(line)).collect(Collectors.joining("\n")));
    }

    public static boolean isPermitted(@CheckForNull Item item) {
        return item == null ? Jenkins.get().hasPermission(Jenkins.ADMINISTER) : item.hasPermission(Item.CONFIGURE);
    }

    static boolean hasVariable(String value) {
        return value.contains("$");
    }

    /** Whether a value is there, and will be the same when the build runs. */
    static boolean isLiteral(String value) {
        return !value.isBlank() && !hasVariable(value);
    }

    @CheckForNull
    Item item() {
        return item;
    }

    String step() {
        return step;
    }

    Map<String, Object> values() {
        return typed.values();
    }

    Parameters given() {
        return Parameters.unchecked(values());
    }

    String text(String field) {
        return given().text(field);
    }

    /** The values that will be the same when the build runs. */
    Parameters literals() {
        return Parameters.unchecked(withoutVariables.values());
    }

    /**
     * What the operation would refuse. A variable may turn out to be empty or not, so a problem counts only if the
     * operation finds it both with the variables and without them.
     */
    List<Problem> problems() {
        return problems(withoutVariables).stream()
                .filter(problems(typed)::contains)
                .toList();
    }

    Parameters.Reader<Operation> operation() {
        return typed.constructor();
    }

    /** The earlier step whose template or image this one works on, as far as the job's form shows that. */
    Optional<Form> source() {
        return inputId().isEmpty() ? latestMaker() : Optional.empty();
    }

    /** Whether a build can learn the server from an earlier step or build, if this step names none. */
    boolean mayInheritServer() {
        return typed.input().isPresent() && !isLiteral(inputId())
                || !text("job").isEmpty();
    }

    /** The server that a build would use, before this step's own credentials are applied. */
    Endpoint server() throws UForgeException {
        if (hasVariable(text("server") + text("url"))) {
            throw new UForgeException(Messages.Form_connectionVaries());
        }
        Optional<Endpoint> named = Endpoint.named(text("server"), text("url"));
        if (named.isPresent()) {
            return named.get();
        }
        Optional<Form> maker = mayInheritServer() ? latestMaker() : Optional.empty();
        return maker.isPresent() ? maker.get().endpoint() : Endpoint.byDefault();
    }

    /** For the domains of credentials; empty if the server is not known. */
    String urlIfKnown() {
        try {
            return server().url();
        } catch (UForgeException e) {
            return "";
        }
    }

    /** Makes no request. The caller has checked the user's permission. */
    Catalogue connect() throws UForgeException {
        UForgeClient client = endpoint().connect(item);
        client.limitCallsTo(CALL_LIMIT);
        return new Catalogue(client);
    }

    private Endpoint endpoint() throws UForgeException {
        if (hasVariable(text("credentialsId"))) {
            throw new UForgeException(Messages.Form_connectionVaries());
        }
        return server().as(text("credentialsId"));
    }

    private String inputId() {
        return typed.input().map(input -> text(input.parameter())).orElse("");
    }

    private Optional<Form> latestMaker() {
        Set<String> makers = typed.input()
                .map(input -> input == StepInput.IMAGE ? GIVE_AN_IMAGE : GIVE_A_TEMPLATE)
                .orElse(Set.of());
        boolean namesServer = !(text("server") + text("url")).isEmpty();
        return earlier.stream()
                .filter(form -> makers.contains(form.step)
                        && !Text.flag(form.text("dryRun")).orElse(false))
                .filter(form -> !namesServer || sharesServerWith(form))
                .reduce((before, after) -> after);
    }

    private boolean sharesServerWith(Form other) {
        try {
            return server().isSameServer(other.server());
        } catch (UForgeException e) {
            return false;
        }
    }

    private static List<Problem> problems(StepRequest request) {
        Map<String, Object> values = new HashMap<>(request.values());
        // A build supplies the ID of the latest template or image, and any number will do in its place.
        request.input().ifPresent(input -> values.putIfAbsent(input.parameter(), "1"));
        return ParameterReport.of(request.constructor(), values).problems();
    }
}
