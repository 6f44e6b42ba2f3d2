package io.jenkins.plugins.uforge.execution;

import hudson.EnvVars;
import hudson.model.Result;
import hudson.model.Run;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Loop;
import io.jenkins.plugins.uforge.record.BuildRecord;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import jenkins.model.CauseOfInterruption;
import org.jenkinsci.plugins.workflow.steps.EnvironmentExpander;
import org.jenkinsci.plugins.workflow.steps.FlowInterruptedException;
import org.jenkinsci.plugins.workflow.steps.StepContext;

/** How the test of a running machine went wrong. That is the job's own code, so no operation gives it a row. */
record FailedTest(Result result, String reason) {
    static FailedTest ofBlock(Throwable failure, StepContext context) {
        if (failure instanceof FlowInterruptedException stop) {
            return new FailedTest(
                    stop.getResult(),
                    stop.getCauses().stream()
                            .map(CauseOfInterruption::getShortDescription)
                            .collect(Collectors.joining("\n")));
        }
        try {
            return new FailedTest(Result.FAILURE, withoutSecrets(Loop.reason(failure), context));
        } catch (IOException | InterruptedException e) {
            return new FailedTest(Result.FAILURE, "");
        }
    }

    /** A machine that never ran has had no test, and its own row says why. */
    void record(Run<?, ?> run, String key) {
        Activity.State state = result == Result.ABORTED ? Activity.State.CANCELLED : Activity.State.FAILED;
        BuildRecord.peek(run).getItems().stream()
                .filter(item -> key.equals(item.getDetails().get(Activity.MACHINE_KEY))
                        && item.getState() == Activity.State.SUCCEEDED)
                .forEach(machine -> BuildReporter.recordStep(
                        run,
                        Activity.step(Messages.Machine_testing(machine.getId()), state, Duration.ZERO)
                                .saying(reason)));
    }

    /** A {@code withCredentials} round the step masks a failure only once that has left the step. */
    private static String withoutSecrets(String text, StepContext context) throws IOException, InterruptedException {
        EnvironmentExpander expander = context.get(EnvironmentExpander.class);
        if (expander == null) {
            return text;
        }
        EnvVars variables = context.get(EnvVars.class);
        List<String> longestFirst = expander.getSensitiveVariables().stream()
                .map(name -> variables.get(name, ""))
                .filter(secret -> !secret.isEmpty())
                .sorted(Comparator.comparingInt(String::length).reversed())
                .toList();
        String masked = text;
        for (String secret : longestFirst) {
            masked = masked.replace(secret, "****");
        }
        return masked;
    }
}
