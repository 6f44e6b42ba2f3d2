package io.jenkins.plugins.uforge.engine;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Matches what a user typed against what exists, and suggests the nearest choices after a miss. */
public final class Names {
    private static final int MOST_CHOICES = 12;

    private Names() {}

    /** The items of exactly that name, else those that differ only in case and outer spaces. */
    public static <T> List<T> matching(String wanted, Collection<T> items, Function<T, String> name) {
        List<T> exact =
                items.stream().filter(item -> name.apply(item).equals(wanted)).toList();
        return exact.isEmpty()
                ? items.stream()
                        .filter(item -> fold(name.apply(item)).equals(fold(wanted)))
                        .toList()
                : exact;
    }

    /**
     * The one item of that name.
     *
     * @param kind what is being named, such as "format"
     */
    public static <T> T pick(String kind, String wanted, Collection<T> items, Function<T, String> name)
            throws UForgeException {
        List<T> found = matching(wanted, items, name);
        if (found.isEmpty()) {
            throw new UForgeException("Unknown " + kind + " '" + wanted + "'. "
                    + choices(wanted, items.stream().map(name).toList()));
        }
        if (found.size() > 1) {
            throw new UForgeException("The " + kind + " '" + wanted + "' is ambiguous: it matches "
                    + quoted(found.stream().map(name).toList()) + ". Use the exact name, or rename one of them.");
        }
        return found.get(0);
    }

    /** A sentence that offers the choices, nearest first. */
    public static String choices(String wanted, Collection<String> names) {
        List<String> sorted = byDistance(wanted, names);
        if (sorted.isEmpty()) {
            return "There are none to choose from.";
        }
        if (sorted.size() <= MOST_CHOICES) {
            return "Choices: " + quoted(sorted) + ".";
        }
        return "Nearest of " + sorted.size() + " choices: " + quoted(sorted.subList(0, MOST_CHOICES)) + ".";
    }

    /** Up to three names that could be what was meant. */
    public static List<String> near(String wanted, Collection<String> names) {
        int tolerance = Math.max(2, wanted.length() / 3);
        return byDistance(wanted, names).stream()
                .filter(name -> fold(name).contains(fold(wanted)) || distance(fold(wanted), fold(name)) <= tolerance)
                .limit(3)
                .toList();
    }

    public static String quoted(Collection<String> names) {
        return names.stream().map(name -> "'" + name + "'").collect(Collectors.joining(", "));
    }

    private static List<String> byDistance(String wanted, Collection<String> names) {
        String folded = fold(wanted);
        Map<String, Integer> distances = new HashMap<>();
        names.forEach(name -> distances.put(name, distance(folded, fold(name))));
        return distances.keySet().stream()
                .sorted(Comparator.comparing((String name) -> !fold(name).contains(folded))
                        .thenComparing(distances::get)
                        .thenComparing(Comparator.naturalOrder()))
                .toList();
    }

    private static String fold(String name) {
        return name.strip().toLowerCase(Locale.ROOT);
    }

    /** Levenshtein distance. */
    private static int distance(String a, String b) {
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 1; i <= a.length(); i++) {
            int diagonal = row[0];
            row[0] = i;
            for (int j = 1; j <= b.length(); j++) {
                int substitution = diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(substitution, Math.min(row[j], row[j - 1]) + 1);
            }
        }
        return row[b.length()];
    }
}
