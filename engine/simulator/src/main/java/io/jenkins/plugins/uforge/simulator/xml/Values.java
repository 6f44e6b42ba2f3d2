package io.jenkins.plugins.uforge.simulator.xml;

import io.jenkins.plugins.uforge.simulator.common.Refusal;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;

/** The text forms of the schema's simple types. */
public final class Values {
    private static final DateTimeFormatter DATE_TIME = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    private Values() {}

    public static String format(Object value) {
        return value instanceof Instant instant ? DATE_TIME.format(instant) : value.toString();
    }

    public static boolean flag(String field, String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw Refusal.invalid(field + " must be true or false, not '" + text + "'");
        };
    }

    /** Every number in the API is a size, a count or an ID, so none is negative. */
    public static long number(String field, String text) {
        if (!isNumber(text.strip())) {
            throw Refusal.invalid(field + " must be a whole number, not '" + text + "'");
        }
        return Long.parseLong(text.strip());
    }

    public static boolean isNumber(String text) {
        return !text.isEmpty() && text.length() <= 18 && text.chars().allMatch(c -> c >= '0' && c <= '9');
    }
}
