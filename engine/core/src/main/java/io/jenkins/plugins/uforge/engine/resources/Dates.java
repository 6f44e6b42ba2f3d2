package io.jenkins.plugins.uforge.engine.resources;

import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.format.DateTimeParseException;
import java.util.Optional;

/** Dates as users and servers write them. */
public final class Dates {
    private Dates() {}

    /** An ISO date or date and time, in UTC unless it says otherwise. */
    public static Optional<Instant> parse(String text) {
        String date = text.strip();
        try {
            return Optional.of(OffsetDateTime.parse(
                            date.contains("T") ? date.replaceAll("(T[\\d:.]+)$", "$1Z") : date + "T00:00:00Z")
                    .toInstant());
        } catch (DateTimeParseException e) {
            return Optional.empty();
        }
    }
}
