package io.jenkins.plugins.uforge.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** Collects the rows that {@code scripts/bench} prints. */
final class Report {
    private Report() {}

    static void row(String work, String ours, String baseline) throws IOException {
        append("work", List.of("Work", "Ours", "Baseline"), List.of(work, ours, baseline));
    }

    static void step(List<String> stepAndInput, List<String> costs) throws IOException {
        append(
                "steps",
                List.of("Step", "Input", "Pipeline (floor)", "Freestyle (floor)", "Command line (floor)"),
                Stream.concat(stepAndInput.stream(), costs.stream()).toList());
    }

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    static double seconds(Callable<?> work) throws Exception {
        long start = System.nanoTime();
        work.call();
        return (System.nanoTime() - start) / 1e9;
    }

    static double quickest(Callable<?> work) throws Exception {
        double least = Double.MAX_VALUE;
        for (int round = 0; round < 5; round++) {
            least = Math.min(least, seconds(work));
        }
        return least;
    }

    static void race(String work, Callable<Double> ours, Callable<Double> baseline) throws Exception {
        race(work, 3, ours, baseline);
    }

    /** Runs the two alternately, so that a drifting machine favours neither, and reports the medians. */
    static void race(String work, int rounds, Callable<Double> ours, Callable<Double> baseline) throws Exception {
        List<Double> own = new ArrayList<>();
        List<Double> other = new ArrayList<>();
        for (int round = 0; round < rounds; round++) {
            own.add(ours.call());
            other.add(baseline.call());
        }
        compare(work, own, other);
    }

    static void compare(String work, List<Double> own, List<Double> other) throws IOException {
        row(work, spread(own) + format(": %.2f times the baseline", median(own) / median(other)), spread(other));
    }

    private static void append(String table, List<String> headings, List<String> cells) throws IOException {
        Path file = Path.of("target/bench-" + table + ".md");
        if (!Files.exists(file)) {
            Files.writeString(file, "\n" + line(headings) + line(Collections.nCopies(headings.size(), "---")));
        }
        Files.writeString(file, line(cells), StandardOpenOption.APPEND);
    }

    private static String line(List<String> cells) {
        return "| " + String.join(" | ", cells) + " |\n";
    }

    private static String spread(List<Double> seconds) {
        String pattern = median(seconds) < 1 ? "%.2f s (%.2f to %.2f)" : "%.1f s (%.1f to %.1f)";
        return format(pattern, median(seconds), Collections.min(seconds), Collections.max(seconds));
    }

    private static double median(List<Double> seconds) {
        List<Double> sorted = seconds.stream().sorted().toList();
        return (sorted.get((sorted.size() - 1) / 2) + sorted.get(sorted.size() / 2)) / 2;
    }
}
