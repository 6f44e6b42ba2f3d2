package io.jenkins.plugins.uforge.simulator;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** An answer. Routes give an entity, which {@link Representation} turns into the payload. */
record Reply(int status, Map<String, String> headers, Optional<Xml> entity, Payload payload) {

    static Reply of(int status, Xml entity) {
        return new Reply(status, Map.of(), Optional.of(entity), Payload.of(""));
    }

    static Reply ok(Xml entity) {
        return of(200, entity);
    }

    static Reply created(Xml entity) {
        return of(201, entity);
    }

    static Reply empty(int status) {
        return raw(status, Map.of(), Payload.of(""));
    }

    static Reply raw(int status, Map<String, String> headers, Payload payload) {
        return new Reply(status, Map.copyOf(headers), Optional.empty(), payload);
    }

    /** An error page, as a proxy or the web container gives. */
    static Reply html(int status, String title) {
        return of(Fault.Page.html(status, title));
    }

    static Reply of(Fault.Page page) {
        return raw(page.status(), page.headers(), Payload.of(page.body()));
    }

    Reply with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Reply(status, more, entity, payload);
    }

    Reply with(Xml newEntity, Payload newPayload) {
        return new Reply(status, headers, Optional.of(newEntity), newPayload);
    }

    /** Makes this the answer to a conditional GET. */
    Reply modifiedAt(Instant time) {
        return with("Last-Modified", DateTimeFormatter.RFC_1123_DATE_TIME.format(time.atOffset(ZoneOffset.UTC)));
    }
}
