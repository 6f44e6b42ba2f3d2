package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.client.Element;
import java.time.Instant;
import java.util.Optional;

/** A template or a software component: something whose description can hold our marker. */
public interface Markable {
    Element element();

    Marker marker();

    /** Its version just as the server spells it. */
    default String listedVersion() {
        return element().text("version");
    }

    /** As the server writes the time. */
    default String created() {
        return element().text("created");
    }

    /** Empty if the server gives no date. */
    default Optional<Instant> lastChange() {
        return Dates.parse(element().text("lastModified")).or(() -> Dates.parse(created()));
    }
}
