package io.jenkins.plugins.uforge.engine.templatefile.parse;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Fills {@code ${NAME}} in the values of files that have been parsed already, so that no value can change a file's
 * structure. Each value is read once: a placeholder inside a variable's value stays text.
 */
public final class Placeholders {
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^${}]{1,100})}");
    private static final long MOST_CHARACTERS = 4L * Document.LARGEST;

    private final Map<String, String> variables;
    private final Set<String> used = new HashSet<>();
    private long characters;

    public Placeholders(Map<String, String> variables) {
        this.variables = variables;
    }

    /** The step's {@code variables}. Errors quote no value. */
    public static Map<String, String> given(Parameters parameters) throws UForgeException {
        Map<String, String> variables = parameters.map("variables");
        for (String name : variables.keySet()) {
            if (!PLACEHOLDER.matcher("${" + name + "}").matches()) {
                throw new UForgeException("'" + Text.oneLine(name) + "' cannot be a name in 'variables'."
                        + " To fill ${VERSION}, give the name VERSION.");
            }
        }
        return variables;
    }

    /** Warnings about variables that filled nothing, or that filled something with nothing. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        variables.forEach((name, value) -> {
            if (!used.contains(name)) {
                warnings.add("The variable '" + name + "' is not used: no value in the file holds ${" + name + "}.");
            } else if (value.isEmpty()) {
                warnings.add("The variable '" + name + "' is empty, so ${" + name + "} is filled with nothing.");
            }
        });
        return warnings;
    }

    /** The item with its placeholders filled. Lists and maps are changed in place. */
    Item fill(Item item, String key, Problems problems) {
        item.items().replaceAll(entry -> fill(entry, key, problems));
        item.members().replaceAll((name, value) -> fill(value, name, problems));
        if (item.kind() != Item.Kind.TEXT) {
            return item;
        }
        String filled = PLACEHOLDER
                .matcher(item.text())
                .replaceAll(found -> Matcher.quoteReplacement(value(found.group(1), item, key, problems)));
        return new Item(Item.Kind.TEXT, item.line(), filled);
    }

    private String value(String name, Item item, String key, Problems problems) {
        String placeholder = "${" + name + "}";
        if (!variables.containsKey(name)) {
            // Within a real password, what looks like a placeholder is a part of the secret.
            boolean nameable = !Item.isSecret(key) || item.text().equals(placeholder) || name.matches("[A-Z_]{4,}\\d*");
            problems.warn(
                    item.line(), nameable ? leftOver(name, key) : "'" + key + "' holds ${...}, which stays as it is.");
            return placeholder;
        }
        used.add(name);
        characters += variables.get(name).length();
        if (characters > MOST_CHARACTERS) {
            problems.add(1, "The variables add more than " + Text.bytes(MOST_CHARACTERS) + " of text. Use less.");
            return placeholder;
        }
        return variables.get(name);
    }

    private String leftOver(String name, String key) {
        return "${" + name + "} is not filled, so '" + key + "' keeps it as literal text. "
                + (key.equals("password")
                        ? "For root, remove the line and give 'rootPasswordCredentialsId'. Give other values in 'variables'."
                        : "Give '" + name + "' in 'variables'.")
                + Problems.suggestion(name, variables.keySet());
    }
}
