package io.jenkins.plugins.uforge.simulator;

import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;

/** Reads the date at which packages resolve. The WADL calls it both a date and a timestamp, and gives no format. */
final class PackageDates {
    private PackageDates() {}

    /** The {@code at} parameter, in the one form that a quirk allows or else in any. */
    static Instant parseAt(String text, Settings settings) {
        boolean millis = Values.isNumber(text);
        boolean dateTime = text.contains("T");
        if (settings.has(Quirk.UPDATE_AT_DATE_ONLY) && (millis || dateTime)
                || settings.has(Quirk.UPDATE_AT_DATE_TIME_ONLY) && !dateTime
                || settings.has(Quirk.UPDATE_AT_MILLIS_ONLY) && !millis) {
            throw notADate(text);
        }
        return millis ? Instant.ofEpochMilli(Long.parseLong(text)) : parse(text);
    }

    /** An ISO date, taken as its start in UTC, or an ISO date and time with an offset. */
    static Instant parse(String text) {
        try {
            return text.contains("T")
                    ? OffsetDateTime.parse(text).toInstant().truncatedTo(ChronoUnit.MILLIS)
                    : LocalDate.parse(text).atStartOfDay().toInstant(ZoneOffset.UTC);
        } catch (DateTimeParseException e) {
            throw notADate(text);
        }
    }

    private static Refusal notADate(String text) {
        return Refusal.invalid("'" + text + "' is not a valid date");
    }
}
