package io.jenkins.plugins.uforge.simulator;

import java.util.List;
import java.util.Map;

/**
 * One request that the simulator received.
 *
 * @param path decoded and relative to the base URL, such as {@code users/guest/appliances}
 * @param query decoded, with {@code apiKey} and {@code signature}; empty if there is none
 * @param parameters the same query by name
 * @param headers of the request; names match in any case
 * @param body of the request; empty for an upload
 * @param status what the server decided to answer, even if a fault then lost the reply; 0 if it has not decided
 */
public record Exchange(
        String method,
        String path,
        String query,
        Map<String, List<String>> parameters,
        Map<String, String> headers,
        String body,
        int status) {

    /** The first value of a query parameter; empty if it was not sent. */
    public String parameter(String name) {
        return parameters.getOrDefault(name, List.of("")).get(0);
    }

    /** The value of a request header; empty if it was not sent. */
    public String header(String name) {
        return headers.getOrDefault(name, "");
    }

    /** Whether this has the method ({@code *} is any) and the expression matches the whole path. */
    public boolean matches(String wantedMethod, String pathRegex) {
        return ("*".equals(wantedMethod) || method.equals(wantedMethod)) && path.matches(pathRegex);
    }

    public Exchange answered(int answer) {
        return new Exchange(method, path, query, parameters, headers, body, answer);
    }

    @Override
    public String toString() {
        return method + " " + path + " -> " + status;
    }
}
