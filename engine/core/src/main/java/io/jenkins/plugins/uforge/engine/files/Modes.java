package io.jenkins.plugins.uforge.engine.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermission;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/** Tells which files other users cannot read, because of their own mode or that of a folder above them. */
public final class Modes {
    private final LocalWorkspace workspace;
    private final Map<Path, Integer> closed = new HashMap<>();

    public Modes(LocalWorkspace workspace) {
        this.workspace = workspace;
    }

    /** A file's mode without the special bits, or {@link Selection#NO_MODE} on a system that has no modes. */
    public static int of(Path path) throws IOException {
        PosixFileAttributeView view = Files.getFileAttributeView(path, PosixFileAttributeView.class);
        return view == null ? Selection.NO_MODE : of(view.readAttributes().permissions());
    }

    static int of(Set<PosixFilePermission> permissions) {
        int mode = 0;
        for (PosixFilePermission permission : permissions) {
            mode |= 0400 >> permission.ordinal();
        }
        return mode;
    }

    public static boolean isPrivateFile(int mode) {
        return mode != Selection.NO_MODE && (mode & 04) == 0;
    }

    public static boolean isPrivateFolder(int mode) {
        return mode != Selection.NO_MODE && (mode & 05) != 05;
    }

    /** The group's bits if the group cannot enter a folder of that mode, and the others' bits if they cannot. */
    public static int closedBy(int mode) {
        return isPrivateFolder(mode) ? ((mode & 010) == 0 ? 070 : 0) | ((mode & 01) == 0 ? 07 : 0) : 0;
    }

    /**
     * As {@link #closedBy}, for a folder together with those above it. Only folders within the workspace count,
     * since a home or a temporary directory is private whatever it holds.
     *
     * @param real a path without links
     */
    public int closedIn(Path real) throws IOException {
        Integer known = closed.get(real);
        if (known == null) {
            Path root = workspace.root().toRealPath();
            known = real.startsWith(root) && !real.equals(root)
                    ? closedBy(of(real)) | closedIn(real.resolveSibling(""))
                    : 0;
            closed.put(real, known);
        }
        return known;
    }
}
