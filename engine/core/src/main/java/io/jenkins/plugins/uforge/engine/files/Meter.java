package io.jenkins.plugins.uforge.engine.files;

import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.Streaming;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/** Counts, checksums and reports the bytes of one transfer. */
final class Meter implements Streaming.Observer {
    private static final Duration UPDATE_INTERVAL = Duration.ofMillis(200);
    private static final Duration LEAST_LOG_INTERVAL = Duration.ofSeconds(10);
    private static final int LOG_STEP_PERCENT = 10;

    private final String label;
    private final Consumer<Progress> progress;
    private final List<MessageDigest> digests;
    private long total;
    private long bytes;
    private long started;
    private Duration updated = Duration.ZERO;
    private Duration logged = Duration.ZERO;
    private int loggedPercent;

    Meter(String label, Consumer<Progress> progress, List<MessageDigest> digests) {
        this.label = label;
        this.progress = progress;
        this.digests = digests;
    }

    @Override
    public void begin(long length) {
        total = length;
        bytes = 0;
        started = System.nanoTime();
        digests.forEach(MessageDigest::reset);
    }

    @Override
    public void passed(byte[] buffer, int length) {
        bytes += length;
        for (MessageDigest digest : digests) {
            digest.update(buffer, 0, length);
        }
        Duration elapsed = Duration.ofNanos(System.nanoTime() - started);
        if (elapsed.minus(updated).compareTo(UPDATE_INTERVAL) >= 0) {
            updated = elapsed;
            report(elapsed);
        }
    }

    long bytes() {
        return bytes;
    }

    private void report(Duration elapsed) {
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
