package io.jenkins.plugins.uforge.simulator.http;

import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** An answer. Routes give an entity, which {@link ReplyEncoder} turns into the payload. */
public record Reply(int status, Map<String, String> headers, Optional<Xml> entity, Payload payload) {

    public static Reply of(int status, Xml entity) {
        return new Reply(status, Map.of(), Optional.of(entity), Payload.of(""));
    }

    public static Reply ok(Xml entity) {
        return of(200, entity);
    }

    public static Reply created(Xml entity) {
        return of(201, entity);
    }

    public static Reply empty(int status) {
        return raw(status, Map.of(), Payload.of(""));
    }

    public static Reply raw(int status, Map<String, String> headers, Payload payload) {
        return new Reply(status, Map.copyOf(headers), Optional.empty(), payload);
    }

    /** An error page, as a proxy or the web container gives. */
    public static Reply html(int status, String title) {
        return of(Fault.Page.html(status, title));
    }

    public static Reply of(Fault.Page page) {
        return raw(page.status(), page.headers(), Payload.of(page.body()));
    }

    public static Reply refusing(Refusal refusal, ApiRequest request, Settings settings) {
        int status = refusal.status(settings);
        RequestUri target = request.target();
        String uri = Rewording.BACKEND + "/"
                + (settings.has(Quirk.ERROR_ECHOES_SIGNATURE) ? target.raw() : target.rawPath());
        return of(
                status,
                Xml.of("uforgeError")
                        .add(Xml.of("localizedErrorMsg")
                                .add("message", refusal.getMessage())
                                .add("messageId", "SIMULATOR." + refusal.reason()))
                        .add("requestMethod", request.method())
                        .add("requestUri", uri)
                        .add("statusCode", status)
                        .add("timestamp", settings.now()));
    }

    public Reply with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Reply(status, more, entity, payload);
    }

    public Reply with(Xml newEntity, Payload newPayload) {
        return new Reply(status, headers, Optional.of(newEntity), newPayload);
    }

    /** Makes this the answer to a conditional GET. */
    public Reply modifiedAt(Instant time) {
        return with("Last-Modified", DateTimeFormatter.RFC_1123_DATE_TIME.format(time.atOffset(ZoneOffset.UTC)));
    }
}
