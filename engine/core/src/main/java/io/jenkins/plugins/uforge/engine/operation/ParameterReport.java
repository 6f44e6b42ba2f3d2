package io.jenkins.plugins.uforge.engine.operation;

import io.jenkins.plugins.uforge.engine.UForgeException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * What an operation makes of some values, found out by constructing it. Forms and commands learn its parameters here.
 *
 * @param problems all that is wrong. A build would fail with the first
 * @param choices every name that the operation reads, with the words that it takes if there are only a few
 */
public record ParameterReport(List<Problem> problems, Map<String, List<String>> choices) {
    /** @param name a parameter's name, or for a key in a list of maps, a path such as {@code users/0/shell} */
    public record Problem(String name, String message) {}

    public ParameterReport {
        problems = List.copyOf(problems);
        choices = Map.copyOf(choices);
    }

    public static ParameterReport of(Parameters.Reader<?> operation, Map<String, ?> values) {
        List<Problem> problems = new ArrayList<>();
        Parameters given = new Parameters(values, (name, message) -> problems.add(new Problem(name, message)));
        try {
            operation.read(given);
        } catch (UForgeException e) {
            // A check that throws names no parameter, and is most likely about the one that it has just read.
            String latest = given.read().keySet().stream().reduce("", (earlier, later) -> later);
            problems.add(new Problem(latest, String.valueOf(e.getMessage())));
        }
        return new ParameterReport(problems, given.read());
    }
}
