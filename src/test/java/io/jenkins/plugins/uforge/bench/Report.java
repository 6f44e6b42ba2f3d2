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

/** Collects the rows that {@code scripts/bench} prints. */
final class Report {
    private Report() {}

    static void row(String work, String ours, String baseline) throws IOException {
        Files.writeString(
                Path.of("target/bench.md"),
                "| " + work + " | " + ours + " | " + baseline + " |\n",
                StandardOpenOption.CREATE,
                StandardOpenOption.APPEND);
    }

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    static double seconds(Callable<?> work) throws Exception {
        long start = System.nanoTime();
        work.call();
        return (System.nanoTime() - start) / 1e9;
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
        row(work, spread(own) + format(": %.2f times the baseline", median(own) / median(other)), spread(other));
    }

    private static String spread(List<Double> seconds) {
        return format("%.1f s (%.1f to %.1f)", median(seconds), Collections.min(seconds), Collections.max(seconds));
    }

    private static double median(List<Double> seconds) {
        return seconds.stream().sorted().toList().get(seconds.size() / 2);
    }
}
