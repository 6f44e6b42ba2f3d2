package io.jenkins.plugins.uforge.engine.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.UForgeException;
import java.io.Serializable;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A URL with what authenticates it. A signed URL can be replayed, so this is never logged or saved.
 *
 * @param authorization the header's value; empty for a signed URL
 */
public record Address(URI uri, String authorization) implements Serializable {
    /** Where a redirect leads. Credentials stay behind when it leaves this origin. */
    Address redirectedTo(String location) throws UForgeException {
        URI target;
        try {
            target = uri.resolve(new URI(location));
        } catch (URISyntaxException e) {
            throw new UForgeException("The server redirected the download to an address that is not valid.");
        }
        String scheme = String.valueOf(target.getScheme());
        if (target.getHost() == null
                || !scheme.equalsIgnoreCase("https") && !scheme.equalsIgnoreCase(uri.getScheme())) {
            throw new UForgeException(
                    "The server redirected the download to an insecure address, which is not followed.");
        }
        if (ServerUrl.origin(target).equals(ServerUrl.origin(uri))) {
            return new Address(target, authorization);
        }
        List<String> ours = parameters(uri)
                .filter(it -> it.matches("(apiKey|signature)=.*"))
                .map(Address::decoded)
                .toList();
        String query =
                parameters(target).filter(it -> !ours.contains(decoded(it))).collect(Collectors.joining("&"));
        return new Address(URI.create(origin(target) + target.getRawPath() + (query.isEmpty() ? "" : "?" + query)), "");
    }

    /** Whether a target has this origin, or only moves from port 80 and HTTP to port 443 and HTTPS. */
    boolean isSameServerAs(Address target) {
        String ours = ServerUrl.origin(uri);
        String theirs = ServerUrl.origin(target.uri);
        return theirs.equals(ours) || !ours.matches(".*:\\d+") && theirs.equals(ours.replaceFirst("^http:", "https:"));
    }

    /** A sentence, after a space, for a failure that plain HTTP to a TLS port would cause. It is empty for HTTPS. */
    public static String tlsAdvice(URI uri) {
        return "http".equalsIgnoreCase(uri.getScheme())
                ? " If that port expects TLS, start the URL with https://."
                : "";
    }

    /** Scheme, host and port: the part that is safe to show. */
    @Override
    public String toString() {
        return origin(uri);
    }

    static String origin(URI uri) {
        return uri.getScheme() + "://" + uri.getHost() + (uri.getPort() < 0 ? "" : ":" + uri.getPort());
    }

    private static Stream<String> parameters(URI uri) {
        return uri.getRawQuery() == null
                ? Stream.empty()
                : Stream.of(uri.getRawQuery().split("&"));
    }

    private static String decoded(String parameter) {
        return URLDecoder.decode(parameter.replace("+", "%2B"), UTF_8);
    }
}
