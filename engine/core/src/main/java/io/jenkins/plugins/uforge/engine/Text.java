package io.jenkins.plugins.uforge.engine;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Words and figures as they appear in logs and messages. */
public final class Text {
    private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\p{Zl}\\p{Zp}\\u202A-\\u202E\\u2066-\\u2069]+");
    private static final List<String> BYTE_UNITS = List.of("KiB", "MiB", "GiB", "TiB");

    private static final int LONGEST_LOG = 64_000;
    private static final int LONGEST_LOG_LINE = 8_000;

    private Text() {}

    /** Flattens foreign text, so that it can neither forge a log line nor drive a terminal. */
    public static String oneLine(String text) {
        return CONTROLS.matcher(text).replaceAll(" ").strip();
    }

    /** As {@link #oneLine}, for a message of ours that has several lines. */
    public static String lines(String text) {
        return text.lines().map(line -> CONTROLS.matcher(line).replaceAll(" ")).collect(Collectors.joining("\n"));
    }

    public static String abbreviate(String text, int longest) {
        return text.length() > longest ? text.substring(0, longest) + "..." : text;
    }

    /**
     * A foreign log, of bounded length. Each line stands behind a bar, so that none can pass for one of ours. Of a long
     * log the middle is left out, since the cause is usually at one end.
     */
    public static String quotedLog(String log) {
        List<String> lines = Stream.of(log.strip().split("\\R"))
                .map(line -> "  | "
                        + abbreviate(
                                CONTROLS.matcher(line.replace("\t", "    "))
                                        .replaceAll(" ")
                                        .stripTrailing(),
                                LONGEST_LOG_LINE))
                .toList();
        int head = 0;
        int tail = lines.size();
        for (int length = 0; head < tail && length < LONGEST_LOG; ) {
            length += lines.get(head < lines.size() - tail ? head++ : --tail).length() + 1;
        }
        List<String> shown = new ArrayList<>(lines.subList(0, head));
        if (head < tail) {
            shown.add("  (" + count(tail - head, "line") + " left out; UForge shows the whole text)");
        }
        shown.addAll(lines.subList(tail, lines.size()));
        return String.join("\n", shown);
    }

    /** Ends foreign text with a full stop, so that another sentence can follow it. */
    public static String sentence(String text) {
        return text.isEmpty() || ".!?".indexOf(text.charAt(text.length() - 1)) >= 0 ? text : text + ".";
    }

    /** Reads a flag as people write it; empty if it is none. */
    public static Optional<Boolean> flag(String text) {
        String word = text.strip().toLowerCase(Locale.ROOT);
        return word.matches("true|yes|on|false|no|off") ? Optional.of(word.matches("true|yes|on")) : Optional.empty();
    }

    public static String count(long number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    public static String bytes(long bytes) {
        if (bytes < 1024) {
            return bytes + " B";
        }
        double value = bytes / 1024.0;
        int unit = 0;
        while (value >= 1024 && unit < BYTE_UNITS.size() - 1) {
            value /= 1024;
            unit++;
        }
        return String.format(Locale.ROOT, "%.1f %s", value, BYTE_UNITS.get(unit));
    }

    public static String duration(Duration duration) {
        if (duration.toHours() > 0) {
            return duration.toHours() + " h " + duration.toMinutesPart() + " min";
        }
        if (duration.toMinutes() > 0) {
            int seconds = duration.toSecondsPart();
            return duration.toMinutes() + " min" + (seconds == 0 ? "" : " " + seconds + " s");
        }
        return Math.max(1, duration.toSeconds()) + " s";
    }
}
