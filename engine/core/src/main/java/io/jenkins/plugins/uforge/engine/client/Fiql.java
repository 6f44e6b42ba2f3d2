package io.jenkins.plugins.uforge.engine.client;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Search expressions. The server documents no escape, so every doubtful character becomes a wildcard, and callers
 * must check the results again.
 */
public final class Fiql {
    private static final Pattern NOT_LATIN = Pattern.compile("(?=.*\\p{L})[\\p{L}\\p{M}\\p{N} ._\\-&&\\P{IsLatin}]+");

    /** Finds the names without Latin letters. It allows a to f and x, which numeric character references contain. */
    private static final String WITHOUT_LATIN = Stream.of("ghijklmnopqrstuvwyz".split(""))
            .map(letter -> "name!='*" + letter + "*'")
            .collect(Collectors.joining(";"));

    private Fiql() {}

    public static String like(String field, String value) {
        return field + "=='" + value.replaceAll("[^A-Za-z0-9._-]+", "*") + "'";
    }

    public static String anyName(Collection<String> names) {
        return names.stream().map(name -> like("name", name)).collect(Collectors.joining(","));
    }

    /**
     * The items of that name, and perhaps others that the query could not rule out.
     *
     * @param version empty for all
     */
    public static List<Element> named(UForgeClient client, Resource list, String itemPath, String name, String version)
            throws IOException, InterruptedException {
        String rest = version.isEmpty() ? "" : ";" + like("version", version);
        String query = like("name", name);
        if (NOT_LATIN.matcher(name).matches()) {
            // Wildcards would leave nothing of such a name. A server may misread it, so only a hit counts.
            List<Element> found = ask(client, list, itemPath, "name=='" + name.replace(' ', '*') + "'" + rest)
                    .orElse(List.of());
            if (!found.isEmpty()) {
                return found;
            }
            query = WITHOUT_LATIN;
        }
        Optional<List<Element>> found = ask(client, list, itemPath, query + rest);
        return found.isPresent() ? found.get() : client.list(list, itemPath);
    }

    /** Empty if the server does not take the query, which it may say with any error of its own. */
    public static Optional<List<Element>> ask(UForgeClient client, Resource list, String itemPath, String query)
            throws IOException, InterruptedException {
        return ifUnderstood(() -> client.list(list.with("query", query), itemPath));
    }

    /** The result of a read that only saves bytes; empty if the caller has to read the whole list instead. */
    public static <T> Optional<T> ifUnderstood(Streaming.Opener<T> read) throws IOException, InterruptedException {
        try {
            return Optional.of(read.open());
        } catch (ApiException e) {
            if (e.status() == 401 || e.status() == 403) {
                throw e;
            }
        } catch (UnavailableException e) {
            if (e.kind() != UnavailableException.Kind.FAULTY) {
                throw e;
            }
        }
        return Optional.empty();
    }
}
