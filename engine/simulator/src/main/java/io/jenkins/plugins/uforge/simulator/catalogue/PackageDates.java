package io.jenkins.plugins.uforge.simulator.catalogue;

import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.xml.Values;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads the date at which packages resolve. The WADL calls it both a date and a timestamp, and gives no format. */
public final class PackageDates {
    /** The forms that each switch allows. The first that is on counts. */
    private static final List<Map.Entry<Quirk, String>> OTHER_FORMS = List.of(
            Map.entry(Quirk.UPDATE_AT_DATE_TIME_ONLY, "[\\d-]+T.*"),
            Map.entry(Quirk.UPDATE_AT_MILLIS_ONLY, "\\d+"),
            Map.entry(Quirk.UPDATE_AT_ANY_FORM, ".*"));

    /** The form of the only other date that the WADL has in a query. */
    private static final String USUAL_FORM = "\\d{4}-\\d\\d-\\d\\d \\d\\d:\\d\\d:\\d\\d";

    /** The year comes first or last, and a time without a zone is in UTC. */
    private static final DateTimeFormatter PLAIN = new DateTimeFormatterBuilder()
            .appendPattern("[uuuu-MM-dd][MM-dd-uuuu][ HH:mm[:ss]][ 'UTC'][ 'GMT']")
            .parseDefaulting(ChronoField.HOUR_OF_DAY, 0)
            .toFormatter(Locale.ROOT)
            .withResolverStyle(ResolverStyle.STRICT);

    private PackageDates() {}

    /** A query parameter, in the form that this server takes. */
    public static Instant parseAt(String text, Settings settings) {
        String form = OTHER_FORMS.stream()
                .filter(only -> settings.has(only.getKey()))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(USUAL_FORM);
        if (!text.matches(form)) {
            throw notADate(text);
        }
        return Values.isNumber(text) ? Instant.ofEpochMilli(Long.parseLong(text)) : parse(text);
    }

    /** An ISO date and time with an offset, or any spelling that the vendor's manuals and exports show. */
    public static Instant parse(String text) {
        try {
            return text.matches("[\\d-]+T.*")
                    ? OffsetDateTime.parse(text).toInstant().truncatedTo(ChronoUnit.MILLIS)
                    : LocalDateTime.parse(text, PLAIN).toInstant(ZoneOffset.UTC);
        } catch (DateTimeParseException e) {
            throw notADate(text);
        }
    }

    private static Refusal notADate(String text) {
        return Refusal.invalid("'" + text + "' is not a valid date");
    }
}
