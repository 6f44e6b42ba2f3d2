package io.jenkins.plugins.uforge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.client.Route;
import java.net.URI;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the proxy variables that most command-line tools share. */
final class Proxies {
    private static final Pattern LOOPBACK =
            Pattern.compile("localhost|127(\\.\\d+){3}|\\[::1]", Pattern.CASE_INSENSITIVE);
    private static final Pattern PROXY = Pattern.compile(
            "(?:http://|(?!\\w+://))(?:(?<user>[^:/]*)(?::(?<password>.*))?@)?(?<host>[\\w.-]+|\\[[\\p{XDigit}:]+])(?::(?<port>\\d{1,5}))?/?",
            Pattern.CASE_INSENSITIVE);

    private Proxies() {}

    static Optional<Route.Proxy> of(Environment environment, URI server) throws Misuse {
        String name = server.getScheme().toUpperCase(Locale.ROOT) + "_PROXY";
        String value = inEitherCase(environment, name);
        List<Pattern> exempt = exemptions(inEitherCase(environment, "NO_PROXY"), server);
        if (value.isEmpty()
                || exempt.stream().anyMatch(it -> it.matcher(server.getHost()).matches())) {
            return Optional.empty();
        }
        Matcher proxy = PROXY.matcher(value);
        int port = proxy.matches() ? Integer.parseInt(Objects.toString(proxy.group("port"), "80")) : 0;
        if (port < 1 || port > 65_535) {
            // The value is not quoted: it might hold a password.
            throw new Misuse(name + " must have the form http://[USER:PASSWORD@]HOST:PORT.");
        }
        if (!LOOPBACK.matcher(proxy.group("host")).matches()) {
            // A proxy on another machine cannot reach this one's loopback.
            exempt.add(LOOPBACK);
        }
        return Optional.of(
                new Route.Proxy(proxy.group("host"), port, decoded(proxy, "user"), decoded(proxy, "password"), exempt));
    }

    private static String inEitherCase(Environment environment, String name) throws Misuse {
        String lower = environment.get(name.toLowerCase(Locale.ROOT));
        return (lower.isBlank() ? environment.get(name) : lower).strip();
    }

    /** A name covers its subdomains too. */
    private static List<Pattern> exemptions(String noProxy, URI server) {
        int port = server.getPort() >= 0 ? server.getPort() : "https".equalsIgnoreCase(server.getScheme()) ? 443 : 80;
        return Stream.of(noProxy.split("[,\\s]+"))
                .map(entry -> entry.replaceAll("^\\*?\\.|:" + port + "$|[\\[\\]]", ""))
                .filter(entry -> !entry.isEmpty())
                .map(entry -> entry.equals("*") ? ".*" : "(.*\\.|\\[)?" + Pattern.quote(entry) + "]?")
                .map(regex -> Pattern.compile(regex, Pattern.CASE_INSENSITIVE))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Percent-decoding in which a plus sign and a stray percent sign stand for themselves. */
    private static String decoded(Matcher proxy, String group) {
        String text = Objects.toString(proxy.group(group), "");
        return URLDecoder.decode(text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
    }
}
