package io.jenkins.plugins.uforge.engine.files;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Decides which links can be replaced by a copy of what they lead to. All others stay links in the image. */
public final class Links {
    /** systemd ignores anything but links in these folders. */
    private static final Pattern DEPENDENCY = Pattern.compile(".*\\.(wants|requires|upholds)/.+");

    private Links() {}

    /**
     * A link's real target; empty unless that exists in the workspace or in the folder that the user named.
     * A link to anywhere else means a file of the image, and this machine's file of that name must not be read.
     */
    public static Optional<Path> readableTarget(LocalWorkspace workspace, Path link, Path named) throws IOException {
        if (!Files.exists(link)) {
            return Optional.empty();
        }
        Path real = link.toRealPath();
        Path root = workspace.root().toRealPath();
        // A command may run in the root folder, as it does in many containers.
        boolean inWorkspace = real.startsWith(root) && root.getNameCount() > 0;
        return inWorkspace || real.startsWith(named.toRealPath()) ? Optional.of(real) : Optional.empty();
    }

    /**
     * Whether a link means more than its content, as one does that enables a service or gives it a second name.
     *
     * @param tree the folder that is uploaded, which holds the link
     * @param destination that folder's path in the image
     * @param isUploaded whether a path below the tree arrives in the image
     */
    public static boolean hasMeaning(Path link, Path tree, String destination, Predicate<String> isUploaded)
            throws IOException {
        Path own = tree.relativize(link);
        String inImage = destination + "/" + withSlashes(own);
        if (!SystemFolders.isConfiguration(inImage)) {
            return false;
        }
        Path target = own.resolveSibling(Files.readSymbolicLink(link)).normalize();
        if (DEPENDENCY.matcher(inImage).matches()) {
            return true;
        }
        return !target.isAbsolute()
                && !target.startsWith("..")
                && Files.exists(link)
                && Files.exists(tree.resolve(target))
                && Files.isSameFile(link, tree.resolve(target))
                && isUploaded.test(withSlashes(target));
    }

    /** Where a link leads, as it is written. */
    public static String target(Path link) throws IOException {
        return withSlashes(Files.readSymbolicLink(link));
    }

    /** Fails if a path that the user gave for a file's content is a link whose target must not be read. */
    public static void requireContent(LocalWorkspace workspace, String path) throws IOException {
        Path file = workspace.unchecked(path);
        if (Files.isSymbolicLink(file)
                && !Files.isDirectory(file)
                && readableTarget(workspace, file, workspace.resolve(path + "/.."))
                        .isEmpty()) {
            throw new UForgeException("'" + Text.oneLine(path) + "' is a link to '" + Text.oneLine(target(file))
                    + "', which is missing or outside the workspace. Copy the file into the workspace, or give the"
                    + " link's folder as the source to put the link itself in the image.");
        }
    }

    private static String withSlashes(Path path) {
        return path.toString().replace(File.separatorChar, '/');
    }
}
