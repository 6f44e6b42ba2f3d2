package io.jenkins.plugins.uforge.execution;

import hudson.model.Run;
import hudson.model.TaskListener;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Inventory;
import io.jenkins.plugins.uforge.engine.operation.Reporter;
import io.jenkins.plugins.uforge.record.BuildRecord;
import io.jenkins.plugins.uforge.record.InventoryFiles;
import io.jenkins.plugins.uforge.record.RecordItem;
import java.io.IOException;
import java.util.List;

/** Writes an operation's news to the console and to the build's record. */
record BuildReporter(Run<?, ?> run, TaskListener listener, Endpoint endpoint) implements Reporter {
    @Override
    public void log(String line) {
        listener.getLogger().println("[UForge] " + Text.oneLine(line));
    }

    @Override
    public void record(Activity activity) throws IOException {
        BuildRecord.of(run).put(new RecordItem(endpoint, activity));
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
    public void inventory(String imageId, Inventory inventory) throws IOException {
        new InventoryFiles(run, endpoint).saveImage(imageId, inventory);
    }
}
