package io.jenkins.plugins.uforge.engine.files;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.files.Selection.Remark;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/**
 * Finds what one glob selects, with one system call for each entry. Ant's own scanner makes several, and does not
 * tell what it passes over.
 */
final class TreeWalk {

    enum Kind {
        FILE,
        LINK,
        EMPTY_FOLDER,
        FILLED_FOLDER
    }

    /** @param target where a link leads; empty for all else */
    record Found(Kind kind, String path, String source, int mode, long size, String target) {}

    private final FindFiles request;
    private final LocalWorkspace workspace;
    private final Glob glob;
    private final BiConsumer<Remark, String> remarks;
    private final boolean posix;
    private final List<Found> found = new ArrayList<>();
    /** The real folders that hold the links being followed. A link back to one of them would never end. */
    private final List<Path> leftByLinks = new ArrayList<>();

    private final Modes modes;

    private final Path base;
    private int files;
    /** The bits to clear from each mode, because a folder above the glob or above a link's target is private. */
    private int closed;

    TreeWalk(FindFiles request, LocalWorkspace workspace, Glob glob, Path base, BiConsumer<Remark, String> remarks) {
        this.request = request;
        this.workspace = workspace;
        this.glob = glob;
        this.base = base;
        this.remarks = remarks;
        modes = new Modes(workspace);
        posix = workspace.root().getFileSystem().supportedFileAttributeViews().contains("unix");
    }

