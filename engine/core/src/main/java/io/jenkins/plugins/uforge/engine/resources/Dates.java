package io.jenkins.plugins.uforge.engine.resources;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.Optional;

/** Dates as users and servers write them. */
public final class Dates {
    private static final DateTimeFormatter FORMS = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .appendOptional(DateTimeFormatter.RFC_1123_DATE_TIME)
            // That formatter leaves the parser lenient, which would read the offset +02:00 as a time.
            .parseStrict()
            .appendPattern("[EEE MMM d H:mm:ss z uuuu][uuuu-M-d][uuuu/M/d][M-d-uuuu][['T'][ ]H:mm[:ss[")
            .appendFraction(ChronoField.NANO_OF_SECOND, 1, 9, true)
            .appendPattern("]]][ ]['UTC']['GMT'][XXX][X][z]['['VV']']")
            .parseDefaulting(ChronoField.HOUR_OF_DAY, 0)
            .toFormatter(Locale.US)
            .withResolverStyle(ResolverStyle.STRICT)
            .withZone(ZoneOffset.UTC);

    private Dates() {}

    /**
     * A date with an optional time, in UTC unless it says otherwise: ISO 8601, {@code 2014-05-14 00:00 UTC}, hammr's
     * month-first {@code 01-30-2014}, the date of an HTTP header, or milliseconds since 1970.
     */
    public static Optional<Instant> parse(String text) {
        String date = text.strip().replaceAll("\\s+", " ");
        try {
            return Optional.of(
                    date.matches("\\d{12,13}")
                            ? Instant.ofEpochMilli(Long.parseLong(date))
                            : FORMS.parse(date, Instant::from));
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }
}
