package io.jenkins.plugins.uforge.engine.templatefile.parse;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A mapping in a template file, read leniently. What is wrong is noted and read as absent, so that checking goes on.
 *
 * @param label how messages name it
 */
public record Section(String label, Item item, Problems problems) {
    public int line() {
        return item.line();
    }

    /** The key's line, or this section's if it is absent. */
    public int line(String key) {
        return get(key).line();
    }

    public Set<String> keys() {
        return item.members().keySet();
    }

    public Item get(String key) {
        return item.members().getOrDefault(key, Item.empty(Item.Kind.NULL, line()));
    }

    public boolean has(String key) {
        return get(key).kind() != Item.Kind.NULL;
    }

    public void set(String key, String text) {
        item.members().put(key, new Item(Item.Kind.TEXT, line(key), text));
    }

    /** Sets a number or a flag, which is written without quotes. */
    public void setBare(String key, Object value) {
        item.members().put(key, new Item(Item.Kind.BARE, line(key), value.toString()));
    }

    /** Gives a key an empty list, unless it has a value. */
    public void openList(String key, int line) {
        if (!has(key)) {
            item.members().put(key, Item.empty(Item.Kind.LIST, line));
        }
    }

    /** An entry of that name, for a list of this section. */
    public Section entry(String name, int line) {
        Section entry = new Section(label, Item.empty(Item.Kind.MAP, line), problems);
        entry.set("name", name);
        return entry;
    }

    /** Adds an entry to the list under a key. */
    public void append(String key, Section entry) {
        openList(key, entry.item.line());
        get(key).items().add(entry.item);
    }

    /** Reads another spelling of a key as that key. */
    public void rename(String from, String to) {
        if (has(from) && has(to)) {
            problem(from, "'" + from + "' and '" + to + "' mean the same. Remove one.");
        } else if (has(from)) {
            item.members().put(to, get(from));
        }
        item.members().remove(from);
    }

    public void problem(String key, String message) {
        problems.add(line(key), message);
    }

    public void warn(String key, String message) {
        problems.warn(line(key), message);
    }

    /** Empty if absent. */
    public String text(String key) {
        if (get(key).kind() == Item.Kind.LIST || get(key).kind() == Item.Kind.MAP) {
            problem(key, "'" + key + "' must be a single value. Put quotes around one that starts with '[' or '{'.");
        }
        get(key).requireFilled(problems);
        return get(key).text().strip();
    }

    /** One line of text, which is left without its outer spaces. */
    public String required(String key) {
        String text = text(key);
        if (!text.equals(Text.oneLine(text))) {
            problem(key, "'" + key + "' must be one line without control characters.");
            return "";
        }
        if (text.isEmpty() && get(key).items().isEmpty() && get(key).members().isEmpty()) {
            missing(key);
        } else if (!text.equals(get(key).text())) {
            set(key, text);
        }
        return text;
    }

    public void missing(String key) {
        if (item.kind() == Item.Kind.MAP) {
            problem(
                    key,
                    label + " needs '" + key + "'."
                            + misspelling(key, keys())
                                    .map(near -> " Change '" + near + "' to '" + key + "'.")
                                    .orElse(""));
        }
    }

    /** Another key that could be meant as this one. */
    static Optional<String> misspelling(String key, Collection<String> keys) {
        return Names.near(key, keys).stream()
                .filter(near -> !near.equals(key) && Math.abs(near.length() - key.length()) <= 2)
                .findFirst();
    }

    /** The mapping under a key. If the key is absent, the mapping is empty and its required keys are not reported. */
    public Section section(String key) {
        return child("'" + key + "'", get(key));
    }

    public List<Section> list(String key) {
        if (has(key) && get(key).kind() != Item.Kind.LIST) {
            problem(key, "'" + key + "' must be a list. In YAML, start each entry with '- '.");
        }
        return get(key).items().stream()
                .map(entry -> child(
                        "An entry of '" + key + "'",
                        entry.kind() == Item.Kind.NULL ? Item.empty(Item.Kind.MAP, entry.line()) : entry))
                .toList();
    }

    /** One of the choices, which is left in their spelling; empty if absent. */
    public String choice(String key, String... choices) throws IOException, InterruptedException {
        String choice = read(key, value -> value.choice(key, choices)).orElse("");
        if (!choice.isEmpty()) {
            set(key, choice);
        }
        return choice;
    }

    /** Leaves each of these flags as true or false, however it was written. */
    public void flags(String... keys) throws IOException, InterruptedException {
        for (String key : keys) {
            normalise(key, value -> value.flag(key).orElse(null));
        }
    }

    /** Leaves a size as a number of MB. */
    public void megabytes(String key, int least) throws IOException, InterruptedException {
        normalise(key, value -> value.megabytes(key, least));
    }

    public void numbers(String... keys) throws IOException, InterruptedException {
        for (String key : keys) {
            normalise(
                    key,
                    value -> value.matching(key, "\\d{1,10}", "a whole number").isEmpty()
                            ? null
                            : Long.valueOf(value.text(key)));
        }
    }

    /** Reads a value by the rules of a step's parameters. Their messages quote it, so it must be no secret. */
    private <T> Optional<T> read(String key, Reading<T> reading) throws IOException, InterruptedException {
        Parameters value = new Parameters(Map.of(key, text(key)));
        return problems.check(line(key), () -> reading.of(value));
    }

    private void normalise(String key, Reading<?> reading) throws IOException, InterruptedException {
        read(key, reading).ifPresent(value -> setBare(key, value));
    }

    private Section child(String name, Item value) {
        if (value.kind() != Item.Kind.MAP && value.kind() != Item.Kind.NULL) {
            problems.add(value.line(), name + " must hold keys and values, as in 'name: value'.");
        }
        return new Section(name, value, problems);
    }

    private interface Reading<T> {
        @CheckForNull
        T of(Parameters value) throws UForgeException;
    }
}
