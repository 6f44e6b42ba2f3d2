package io.jenkins.plugins.uforge.execution;

import hudson.model.Run;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.record.BranchPath;
import io.jenkins.plugins.uforge.record.BuildRecord;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/**
 * What a step asks for, before the build has filled in what it leaves out.
 *
 * @param values the parameters that were given
 * @param secretParameter the parameter that names a root password or a cloud secret; empty if the step has none
 */
@Restricted(NoExternalUse.class)
public record StepRequest(
        Map<String, Object> values,
        Optional<StepInput> input,
        String secretParameter,
        Parameters.Reader<Operation> constructor,
        Lookup lookup) {
    /** An operation, and its server if the step or the build names one. */
    public record Work(Operation operation, Optional<Endpoint> endpoint) {}

    /** Completes a step's work with what only Jenkins knows. */
    public interface Lookup {
        Lookup NONE = (work, given, run) -> work;

        Work complete(Work work, Parameters given, Run<?, ?> run) throws IOException;
    }

    /** An operation that is ready for its first tick. */
    record Prepared(Operation operation, StepConnection connection) {}

    /** Makes no request and waits for nothing, so it may run on the Pipeline's own thread. */
    Prepared prepare(Run<?, ?> run, BranchPath branchPath) throws IOException {
        try {
            return fillIn(run, branchPath);
        } catch (UForgeException e) {
            BuildReporter.refused(run, e);
            throw e;
        }
    }

    private Prepared fillIn(Run<?, ?> run, BranchPath branchPath) throws IOException {
        Parameters given = new Parameters(values);
        Map<String, Object> complete = new HashMap<>(values);
        Optional<Endpoint> endpoint = Endpoint.named(given.text("server"), given.text("url"));
        if (input.isPresent()) {
            BuildRecord record = BuildRecord.peek(run);
            String parameter = input.get().parameter();
            StepInput.Found found = values.containsKey(parameter)
                    ? input.get().given(given.text(parameter), record, endpoint)
                    : input.get().latest(record, branchPath, endpoint);
            complete.put(parameter, found.id());
            endpoint = found.endpoint();
        }
        Work work = lookup.complete(new Work(constructor.read(new Parameters(complete)), endpoint), given, run);
        Endpoint chosen = work.endpoint().isPresent() ? work.endpoint().get() : Endpoint.byDefault();
        return new Prepared(
                work.operation(),
                new StepConnection(chosen.as(given.text("credentialsId")), given.text(secretParameter), branchPath));
    }
}
