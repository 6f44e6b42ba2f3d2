package io.jenkins.plugins.uforge.execution;

import hudson.model.Run;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Inventory;
import io.jenkins.plugins.uforge.engine.operation.Reporter;
import io.jenkins.plugins.uforge.record.BuildRecord;
import io.jenkins.plugins.uforge.record.InventoryFiles;
import io.jenkins.plugins.uforge.record.RecordItem;
import java.io.IOException;
import java.io.PrintStream;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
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
        BuildRecord.of(run).put(new RecordItem(endpoint, activity, stage));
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
