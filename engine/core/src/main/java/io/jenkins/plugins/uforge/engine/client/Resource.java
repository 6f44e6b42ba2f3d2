package io.jenkins.plugins.uforge.engine.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.UForgeException;
import java.io.Serializable;
import java.net.URLEncoder;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.http.client.utils.URLEncodedUtils;

/**
 * A path and query relative to the base URL, percent-encoded as the vendor's SDK encodes them, since the signature
 * covers the encoded text.
 */
public record Resource(String path, String query) implements Serializable {
    public static Resource of(String... segments) {
        return new Resource("", "").slash(segments);
    }

    /** Reads a relative path with an optional query, typed as plain text: {@code users/me/appliances?count=5}. */
    public static Resource parse(String text) throws UForgeException {
        String[] parts = text.strip().split("\\?", 2);
        List<String> segments = Stream.of(parts[0].split("/"))
                .filter(segment -> !segment.isEmpty())
                .toList();
        if (segments.isEmpty() || parts[0].contains("://") || segments.contains("..") || segments.contains(".")) {
            throw new UForgeException("Give a path relative to the API's base URL, such as users/LOGIN/appliances.");
        }
        Resource resource = of(segments.toArray(String[]::new));
        if (parts.length > 1 && !parts[1].isEmpty()) {
            for (String parameter : parts[1].split("&")) {
                String[] pair = parameter.split("=", 2);
                resource = resource.with(pair[0], pair.length > 1 ? pair[1] : "");
            }
        }
        return resource;
    }

    /** Appends segments. Each stays one segment whatever it holds. */
    public Resource slash(String... segments) {
        String tail = Stream.of(segments).map(Resource::encodeSegment).collect(Collectors.joining("/"));
        return new Resource(path.isEmpty() ? tail : path + "/" + tail, query);
    }

    public Resource with(String name, String value) {
        String parameter = encodeParameter(name) + "=" + encodeParameter(value);
        return new Resource(path, query.isEmpty() ? parameter : query + "&" + parameter);
    }

    @Override
    public String toString() {
        return query.isEmpty() ? path : path + "?" + query;
    }

    /** A server would read dots alone as a step in the path, and a semicolon as the start of a parameter. */
    private static String encodeSegment(String text) {
        return text.matches("\\.\\.?")
                ? text.replace(".", "%2E")
                : URLEncodedUtils.formatSegments(text).substring(1).replace(";", "%3B");
    }

    private static String encodeParameter(String text) {
        return URLEncoder.encode(text, UTF_8).replace("*", "%2A").replace("%7E", "~");
    }
}
