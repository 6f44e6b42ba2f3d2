package io.jenkins.plugins.uforge.engine.client;

import java.util.Collection;
import java.util.stream.Collectors;

/**
 * Search expressions. The server documents no escape, so every doubtful character becomes a wildcard, and callers
 * must check the results again.
 */
public final class Fiql {
    private Fiql() {}

    public static String like(String field, String value) {
        return field + "=='" + value.replaceAll("[^A-Za-z0-9._-]+", "*") + "'";
    }

    public static String nameAndVersion(String name, String version) {
        return like("name", name) + ";" + like("version", version);
    }

    public static String anyName(Collection<String> names) {
        return names.stream().map(name -> like("name", name)).collect(Collectors.joining(","));
    }
}
