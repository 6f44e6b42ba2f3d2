package io.jenkins.plugins.uforge.simulator.http;

import io.jenkins.plugins.uforge.simulator.Exchange;
import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.common.Urls;
import io.jenkins.plugins.uforge.simulator.xml.Values;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import io.jenkins.plugins.uforge.simulator.xml.XmlReader;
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
public record ApiRequest(
        String method,
        String baseUrl,
        RequestUri target,
        Map<String, String> headers,
        Map<String, String> variables,
        String body,
        InputStream stream) {

    public Optional<String> header(String name) {
        return Optional.ofNullable(headers.get(name));
    }

    public List<String> parameters(String name) {
        return target.parameters().getOrDefault(name, List.of());
    }

    /** The values of a parameter that holds URIs, each relative to the base even if it was sent whole. */
    public List<String> uris(String name) {
        return parameters(name).stream()
                .map(uri -> uri.replaceFirst("^https?://[^/]+/(api|ufws)/", ""))
                .toList();
    }

    public Optional<String> parameter(String name) {
        return parameters(name).stream().findFirst();
    }

    public boolean flag(String name) {
        return parameter(name).map(text -> Values.flag(name, text)).orElse(false);
    }

    public Optional<String> variable(String name) {
        return Optional.ofNullable(variables.get(name));
    }

    /** The object whose ID is in the path variable; 404 if the lookup gives null. */
    public <T> T find(String variable, String kind, Function<Long, T> lookup) {
        String id = variable(variable).orElseThrow();
        return Optional.of(id)
                .filter(Values::isNumber)
                .map(Long::valueOf)
                .map(lookup)
                .orElseThrow(() -> Refusal.notFound(kind + " " + id));
    }

    /** The body, which must be XML under one of these roots. */
    public Xml xml(String... roots) {
        if (!header("Content-Type").orElse("").startsWith("application/xml")) {
            throw new Refusal(Refusal.Reason.WRONG_MEDIA_TYPE, "Content-Type must be application/xml");
        }
        Xml xml = XmlReader.read(body);
        if (!List.of(roots).contains(xml.name())) {
            throw Refusal.invalid("The root must be " + String.join(" or ", roots) + ", not " + xml.name());
        }
        return xml;
    }

    public Exchange toExchange() {
        return new Exchange(
                method, target.path(), Urls.decodeQuery(target.rawQuery()), target.parameters(), headers, body, 0);
    }

    public ApiRequest withBody(String text) {
        return new ApiRequest(method, baseUrl, target, headers, variables, text, stream);
    }
}
