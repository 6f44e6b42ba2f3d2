package io.jenkins.plugins.uforge.simulator.query;

import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** A FIQL value, in which {@code *} stands for any text. */
public final class Glob {
    private final List<String> parts;
    private final boolean ignoreCase;

    Glob(String pattern, boolean ignoreCase) {
        this.ignoreCase = ignoreCase;
        parts = List.of(fold(pattern).split("\\*", -1));
    }

    /** The only text that matches, if there is just one. */
    Optional<String> literal() {
        return parts.size() == 1 && !ignoreCase ? Optional.of(parts.get(0)) : Optional.empty();
    }

    /** What every match starts with. */
    String prefix() {
        return ignoreCase ? "" : parts.get(0);
    }

    boolean matches(String candidate) {
        String text = fold(candidate);
        String first = parts.get(0);
        if (parts.size() == 1) {
            return text.equals(first);
        }
        if (!text.startsWith(first)) {
            return false;
        }
        int position = first.length();
        for (String part : parts.subList(1, parts.size() - 1)) {
            int found = text.indexOf(part, position);
            if (found < 0) {
                return false;
            }
            position = found + part.length();
        }
        String last = parts.get(parts.size() - 1);
        return text.length() - last.length() >= position && text.endsWith(last);
    }

    private String fold(String text) {
        return ignoreCase ? text.toLowerCase(Locale.ROOT) : text;
    }
}
