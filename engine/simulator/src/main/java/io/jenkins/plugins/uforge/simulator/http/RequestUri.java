package io.jenkins.plugins.uforge.simulator.http;

import io.jenkins.plugins.uforge.simulator.common.Urls;
import java.net.URI;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The path and query of a request, relative to the base URL.
 *
 * @param rawPath as sent; it keeps its leading slash if it is outside the base
 * @param segments of the path, decoded
 */
public record RequestUri(String rawPath, String rawQuery, List<String> segments, Map<String, List<String>> parameters) {
    public static final String BASE = "/api";

    public static RequestUri of(URI uri) {
        String absolute = Objects.requireNonNullElse(uri.getRawPath(), "/");
        String path = absolute.startsWith(BASE + "/") ? absolute.substring(BASE.length() + 1) : absolute;
        String query = Objects.requireNonNullElse(uri.getRawQuery(), "");
        List<String> segments = Stream.of(path.split("/")).map(Urls::decodePath).toList();
        return new RequestUri(path, query, segments, parse(query));
    }

    private static Map<String, List<String>> parse(String query) {
        Map<String, List<String>> parameters = new LinkedHashMap<>();
        for (String pair : query.isEmpty() ? new String[0] : query.split("&")) {
            String[] parts = pair.split("=", 2);
            parameters
                    .computeIfAbsent(Urls.decodeQuery(parts[0]), name -> new ArrayList<>())
                    .add(parts.length == 2 ? Urls.decodeQuery(parts[1]) : "");
        }
        parameters.replaceAll((name, values) -> List.copyOf(values));
        return Collections.unmodifiableMap(parameters);
    }

    boolean isInsideBase() {
        return !rawPath.startsWith("/");
    }

    public String path() {
        return String.join("/", segments);
    }

    /** Path and query exactly as sent. */
    public String raw() {
        return rawQuery.isEmpty() ? rawPath : rawPath + "?" + rawQuery;
    }
}
