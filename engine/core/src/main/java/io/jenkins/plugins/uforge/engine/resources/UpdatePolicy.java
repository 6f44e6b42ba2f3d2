package io.jenkins.plugins.uforge.engine.resources;

import java.util.Locale;
import java.util.stream.Stream;

/** How recent an earlier build's image must be to serve a template. The marker keeps it for the steps that generate. */
public enum UpdatePolicy {
    /** None of its packages has a newer build. */
    AVAILABLE,
    /** None of its packages has a security update. */
    SECURITY,
    /** It has the base's date, or else as for {@link #AVAILABLE}. */
    BASE,
    /** It has the template's date. */
    DATE,
    /** No earlier build's image will do. */
    NOW;

    /** A template that another release or a person made says nothing, and stays at its date. */
    public static UpdatePolicy of(StoredTemplate template) {
        return Stream.of(values())
                .filter(policy ->
                        policy.name().equalsIgnoreCase(template.marker().get(Marker.UPDATES)))
                .findFirst()
                .orElse(template.marker().has(Marker.STARTED) ? AVAILABLE : DATE);
    }

    public Marker writeTo(Marker marker) {
        return marker.with(Marker.UPDATES, this == AVAILABLE ? "" : name().toLowerCase(Locale.ROOT));
    }
}
