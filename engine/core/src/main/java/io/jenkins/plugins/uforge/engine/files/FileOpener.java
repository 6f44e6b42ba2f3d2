package io.jenkins.plugins.uforge.engine.files;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;

/** Opens the files of a selection one after another. Their paths were checked when they were selected. */
final class FileOpener {
    private final LocalWorkspace workspace;
    private String folderName = "";
    private File folder;

    FileOpener(LocalWorkspace workspace) throws IOException {
        this.workspace = workspace;
        folder = resolve(folderName);
    }

    /** @param source a path in the workspace, with forward slashes */
    InputStream open(String source) throws IOException {
        int nameStart = source.lastIndexOf('/') + 1;
        // Neighbours mostly share their folder, and resolving each path in full slows a tree of small files.
        if (nameStart != folderName.length() || !source.startsWith(folderName)) {
            String next = source.substring(0, nameStart);
            folder = resolve(next);
            folderName = next;
        }
        // FileInputStream opens a small file in half the time, but only NIO says why a file cannot be opened.
        try {
            return new FileInputStream(new File(folder, source.substring(nameStart)));
        } catch (FileNotFoundException e) {
            try {
                return Files.newInputStream(workspace.unchecked(source));
            } catch (FileSystemException cause) {
                throw LocalWorkspace.unusable(cause);
            }
        }
    }

    /** It is made absolute because File takes an empty parent for the root directory. */
    private File resolve(String name) throws IOException {
        return workspace.unchecked(name).toAbsolutePath().toFile();
    }
}
