package io.jenkins.plugins.uforge.engine.resources;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.ResolverStyle;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates as users and servers write them. */
public final class Dates {
    private static final Pattern MONTH_FIRST = Pattern.compile("^(\\d\\d?)-(\\d\\d?)-(\\d{4})");
    private static final Pattern YEAR_FIRST = Pattern.compile(
            "(?<year>\\d{4})[-/](?<month>\\d\\d?)[-/](?<day>\\d\\d?)"
                    + "(?:(?:T|\\s+)(?<time>\\d\\d?:\\d\\d(?::\\d\\d(?:\\.\\d{1,9})?)?))?"
                    + "\\s*(?:Z|UTC|GMT)?(?<offset>[-+]\\d\\d(?::?\\d\\d)?)?(?:\\[.*])?",
            Pattern.CASE_INSENSITIVE);

    /** Forms that name their zone or their month in words. */
    private static final List<DateTimeFormatter> WORDY = List.of(
            DateTimeFormatter.RFC_1123_DATE_TIME,
            DateTimeFormatter.ofPattern("uuuu-M-d H:mm[:ss] z", Locale.US).withResolverStyle(ResolverStyle.STRICT),
            DateTimeFormatter.ofPattern("EEE MMM d H:mm:ss z uuuu", Locale.US));

    private Dates() {}

    /**
     * A date with an optional time, in UTC unless it says otherwise: ISO 8601, {@code 2014-05-14 00:00 UTC}, hammr's
     * month-first {@code 01-30-2014}, the date of an HTTP header, or milliseconds since 1970.
     */
    public static Optional<Instant> parse(String text) {
        String date = MONTH_FIRST.matcher(text.strip()).replaceFirst("$3-$1-$2");
        if (date.matches("\\d{12,13}")) {
            return Optional.of(Instant.ofEpochMilli(Long.parseLong(date)));
        }
        Matcher parts = YEAR_FIRST.matcher(date);
        return parts.matches()
                ? ifValid(() -> instantOf(parts))
                : WORDY.stream()
                        .flatMap(form -> ifValid(() -> form.parse(date, Instant::from)).stream())
                        .findFirst();
    }

    private static Instant instantOf(Matcher parts) {
        String time = Objects.requireNonNullElse(parts.group("time"), "00:00");
        return LocalDate.of(
                        Integer.parseInt(parts.group("year")),
                        Integer.parseInt(parts.group("month")),
                        Integer.parseInt(parts.group("day")))
                .atTime(LocalTime.parse(time.replaceFirst("^(?=\\d:)", "0")))
                .toInstant(ZoneOffset.of(Objects.requireNonNullElse(parts.group("offset"), "Z")));
    }

    private static Optional<Instant> ifValid(Supplier<Instant> reading) {
        try {
            return Optional.of(reading.get());
        } catch (DateTimeException e) {
            return Optional.empty();
        }
    }
}
