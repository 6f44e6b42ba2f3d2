package io.jenkins.plugins.uforge.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Reporter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Results go to standard output, and all else to standard error. No foreign text can drive the terminal. */
final class Output implements Reporter {
    private static final int BAR_WIDTH = 20;
    private static final String ERASE_LINE = "\r\033[K";
    /** With wrapping off, a bar stays on one line however narrow the terminal is. */
    private static final String WRAP_OFF = "\033[?7l";

    private static final String WRAP_ON = "\033[?7h";

    private final PrintStream out;
    private final PrintStream err;
    private final boolean terminal;
    private boolean barShown;

    /** @param terminal whether standard error is one */
    Output(PrintStream out, PrintStream err, boolean terminal) {
        this.out = out;
        this.err = err;
        this.terminal = terminal;
    }

    @Override
    public void log(String line) {
        explain(Text.oneLine(line));
    }

    @Override
    public synchronized void progress(Progress progress) {
        if (!terminal) {
            Reporter.super.progress(progress);
            return;
        }
        int filled = Math.max(0, Math.min(100, progress.percent())) * BAR_WIDTH / 100;
        String bar = "[" + "#".repeat(filled) + "-".repeat(BAR_WIDTH - filled) + "] ";
        String left = progress.timeLeft().isEmpty() ? "" : ", " + progress.timeLeft();
        String text = Text.oneLine(progress.subject() + ": " + progress.state() + left);
        // All that does not fit lands in the last column, where the final space blanks it.
        err.print(ERASE_LINE
                + WRAP_OFF
                + String.format(Locale.ROOT, "%s%3d%% %s ", bar, progress.percent(), text)
                + WRAP_ON);
        barShown = true;
    }

    /** A message that may have several lines. */
    synchronized void explain(String message) {
        eraseBar();
        err.println(Text.lines(message));
    }

    synchronized void result(String text) throws UForgeException {
        eraseBar();
        out.print(Text.lines(text));
        endResult();
    }

    /** Streams it, since a result may list tens of thousands of files. */
    synchronized void json(Object value) throws IOException {
        eraseBar();
        new ObjectMapper()
                .writer(new InvisibleEscapes())
                .without(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
                .writeValue(new OutputStreamWriter(out, StandardCharsets.UTF_8), value);
        endResult();
    }

    /** Lets whoever reads standard output go on while this process does. */
    synchronized void endResults() {
        out.close();
    }

    private void endResult() throws UForgeException {
        out.println();
        if (out.checkError()) {
            throw new UForgeException("The result could not be written to standard output.");
        }
    }

    private void eraseBar() {
        if (barShown) {
            err.print(ERASE_LINE);
            barShown = false;
        }
    }
}