    /** Stops early once it has found more than can be uploaded. */
    List<Found> find() throws IOException, InterruptedException {
        closed = modes.closedIn(base.toRealPath());
        if (!glob.isLiteral()) {
            list(base, "");
            return found;
        }
        Path file = workspace.unchecked(glob.fixed() + glob.pattern());
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
            visit(file, glob.pattern(), glob.pattern());
        }
        return found;
    }

    /** @return whether the folder holds anything that is not excluded */
    private boolean list(Path folder, String prefix) throws IOException, InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        List<Path> entries = new ArrayList<>();
        try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
            stream.forEach(entries::add);
        } catch (AccessDeniedException e) {
            throw LocalWorkspace.unreadable(glob.fixed() + prefix, "add it to 'excludes'");
        }
        boolean occupied = false;
        for (Path entry : entries) {
            if (files > FindFiles.MOST_FILES || found.size() > FindFiles.MOST_ENTRIES) {
                return true;
            }
            String name = String.valueOf(entry.getFileName());
            occupied |= visit(entry, prefix.concat(name), name);
        }
        return occupied;
    }

    /** @return false if it is excluded, with all that it holds */
    private boolean visit(Path entry, String path, String name) throws IOException, InterruptedException {
        boolean matches = glob.matches(path);
        if (!matches && !glob.mayMatchBelow(path)) {
            return true;
        }
        boolean wanted = matches && !glob.excludes(path);
        if (glob.isDefaultExclude(name)) {
            if (isDropped(entry, path, name, wanted)) {
                return false;
            }
            wanted = false;
        }
        BasicFileAttributes attributes = attributes(entry, LinkOption.NOFOLLOW_LINKS);
        boolean taken = attributes.isSymbolicLink()
                ? visitLink(entry, path, wanted)
                : visitContent(entry, path, attributes, wanted);
        return taken || !matches;
    }

    /** Whether a default exclude drops the entry with all that it holds. Ant keeps the files of a folder such as old~. */
    private boolean isDropped(Path entry, String path, String name, boolean wanted) throws IOException {
        if (!Files.isDirectory(entry)) {
            if (wanted) {
                remarks.accept(Remark.DEFAULT_EXCLUDE, glob.fixed() + path);
            }
            return true;
        }
        if (!glob.isDefaultExcludedTree(name)) {
            return false;
        }
        if (!glob.excludesAllBelow(path) && (wanted && glob.mayMatchBelow(path) || holdsAMatch(entry, path))) {
            remarks.accept(Remark.DEFAULT_EXCLUDE, glob.fixed() + path + "/");
        }
        return true;
    }

    private boolean holdsAMatch(Path folder, String path) throws IOException {
        if (!glob.mayMatchBelow(path)
                || !Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)
                || !Files.isReadable(folder)) {
            return false;
        }
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.toList()) {
                String below = path + "/" + entry.getFileName();
                if (glob.matches(below) && !glob.excludes(below) || holdsAMatch(entry, below)) {
                    return true;
                }
            }
        }
        return false;
    }

    private boolean visitLink(Path link, String path, boolean wanted) throws IOException, InterruptedException {
        if (wanted
                && (request.preserve() || Links.hasMeaning(link, base, request.destination(), this::isSelected))
                && !path.matches(request.contentNeeded())) {
            return keepLink(link, path);
        }
        Path real = Links.readableTarget(workspace, link, base).orElse(null);
        if (real != null) {
            int closedHere = closed;
            closed |= modes.closedIn(real.resolveSibling(""));
            leftByLinks.add(link.resolveSibling("").toRealPath());
            try {
                if (leftByLinks.stream().noneMatch(folder -> folder.startsWith(real))) {
                    return visitContent(link, path, attributes(real), wanted);
                }
            } finally {
                closed = closedHere;
                leftByLinks.remove(leftByLinks.size() - 1);
            }
        }
        if (wanted) {
            remarks.accept(Remark.LINK_NOT_COPIED, glob.fixed() + path);
            return keepLink(link, path);
        }
        if (Files.isDirectory(link) && glob.mayMatchBelow(path) && !glob.excludes(path)) {
            if (real == null) {
                throw new UForgeException("The link '" + Text.oneLine(glob.fixed() + path)
                        + "' leads out of the workspace, so the image would lack the files behind it."
                        + " Copy them into the workspace, or add the link to 'excludes'.");
            }
            remarks.accept(Remark.LINK_NOT_SEARCHED, glob.fixed() + path);
        }
        return false;
    }

    private boolean isSelected(String path) {
        return !glob.isLiteral()
                && glob.matches(path)
                && !glob.excludes(path)
                && Stream.of(path.split("/")).noneMatch(glob::isDefaultExclude);
    }

    private boolean keepLink(Path link, String path) throws IOException {
        Path target = Files.readSymbolicLink(link);
        requireReadable(target, target.toString());
        requireReadable(link, path);

        found.add(new Found(Kind.LINK, path, glob.fixed() + path, 0, 0, Links.target(link)));
        return true;
    }

    private boolean visitContent(Path entry, String path, BasicFileAttributes attributes, boolean wanted)
            throws IOException, InterruptedException {
        if (attributes.isDirectory()) {
            return !glob.excludesAllBelow(path) && visitFolder(entry, path, attributes, wanted);
        }
        if (wanted && attributes.isRegularFile()) {
            files++;
            add(Kind.FILE, entry, path, attributes);
        } else if (wanted) {
            remarks.accept(Remark.SPECIAL_FILE, glob.fixed() + path);
        }
        return wanted && attributes.isRegularFile();
    }

    private boolean visitFolder(Path folder, String path, BasicFileAttributes attributes, boolean wanted)
            throws IOException, InterruptedException {
        if (glob.isLiteral()) {
            return true;
        }
        int before = found.size();
        boolean occupied = glob.mayMatchBelow(path) ? list(folder, path + "/") : !isEmpty(folder);
        if (found.size() > before && (request.preserve() || Modes.isPrivateFolder(mode(folder, attributes)))) {
            add(Kind.FILLED_FOLDER, folder, path, attributes);
        } else if (!occupied && wanted) {
            add(Kind.EMPTY_FOLDER, folder, path, attributes);
        }
        return occupied || wanted;
    }

    private static boolean isEmpty(Path folder) {
        String[] names = folder.toFile().list();
        return names != null && names.length == 0;
    }

    private void add(Kind kind, Path file, String path, BasicFileAttributes attributes) throws IOException {
        requireReadable(file, path);
        found.add(new Found(kind, path, glob.fixed().concat(path), mode(file, attributes), attributes.size(), ""));
    }

    /** Java puts a stand-in for the bytes of a name that it cannot decode, and the image would get that name. */
    private static void requireReadable(Path file, String name) throws UForgeException {
        if (name.indexOf('\uFFFD') < 0 && name.indexOf('?') < 0) {
            return;
        }
        try {
            if (file.getFileSystem().getPath(file.toString()).equals(file)) {
                return;
            }
        } catch (InvalidPathException e) {
            throw undecodable(name);
        }
        throw undecodable(name);
    }

    private static UForgeException undecodable(String name) {
        return new UForgeException("The name '" + Text.oneLine(name) + "' cannot be read in this machine's encoding."
                + " Start Java here in a UTF-8 locale, such as LC_ALL=C.UTF-8, or rename or exclude the file.");
    }

    private BasicFileAttributes attributes(Path entry, LinkOption... options) throws IOException {
        return posix
                ? Files.readAttributes(entry, PosixFileAttributes.class, options)
                : Files.readAttributes(entry, BasicFileAttributes.class, options);
    }

    private int mode(Path entry, BasicFileAttributes attributes) throws IOException {
        if (!(attributes instanceof PosixFileAttributes known)) {
            return Selection.NO_MODE;
        }
        if (request.preserve()) {
            // Only this further call tells the special bits. A folder's setgid is inherited from the workspace.
            return (Integer) Files.getAttribute(entry, "unix:mode") & (known.isDirectory() ? 01777 : 07777);
        }
        return Modes.of(known.permissions()) & ~closed;
    }
}
