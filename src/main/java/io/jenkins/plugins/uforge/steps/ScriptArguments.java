package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.AbortException;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.execution.StepInput;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jenkinsci.plugins.structs.describable.DescribableModel;
import org.jenkinsci.plugins.structs.describable.DescribableParameter;

/** Prepares a Pipeline's arguments for binding, and refuses those that binding would lose or misread. */
final class ScriptArguments {
    private ScriptArguments() {}

    /** @param receiver what takes the arguments, as a message calls it */
    static Map<String, Object> bind(DescribableModel<?> model, String receiver, Map<?, ?> arguments)
            throws AbortException {
        Map<String, Object> bound = new HashMap<>();
        for (Map.Entry<?, ?> argument : arguments.entrySet()) {
            String name = String.valueOf(argument.getKey());
            DescribableParameter parameter = model.getParameter(name);
            if (parameter == null) {
                throw unknown(model, receiver, name);
            }
            refuseWhatBindingWouldHide(name, argument.getValue());
            bound.put(name, convert(parameter, argument.getValue()));
        }
        // The engine then says which one is missing.
        model.getParameters().stream()
                .filter(DescribableParameter::isRequired)
                .forEach(required -> bound.putIfAbsent(required.getName(), ""));
        return bound;
    }

    @CheckForNull
    private static Object convert(DescribableParameter parameter, @CheckForNull Object value) throws AbortException {
        if (parameter.getName().equals("users")) {
            return users(value);
        }
        if (parameter.getErasedType() == String.class) {
            return Values.text(value);
        }
        // Structs takes every key of a map for a String.
        return value instanceof Map ? Values.settings(value) : value;
    }

    private static List<Map<String, Object>> users(@CheckForNull Object value) throws AbortException {
        List<Map<String, Object>> users = new ArrayList<>();
        if (value == null || "".equals(value)) {
            return users;
        }
        for (Object entry : value instanceof Collection<?> entries ? entries : List.of(value)) {
            String receiver = Messages.Step_userEntry(users.size() + 1);
            if (!(entry instanceof Map<?, ?> user)) {
                throw new AbortException(Messages.Step_userNotAMap(receiver));
            }
            users.add(bind(DescribableModel.of(TemplateUser.class), receiver, user));
        }
        return users;
    }

    private static AbortException unknown(DescribableModel<?> model, String receiver, String name) {
        String message = Messages.Step_unknownParameter(
                receiver,
                Text.oneLine(name),
                model.getParameters().stream()
                        .map(DescribableParameter::getName)
                        .collect(Collectors.joining(", ")));
        return new AbortException(
                name.matches("(?i).*passw(or)?d") ? message + " " + Messages.Step_literalPassword() : message);
    }

    private static void refuseWhatBindingWouldHide(String name, @CheckForNull Object value) throws AbortException {
        if (name.equals("mode") && value instanceof Number) {
            throw new AbortException(Messages.Step_numericMode());
        }
        // Once bound, an empty ID could not be told from an omitted one.
        if (Values.text(value) == null
                && Stream.of(StepInput.values())
                        .anyMatch(input -> input.parameter().equals(name))) {
            throw new AbortException(Messages.Input_empty(name));
        }
        // An environment variable that is not set is null, and would build a file with a gap in it.
        if (name.equals("variables") && value instanceof Map<?, ?> variables) {
            for (Map.Entry<?, ?> variable : variables.entrySet()) {
                if (variable.getValue() == null) {
                    throw new AbortException(
                            Messages.Step_nullVariable(Text.oneLine(String.valueOf(variable.getKey()))));
                }
            }
        }
    }
}
