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

    /** Runs the two alternately, so that a drifting machine favours neither, and reports the medians of three. */
    static void race(String work, Callable<Double> ours, Callable<Double> baseline) throws Exception {
        List<Double> own = new ArrayList<>();
        List<Double> other = new ArrayList<>();
        for (int round = 0; round < 3; round++) {
            own.add(ours.call());
            other.add(baseline.call());
        }
        Collections.sort(own);
        Collections.sort(other);
        row(
                work,
                format(
                        "%.1f s (%.1f to %.1f): %.2f times the baseline",
                        own.get(1), own.get(0), own.get(2), own.get(1) / other.get(1)),
                format("%.1f s (%.1f to %.1f)", other.get(1), other.get(0), other.get(2)));
    }
}
