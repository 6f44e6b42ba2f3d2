package io.jenkins.plugins.uforge.execution;

/** Writes an operation's news to the console and to the build's record. */
record BuildReporter(Run<?, ?> run, TaskListener listener, Endpoint endpoint) implements Reporter {
    @Override
    public void log(String line) {
        listener.getLogger().println("[UForge] " + Text.oneLine(line));
    }

    @Override
    public void record(Activity activity) throws IOException {
        BuildRecord.of(run).put(new Made(endpoint, activity));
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
