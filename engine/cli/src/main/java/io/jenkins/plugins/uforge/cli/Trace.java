package io.jenkins.plugins.uforge.cli;

import io.jenkins.plugins.uforge.engine.client.WireTrace;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;

/** Prints the engine's wire trace on standard error until it is closed. */
final class Trace extends Handler {
    static final String OPTION = "--trace";

    private final Output output;

    private Trace(Output output) {
        this.output = output;
    }

    static Trace start(Output output) {
        Trace trace = new Trace(output);
        WireTrace.LOGGER.setUseParentHandlers(false);
        WireTrace.LOGGER.addHandler(trace);
        WireTrace.LOGGER.setLevel(Level.FINE);
        return trace;
    }

    @Override
    public void publish(LogRecord entry) {
        output.explain(entry.getMessage());
    }

    @Override
    public void flush() {
        // Standard error is flushed after every line.
    }

    @Override
    public void close() {
        WireTrace.LOGGER.setLevel(null);
        WireTrace.LOGGER.removeHandler(this);
        WireTrace.LOGGER.setUseParentHandlers(true);
    }
}
