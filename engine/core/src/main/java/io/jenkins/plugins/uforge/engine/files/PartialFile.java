package io.jenkins.plugins.uforge.engine.files;

import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Streaming;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.function.Consumer;

/**
 * A file that gets its final name only once it is whole. The partial name is fixed, so a later attempt overwrites
 * what a killed one left.
 */
public record PartialFile(String path) implements Serializable {
    private static final Duration AGENT_PATIENCE = Duration.ofSeconds(3);

    /** Checks where a file is to go. A path that is a directory, or ends in a slash, gets the default name. */
    public static PartialFile at(Workspace workspace, String path, String defaultName)
            throws IOException, InterruptedException {
        return workspace.call(new Locate(path, defaultName));
    }

    public String partialPath() {
        return path + ".uforge-part";
    }

    /** @param size how many bytes were written, some of which an agent's channel or a full disk may have lost */
    public void commit(Workspace workspace, long size) throws IOException, InterruptedException {
        workspace.call(new Commit(this, size));
    }

    /** Writes a small file whole, and commits it. */
    public void write(Workspace workspace, byte[] content) throws IOException, InterruptedException {
        try (OutputStream out = workspace.write(partialPath())) {
            out.write(content);
        }
        commit(workspace, content.length);
    }

    /** The lock that a writer needs, since two steps that write one file would mix their bytes. */
    public String lockName(String run) {
        return "the file '" + path + "' of run " + run;
    }

    /**
     * Deletes what has been written, without waiting for an agent that has frozen.
     *
     * @return a sentence if the file may still be there; else empty
     */
    public String abandon(Streaming.Opener<Workspace> workspace) throws IOException, InterruptedException {
        // A write to a frozen agent's channel ignores interrupts, so another thread makes it.
        try (Background<Boolean> discarding =
                Background.start(() -> workspace.open().call(new Discard(this)))) {
            return discarding.endsWithin(AGENT_PATIENCE)
                    ? ""
                    : "The agent did not answer, so '" + partialPath() + "' may be left in the workspace.";
        }
    }

    private record Locate(String path, String defaultName) implements Workspace.Task<PartialFile> {
        @Override
        public PartialFile run(LocalWorkspace workspace, Consumer<Progress> progress) throws IOException {
            boolean directory = path.endsWith("/") || Files.isDirectory(workspace.resolve(path));
            PartialFile file = new PartialFile(directory ? path.replaceAll("(?<=[^/])$", "/") + defaultName : path);
            workspace.resolve(file.path());
            workspace.resolve(file.partialPath());
            return file;
        }
    }

    private record Commit(PartialFile file, long size) implements Workspace.Task<String> {
        @Override
        public String run(LocalWorkspace workspace, Consumer<Progress> progress) throws IOException {
            Path partial = workspace.resolve(file.partialPath());
            long stored = Files.size(partial);
            if (stored != size) {
                throw new UForgeException("The workspace holds " + stored + " of the " + size + " bytes of '"
                        + file.path() + "'. No file was kept; check the disk, and run the step again.");
            }
            Files.move(partial, workspace.resolve(file.path()), StandardCopyOption.ATOMIC_MOVE);
            return file.path();
        }
    }

    private record Discard(PartialFile file) implements Workspace.Task<Boolean> {
        @Override
        public Boolean run(LocalWorkspace workspace, Consumer<Progress> progress) throws IOException {
            return Files.deleteIfExists(workspace.resolve(file.partialPath()));
        }
    }
}
