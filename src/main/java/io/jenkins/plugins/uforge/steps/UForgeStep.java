package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.execution.OperationExecution;
import io.jenkins.plugins.uforge.execution.StepInput;
import io.jenkins.plugins.uforge.execution.StepRequest;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jenkinsci.plugins.structs.describable.DescribableModel;
import org.jenkinsci.plugins.workflow.steps.Step;
import org.jenkinsci.plugins.workflow.steps.StepContext;
import org.jenkinsci.plugins.workflow.steps.StepExecution;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundSetter;

/** What every step has: a connection. */
@Restricted(NoExternalUse.class)
public abstract class UForgeStep extends Step {
    @CheckForNull
    private String server;

    @CheckForNull
    private String url;

    @CheckForNull
    private String credentialsId;

    @CheckForNull
    public String getServer() {
        return server;
    }

    @DataBoundSetter
    public void setServer(@CheckForNull String server) {
        this.server = Values.text(server);
    }

    @CheckForNull
    public String getUrl() {
        return url;
    }

    @DataBoundSetter
    public void setUrl(@CheckForNull String url) {
        this.url = Values.text(url);
    }

    @CheckForNull
    public String getCredentialsId() {
        return credentialsId;
    }

    @DataBoundSetter
    public void setCredentialsId(@CheckForNull String credentialsId) {
        this.credentialsId = Values.text(credentialsId);
    }

    @Override
    public StepExecution start(StepContext context) throws IOException, InterruptedException {
        // Groovy has interpolated the arguments already.
        return OperationExecution.of(context, request(UnaryOperator.identity()));
    }

    public final StepRequest request(UnaryOperator<String> expander) {
        Map<String, Object> values = new HashMap<>();
        DescribableModel.uninstantiate2_(this).getArguments().forEach((name, value) -> {
            if (value != null) {
                values.put(name, Values.expand(value, expander));
            }
        });
        return new StepRequest(values, input(), secretParameter(), this::checkedOperation, lookup());
    }

    private Operation checkedOperation(Parameters parameters) throws UForgeException {
        Operation operation =
                ((UForgeStepDescriptor) getDescriptor()).operation().read(parameters);
        parameters.refuseUnread("server", "url", "credentialsId", secretParameter());
        return operation;
    }

    StepRequest.Lookup lookup() {
        return StepRequest.Lookup.NONE;
    }

    Optional<StepInput> input() {
        return Optional.empty();
    }

    /** The parameter that names credentials whose secret goes to the server; empty if there is none. */
    String secretParameter() {
        return "";
    }
}
