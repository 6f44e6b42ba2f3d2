package io.jenkins.plugins.uforge.simulator;

import java.io.InputStream;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * A request as the routes see it.
 *
 * @param baseUrl as the client called it
 * @param headers whose names match in any case
 * @param variables what the route's path template matched
 * @param body empty for an upload, which is read from {@code stream}
 */
record Request(
        String method,
        String baseUrl,
        Target target,
        Map<String, String> headers,
        Map<String, String> variables,
        String body,
        InputStream stream) {

    Optional<String> header(String name) {
        return Optional.ofNullable(headers.get(name));
    }

    List<String> parameters(String name) {
        return target.parameters().getOrDefault(name, List.of());
    }

    /** The values of a parameter that holds URIs, each relative to the base even if it was sent whole. */
    List<String> uris(String name) {
        return parameters(name).stream()
                .map(uri -> uri.replaceFirst("^https?://[^/]+/(api|ufws)/", ""))
                .toList();
    }

    Optional<String> parameter(String name) {
        return parameters(name).stream().findFirst();
    }

    boolean flag(String name) {
        return parameter(name).map(text -> Values.flag(name, text)).orElse(false);
    }

    Optional<String> variable(String name) {
        return Optional.ofNullable(variables.get(name));
    }

    /** The object whose ID is in the path variable; 404 if the lookup gives null. */
    <T> T find(String variable, String kind, Function<Long, T> lookup) {
        String id = variable(variable).orElseThrow();
        return Optional.of(id)
                .filter(Values::isNumber)
                .map(Long::valueOf)
                .map(lookup)
                .orElseThrow(() -> Refusal.notFound(kind + " " + id));
    }

    /** The body, which must be XML under one of these roots. */
    Xml xml(String... roots) {
        if (!header("Content-Type").orElse("").startsWith("application/xml")) {
            throw new Refusal(Refusal.Reason.WRONG_MEDIA_TYPE, "Content-Type must be application/xml");
        }
        Xml xml = XmlReader.read(body);
        if (!List.of(roots).contains(xml.name())) {
            throw Refusal.invalid("The root must be " + String.join(" or ", roots) + ", not " + xml.name());
        }
        return xml;
    }

    Exchange toExchange() {
        return new Exchange(
                method, target.path(), Urls.decodeQuery(target.rawQuery()), target.parameters(), headers, body, 0);
    }

    Request withBody(String text) {
        return new Request(method, baseUrl, target, headers, variables, text, stream);
    }
}
