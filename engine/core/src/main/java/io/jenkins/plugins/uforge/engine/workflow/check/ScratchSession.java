package io.jenkins.plugins.uforge.engine.workflow.check;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Locks;
import io.jenkins.plugins.uforge.engine.operation.Reporter;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Timekeeper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * What the check lends to the steps that it runs, for one tick. They work in a temporary folder, and nothing that they
 * make is recorded for the build or held by it.
 */
final class ScratchSession implements Session, Reporter, AutoCloseable {
    private final Session outer;
    private final String run;
    private final Consumer<String> warnings;

    @CheckForNull
    private Path folder;

    ScratchSession(Session outer, String run, Consumer<String> warnings) {
        this.outer = outer;
        this.run = run;
        this.warnings = warnings;
    }

    @Override
    public UForgeClient client() {
        return outer.client();
    }

    @Override
    public Timekeeper time() {
        return outer.time();
    }

    @Override
    public Reporter reporter() {
        return this;
    }

    @Override
    public Locks locks() {
        return outer.locks();
    }

    @Override
    public String owner() {
        return Scratch.NAME;
    }

    @Override
    public String run() {
        return run;
    }

    @Override
    public Optional<Credential> credential() {
        return Optional.empty();
    }

    /** The sample files are the same each time, so no folder has to outlast a tick, let alone a restart. */
    @Override
    public synchronized LocalWorkspace workspace() throws IOException {
        if (folder == null) {
            folder = Files.createTempDirectory(Scratch.NAME);
            SampleFiles.writeTo(folder);
        }
        return new LocalWorkspace(folder, true);
    }

    @Override
    public void log(String line) {
        outer.reporter().log(line);
    }

    @Override
    public void warn(String line) {
        warnings.accept(line);
    }

    @Override
    public void progress(Progress progress) {
        outer.reporter().progress(progress);
    }

    @Override
    public synchronized void close() throws IOException {
        if (folder != null) {
            try (Stream<Path> paths = Files.walk(folder)) {
                for (Path path : paths.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(path);
                }
            }
        }
    }
}
