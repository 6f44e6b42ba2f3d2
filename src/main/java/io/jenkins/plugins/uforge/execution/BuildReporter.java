package io.jenkins.plugins.uforge.execution;

import hudson.model.Run;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Inventory;
import io.jenkins.plugins.uforge.engine.operation.Loop;
import io.jenkins.plugins.uforge.engine.operation.Reporter;
import io.jenkins.plugins.uforge.record.BuildRecord;
import io.jenkins.plugins.uforge.record.Fates;
import io.jenkins.plugins.uforge.record.InventoryFiles;
import io.jenkins.plugins.uforge.record.RecordItem;
import java.io.IOException;
import java.io.PrintStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;

/** Writes an operation's news to the console and to the build's record. */
record BuildReporter(Run<?, ?> run, Supplier<PrintStream> console, Endpoint endpoint, String stage)
        implements Reporter {
    private static final Logger LOGGER = Logger.getLogger(BuildReporter.class.getName());

    /** A step whose build was killed still says what became of its job, but the console is closed by then. */
    @Override
    public void log(String line) {
        if (run.isLogUpdated()) {
            console.get().println("[UForge] " + Text.oneLine(line));
        } else {
            LOGGER.info(() -> Text.oneLine(run.getFullDisplayName() + ": " + line));
        }
    }

    @Override
    public void record(Activity activity) throws IOException {
        if (activity.is(Activity.MADE)) {
            GoodTemplates.expect(run, endpoint);
        }
        RecordItem item = new RecordItem(endpoint, activity, stage);
        BuildRecord.of(run).put(item);
        Fates.get().notePublished(item);
    }

    @Override
    public void underWay(Optional<Activity> row) {
        BuildRecord.of(run).showWhileRunning(this, row.map(it -> new RecordItem(endpoint, it, stage)));
    }

    @Override
    public void progress(Progress progress) {
        BuildRecord.peek(run).showProgress(this, progress);
        Reporter.super.progress(progress);
    }

    @Override
    public void deleted(Activity.Kind kind, String id) {
        Fates.get().noteDeleted(endpoint, kind, id);
    }

    /** Gives a row to a step that failed before it had a session, as over a wrong parameter or missing credentials. */
    static void refused(Run<?, ?> run, Throwable failure) {
        Activity row = Activity.step(Messages.Record_startingAStep(), Activity.State.FAILED, Duration.ZERO);
        recordStep(run, row.saying(Loop.reason(failure)));
    }

    /** Never throws, since that would hide the failure that the row is about. */
    static void recordStep(Run<?, ?> run, Activity row) {
        try {
            BuildRecord.of(run).put(new RecordItem(Endpoint.NONE, row, ""));
        } catch (IOException e) {
            LOGGER.log(Level.WARNING, e, () -> "Cannot save " + run);
        }
    }

    @Override
    public boolean keepsInventories() {
        return true;
    }

    @Override
    public void uploaded(String softwareId, List<Inventory.UploadedFile> files) throws IOException {
        new InventoryFiles(run, endpoint).saveUpload(softwareId, files);
    }

    @Override
    public Optional<List<Inventory.UploadedFile>> uploadedFiles(String softwareId) throws IOException {
        return new InventoryFiles(run, endpoint).upload(softwareId);
    }

    @Override
    public void inventory(String imageId, Inventory inventory) throws IOException {
        new InventoryFiles(run, endpoint).saveImage(imageId, inventory);
    }
}
