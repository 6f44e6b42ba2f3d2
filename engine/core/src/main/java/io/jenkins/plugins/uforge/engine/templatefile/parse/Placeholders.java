package io.jenkins.plugins.uforge.engine.templatefile.parse;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Fills {@code ${NAME}} and {@code ${NAME:-default}} in the values of files that have been parsed already, so that no value can change a file's
 * structure. Each value is read once: a placeholder inside a variable's value stays text.
 */
public final class Placeholders {
    private static final String NAME = "(?:(?!:-)[^${}]){1,100}+";
    /** Matches the escape, a placeholder with or without a default, and the start of a malformed one. */
    private static final Pattern PLACEHOLDER =
            Pattern.compile("\\$\\$\\{|\\$\\{(?:(" + NAME + ")(?::-((?:[^$}]++|\\$(?!\\{))*+))?})?");

    private static final Pattern ONLY_A_VARIABLE = Pattern.compile("\\$\\{[\\w.]+}|\\$[A-Z][A-Z_]{3,}\\d*");
    private static final String ESCAPE = " For the literal text ${, write $${.";
    private static final int MOST_NAMED_IN_A_VALUE = 10;
    private static final long MOST_CHARACTERS = 4L * Document.LARGEST;

    private final Map<String, String> variables;
    private final Set<String> used = new HashSet<>();
    /** The line of each name that was not given and took its default. */
    private final Map<String, Integer> defaulted = new LinkedHashMap<>();

    private long characters;

    public Placeholders(Map<String, String> variables) {
        this.variables = variables;
    }

    /** The step's {@code variables}. Errors quote no value. */
    public static Map<String, String> given(Parameters parameters) throws UForgeException {
        Map<String, String> variables = parameters.map("variables");
        for (String name : variables.keySet()) {
            if (!name.matches(NAME)) {
                parameters.refuse(
                        "variables",
                        "'" + Text.oneLine(name) + "' cannot be a name in 'variables'."
                                + " To fill ${VERSION}, give the name VERSION.");
            }
        }
        return variables;
    }

    /** Names the variables that filled nothing. One that seems meant for a name which took its default is an error. */
    public void reportUnused(Problems problems) {
        for (String name : variables.keySet()) {
            if (!used.contains(name)) {
                Section.misspelling(name, defaulted.keySet())
                        .ifPresentOrElse(
                                meant -> problems.add(
                                        defaulted.get(meant),
                                        "${" + meant + "} takes its default, and the variable '" + name
                                                + "' is not used. Correct its name, or remove it."),
                                () -> problems.warn(List.of("The variable '" + name
                                        + "' is not used: no value in the file holds ${" + name + "}.")));
            }
        }
    }

    /** The item with its placeholders filled. Lists and maps are changed in place. */
    Item fill(Item item, String key, Problems problems) {
        item.items().replaceAll(entry -> fill(entry, key, problems));
        item.members().replaceAll((name, value) -> fill(value, name, problems));
        if (item.kind() != Item.Kind.TEXT || !item.text().contains("$")) {
            return item;
        }
        Set<String> unfilled = new LinkedHashSet<>();
        String filled = PLACEHOLDER.matcher(item.text()).replaceAll(found -> {
            Optional<String> value = value(found, item.line(), problems);
            if (value.isEmpty() && unfilled.size() < MOST_NAMED_IN_A_VALUE) {
                unfilled.add(whyNotFilled(found, item, key));
            }
            return Matcher.quoteReplacement(value.orElse(found.group()));
        });
        if (unfilled.isEmpty()
                && Item.isSecret(key)
                && !item.text().startsWith("$${")
                && ONLY_A_VARIABLE.matcher(filled).matches()) {
            unfilled.add("'" + key + "' is only the name of a variable." + cure("NAME", key));
        }
        return new Item(Item.Kind.TEXT, item.line(), filled, List.copyOf(unfilled));
    }

    private Optional<String> value(MatchResult found, int line, Problems problems) {
        String name = found.group(1);
        if (name == null) {
            return found.group().equals("$${") ? Optional.of("${") : Optional.empty();
        }
        String value = variables.getOrDefault(name, "");
        if (variables.containsKey(name)) {
            used.add(name);
        } else if (found.group(2) != null) {
            defaulted.putIfAbsent(name, line);
        }
        // Groovy and shells turn a variable that is not set into empty text.
        if (value.isBlank()) {
            return Optional.ofNullable(found.group(2));
        }
        characters += value.length();
        if (characters > MOST_CHARACTERS) {
            problems.add(1, "The variables add more than " + Text.bytes(MOST_CHARACTERS) + " of text. Use less.");
            return Optional.of("");
        }
        return Optional.of(value);
    }

    private String whyNotFilled(MatchResult found, Item item, String key) {
        String name = found.group(1);
        // Within a real password, what looks like a placeholder is a part of the secret.
        if (name == null
                || Item.isSecret(key) && !item.text().equals(found.group()) && !name.matches("[A-Z_]{4,}\\d*")) {
            return "'" + key + "' holds a ${ that cannot be filled. Write ${NAME} or ${NAME:-default}." + ESCAPE;
        }
        if (variables.containsKey(name)) {
            return "${" + name + "} is not filled, because its variable is empty. Give it a value, or write ${" + name
                    + ":-} if it may be empty.";
        }
        return "${" + name + "} is not filled." + cure(name, key) + ESCAPE
                + Problems.suggestion(name, variables.keySet());
    }

    private static String cure(String name, String key) {
        return key.equals("password")
                ? " For root, remove the line and give 'rootPasswordCredentialsId'. Give other values in 'variables'."
                : " Give '" + name + "' in 'variables', or write ${" + name + ":-default}.";
    }
}
