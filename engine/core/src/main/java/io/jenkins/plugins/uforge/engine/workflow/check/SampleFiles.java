package io.jenkins.plugins.uforge.engine.workflow.check;

import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.StoredArtifact;
import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The few bytes that the check uploads, and where it expects them in an image. */
final class SampleFiles {
    static final Sample SINGLE = new Sample("single.txt", Kind.FILE, "640", "single\n");
    static final String TREE = "tree";

    /** On a machine without modes, the tree is sent with one mode for all, and without its link. */
    private static final boolean POSIX =
            FileSystems.getDefault().supportedFileAttributeViews().contains("posix");

    private static final String COMMON_MODE = "750";

    /** What an entry is. */
    enum Kind {
        FILE,
        FOLDER,
        LINK
    }

    /**
     * An entry, by its path below the destination.
     *
     * @param mode empty for a link
     * @param content a file's text or a link's target
     */
    record Sample(String path, Kind kind, String mode, String content) {}

    private SampleFiles() {}

    /** The value of {@code mode} for the tree. */
    static String treeMode() {
        return POSIX ? "preserve" : COMMON_MODE;
    }

    /** Two of its files share a name, which a server may refuse unless they travel in an archive. */
    static List<Sample> tree() {
        List<Sample> samples = List.of(
                new Sample("index.html", Kind.FILE, "644", "top\n"),
                new Sample("help/index.html", Kind.FILE, "600", "help\n"),
                new Sample("bin/run.sh", Kind.FILE, "755", "#!/bin/sh\n"),
                new Sample("logs", Kind.FOLDER, "755", ""),
                new Sample("start", Kind.LINK, "", "bin/run.sh"));
        return POSIX
                ? samples
                : samples.stream()
                        .filter(sample -> sample.kind == Kind.FILE)
                        .map(file -> new Sample(file.path, file.kind, COMMON_MODE, file.content))
                        .toList();
    }

    static void writeTo(Path folder) throws IOException {
        Files.writeString(folder.resolve(SINGLE.path), SINGLE.content);
        for (Sample sample : tree()) {
            Path path = folder.resolve(TREE).resolve(sample.path);
            Files.createDirectories(path.resolveSibling(""));
            switch (sample.kind) {
                case FILE -> setMode(Files.writeString(path, sample.content), sample.mode);
                case FOLDER -> setMode(Files.createDirectory(path), sample.mode);
                default -> Files.createSymbolicLink(path, folder.getFileSystem().getPath(sample.content));
            }
        }
        for (String filled : List.of("help", "bin")) {
            setMode(folder.resolve(TREE).resolve(filled), "755");
        }
    }

    /** Which checksum the server gives for the single file, once that has been uploaded. */
    static Finding checksums(Session session, Scratch scratch) throws IOException, InterruptedException {
        List<StoredArtifact> listed = new Components(session.client()).artifacts(scratch.get(Scratch.Key.SOFTWARE_ID));
        if (listed.stream().anyMatch(file -> !file.sha256().isEmpty())) {
            return Finding.ok("SHA-256");
        }
        return listed.stream().anyMatch(file -> !file.md5().isEmpty())
                ? Finding.ok("MD5 alone")
                : Finding.warning("None, so only an upload's size is confirmed");
    }

    private static void setMode(Path path, String mode) throws IOException {
        if (POSIX) {
            Files.setAttribute(path, "unix:mode", Integer.parseInt(mode, 8));
        }
    }
}
