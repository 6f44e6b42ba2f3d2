package io.jenkins.plugins.uforge.engine.resources;

import java.util.List;
import java.util.Locale;

/** How recent an earlier build's image must be to serve a template. The marker keeps it for the steps that generate. */
public enum UpdatePolicy {
    /** None of its packages has a newer build. */
    AVAILABLE,
    /** None of its packages has a security update. */
    SECURITY,
    /** It has the base's date, or else as for {@link #AVAILABLE}. */
    BASE,
    /** It has the template's date. */
    DATE,
    /** No earlier build's image will do. */
    NOW;

    /** What {@code updateTo} takes in place of a date. */
    public static final List<String> WORDS = List.of("available", "security", "now");

    public static final String NOT_ON_WINDOWS =
            "A Windows template takes no 'updateTo', since it has no packages. Remove it.";

    public static boolean isWord(String updateTo) {
        return WORDS.contains(updateTo.toLowerCase(Locale.ROOT));
    }

    /** @param updateTo a word, a date, or empty for the default */
    public static UpdatePolicy of(String updateTo) {
        if (isWord(updateTo)) {
            return valueOf(updateTo.toUpperCase(Locale.ROOT));
        }
        return updateTo.isEmpty() ? AVAILABLE : DATE;
    }

    /** Whether a new template gets a package date that is given, and not today's. */
    public boolean fixesDate() {
        return this == DATE || this == BASE;
    }
}
