package io.jenkins.plugins.uforge.engine.files;

import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.nio.channels.ClosedByInterruptException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Consumer;

/**
 * A directory on this machine.
 *
 * @param confined whether paths must stay inside it, as a job's must; someone at a terminal may name any file
 */
public record LocalWorkspace(Path root, boolean confined) implements Workspace {
    /** The file that a user's path names, which need not exist. */
    public Path resolve(String path) throws IOException {
        Path resolved = unchecked(path);
        if (confined && (root.getFileSystem().getPath(path).getRoot() != null || !isInside(resolved))) {
            throw outside(path);
        }
        return resolved;
    }

    /** As {@link #resolve}, without the system calls that tell whether the path stays inside. */
    Path unchecked(String path) throws UForgeException {
        try {
            return root.resolve(path).normalize();
        } catch (InvalidPathException e) {
            throw new UForgeException("'" + Text.oneLine(path) + "' is not a valid path here: " + e.getReason() + ".");
        }
    }

    /** Whether a path stays in the workspace once its links are followed. */
    private boolean isInside(Path path) throws IOException {
        if (!path.startsWith(root.normalize())) {
            return false;
        }
        Path existing = path;
        while (existing != null && !Files.exists(existing, LinkOption.NOFOLLOW_LINKS)) {
            existing = existing.getParent();
        }
        if (existing == null || !existing.startsWith(root.normalize())) {
            // The workspace itself is yet to be made, so it holds no links.
            return true;
        }
        // A dangling link could still be written through.
        return Files.exists(existing) && existing.toRealPath().startsWith(root.toRealPath());
    }

    static UForgeException outside(String path) {
        return new UForgeException("'" + Text.oneLine(path)
                + "' is outside the workspace. Use a relative path without '..' or links that lead out of it.");
    }

    public static UForgeException unreadable(String folder, String otherCure) {
        return new UForgeException("The folder '" + Text.oneLine(folder)
                + "' cannot be read, so the image would lack its files. Correct its permissions, or " + otherCure
                + ".");
    }

    private static UForgeException unusable(String fileAndReason) {
        return new UForgeException(
                "Cannot use the file " + fileAndReason + ". Check that it exists, and its permissions.");
    }

    @Override
    public boolean isRemote() {
        return false;
    }

    @Override
    public <T extends Serializable> T call(Task<T> task, Consumer<Progress> progress)
            throws IOException, InterruptedException {
        try {
            return task.run(this, progress);
        } catch (ClosedByInterruptException e) {
            Thread.interrupted();
            throw new InterruptedException();
        } catch (FileSystemException e) {
            throw unusable(e.getFile() + " ("
                    + Objects.requireNonNullElse(e.getReason(), e.getClass().getSimpleName()) + ")");
        }
    }

    public InputStream read(String path) throws IOException {
        return Files.newInputStream(resolve(path));
    }

    @Override
    public void copy(Payload payload, OutputStream out) throws IOException, InterruptedException {
        call((here, progress) -> {
            payload.writeTo(here, out);
            return true;
        });
    }

    /** Opens a file whose path was checked when it was selected. NIO would take twice as long over a small one. */
    InputStream readSelected(String path) throws UForgeException {
        try {
            return new FileInputStream(unchecked(path).toFile());
        } catch (FileNotFoundException e) {
            throw unusable(e.getMessage());
        }
    }

    @Override
    public OutputStream write(String path) throws IOException {
        Path file = resolve(path);
        Path directory = file.toAbsolutePath().getParent();
        if (directory != null && !Files.isDirectory(directory)) {
            Files.createDirectories(directory);
        }
        return Files.newOutputStream(file);
    }
}
