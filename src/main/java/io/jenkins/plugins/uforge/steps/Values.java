package io.jenkins.plugins.uforge.steps;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Util;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.workflow.packages.AddPackages;
import java.io.Serializable;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jenkinsci.plugins.structs.describable.UninstantiatedDescribable;

/** Between what users write, the text that a job stores, and what Snippet Generator shows. */
final class Values {
    private Values() {}

    /** A list becomes lines. Null if blank. */
    @CheckForNull
    static String text(@CheckForNull Object value) {
        return Util.fixEmptyAndTrim(
                value instanceof Collection<?> items
                        ? items.stream().map(item -> Objects.toString(item, "")).collect(Collectors.joining("\n"))
                        : Objects.toString(value, ""));
    }

    /** A list becomes one line, since a form's text box drops line breaks. Null if blank. */
    @CheckForNull
    static String globs(@CheckForNull Object value) {
        String text = text(value);
        return text == null ? null : text.replaceAll("[\\r\\n]+", ", ");
    }

    /** Null if it is the default, so that snippets leave it out. */
    @CheckForNull
    static String unless(boolean byDefault, @CheckForNull Object flag) {
        return String.valueOf(byDefault).equals(text(flag)) ? null : text(flag);
    }

    /** A flag or a count as such; anything else, such as a variable, as it is. */
    @CheckForNull
    static Object typed(@CheckForNull String text) {
        if (text != null && text.matches("true|false")) {
            return Boolean.valueOf(text);
        }
        return text != null && text.matches("0|[1-9]\\d{0,8}") ? (Object) Integer.valueOf(text) : text;
    }

    /** A map stays one, since its values may hold line breaks. */
    @CheckForNull
    static Serializable settings(@CheckForNull Object value) {
        if (!(value instanceof Map<?, ?> given)) {
            return text(value);
        }
        LinkedHashMap<String, String> map = new LinkedHashMap<>();
        given.forEach((key, item) -> map.put(String.valueOf(key), Objects.toString(item, "")));
        return map.isEmpty() ? null : map;
    }

    /** Lists as lists and settings as a map, as one would write them in a Pipeline. */
    static Object idiomatic(String name, Object value) {
        Parameters parameters = new Parameters(Map.of(name, value));
        try {
            return switch (name) {
                case "packages", "remove" -> parameters.list(name, AddPackages.SEPARATOR);
                case "only", "except" -> items(parameters, name, ",|\\R");
                case "settings", "variables", "customData" -> new TreeMap<>(parameters.map(name));
                case "users" -> ((List<?>) value).stream().map(Values::user).toList();
                default -> value;
            };
        } catch (UForgeException e) {
            // A variable may yet expand to settings; if it does not, the build says what is wrong.
            return value;
        }
    }

    private static List<Object> items(Parameters parameters, String name, String separator) {
        return parameters.list(name, separator).stream().map(Values::typed).toList();
    }

    private static Map<String, Object> user(Object row) {
        Map<String, Object> user = new TreeMap<>(((UninstantiatedDescribable) row).getArguments());
        Parameters given = new Parameters(user);
        user.computeIfPresent("sshKeys", (name, keys) -> given.list(name, "\\R"));
        user.computeIfPresent("groups", (name, groups) -> given.list(name, AddPackages.SEPARATOR));
        return user;
    }

    static Object expand(Object value, UnaryOperator<String> expander) {
        if (value instanceof Map<?, ?> map) {
            Map<Object, Object> expanded = new LinkedHashMap<>();
            map.forEach((key, item) -> expanded.put(expand(key, expander), expand(item, expander)));
            return expanded;
        }
        if (value instanceof Collection<?> items) {
            return items.stream().map(item -> expand(item, expander)).toList();
        }
        return value instanceof String text ? expander.apply(text) : value;
    }
}
