package io.jenkins.plugins.uforge.engine.files;

import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.Text;
import java.io.OutputStream;
import java.time.Duration;
import java.util.function.Consumer;
import org.apache.commons.io.output.CountingOutputStream;

/** Counts the bytes of one transfer as they are written, and reports its progress. */
final class ProgressStream extends CountingOutputStream {
    private static final Duration UPDATE_INTERVAL = Duration.ofMillis(200);
    private static final Duration LEAST_LOG_INTERVAL = Duration.ofSeconds(10);
    private static final int LOG_STEP_PERCENT = 10;

    private final String label;
    private final Consumer<Progress> progress;
    private final long total;
    private final long started = System.nanoTime();
    private Duration updated = Duration.ZERO;
    private Duration logged = Duration.ZERO;
    private int loggedPercent;

    /** @param total the length of the transfer, or -1 if it is not known */
    ProgressStream(OutputStream out, long total, String label, Consumer<Progress> progress) {
        super(out);
        this.total = total;
        this.label = label;
        this.progress = progress;
    }

    @Override
    protected void afterWrite(int length) {
        Duration elapsed = Duration.ofNanos(System.nanoTime() - started);
        if (elapsed.minus(updated).compareTo(UPDATE_INTERVAL) >= 0) {
            updated = elapsed;
            report(elapsed);
        }
    }

    private void report(Duration elapsed) {
        long bytes = getByteCount();
        int percent = total > 0 ? (int) (bytes * 100 / total) : 0;
        boolean milestone = elapsed.minus(logged).compareTo(LEAST_LOG_INTERVAL) >= 0
                && (total < 0 || percent >= loggedPercent + LOG_STEP_PERCENT);
        if (milestone) {
            logged = elapsed;
            loggedPercent = percent;
        }
        progress.accept(new Progress(
                label, Text.bytes(bytes) + (total > 0 ? " of " + Text.bytes(total) : ""), percent, elapsed, milestone));
    }
}
