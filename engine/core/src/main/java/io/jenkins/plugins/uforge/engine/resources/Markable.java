package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.client.Element;
import java.time.Instant;
import java.util.Locale;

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

    /** True also if the server gives no date. */
    default boolean mayHaveChangedAfter(Instant limit) {
        return Dates.parse(element().text("lastModified"))
                .or(() -> Dates.parse(element().text("created")))
                .map(limit::isBefore)
                .orElse(true);
    }
}
