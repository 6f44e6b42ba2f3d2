package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.client.Element;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;

/** A template or a software component: something whose description can hold our marker. */
public interface Markable {
    Element element();

    Marker marker();

    /** Whether the version that the server shows has that text in it, in any case. */
    default boolean hasInVersion(String lowerCase) {
        return element().text("version").toLowerCase(Locale.ROOT).contains(lowerCase);
    }

    /** False if the server does not say when. */
    default boolean wasCreatedBefore(Instant limit) {
        return Dates.parse(element().text("created")).filter(limit::isAfter).isPresent();
    }

    /** Empty if the server gives no date. */
    default Optional<Instant> lastChange() {
        return Dates.parse(element().text("lastModified"))
                .or(() -> Dates.parse(element().text("created")));
    }

    /** True also if the server gives no date. */
    default boolean mayHaveChangedAfter(Instant limit) {
        return lastChange().map(limit::isBefore).orElse(true);
    }
}
