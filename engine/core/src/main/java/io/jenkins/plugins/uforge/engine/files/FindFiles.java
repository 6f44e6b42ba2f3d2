package io.jenkins.plugins.uforge.engine.files;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.files.Selection.Remark;
import io.jenkins.plugins.uforge.engine.files.TreeWalk.Found;
import io.jenkins.plugins.uforge.engine.files.TreeWalk.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Lists and hashes what Ant globs select. A path is kept from its glob's first wildcard on. {@link Links} says
 * which links are followed. The others stay links, and their targets are never read.
 *
 * @param defaultExcludes whether Ant's default excludes, such as {@code .git}, apply as they do elsewhere in Jenkins
 * @param preserve whether modes are read in full, and links stay links
 * @param contentNeeded a regular expression for the paths whose links are followed even so
 * @param destination the folder in the image, which tells whether links have a meaning there; may be empty
 */
public record FindFiles(
        List<String> globs,
        List<String> excludes,
        boolean defaultExcludes,
        boolean preserve,
        String contentNeeded,
        String destination)
        implements Workspace.Task<Selection> {
    public static final int MOST_FILES = 50_000;
    /** With folders and links. */
    static final int MOST_ENTRIES = 2 * MOST_FILES;

    @Override
    public Selection run(LocalWorkspace workspace, Consumer<Progress> progress)
            throws IOException, InterruptedException {
        NavigableMap<String, Found> entries = new TreeMap<>();
        Map<Remark, SortedSet<String>> remarks = new EnumMap<>(Remark.class);
        for (String glob : globs) {
            for (Found found : select(workspace, glob, remarks)) {
                Found other = entries.put(found.path(), found);
                if (other != null && !other.source().equals(found.source()) && !(isFolder(other) && isFolder(found))) {
                    throw clash(other, found);
                }
            }
            boolean tooMany =
                    entries.size() > MOST_FILES && only(Kind.FILE, entries).size() > MOST_FILES;
            if (tooMany || entries.size() > MOST_ENTRIES) {
                throw new UForgeException("'" + glob + "' selects more than " + MOST_FILES
                        + (tooMany ? " files" : " folders and links") + ". Upload one archive with extract instead.");
            }
        }
        if (globs.size() > 1) {
            reconcile(entries);
        }
        // A file that one glob dropped as a default exclude may be named by another.
        SortedSet<String> dropped = remarks.get(Remark.DEFAULT_EXCLUDE);
        if (dropped != null) {
            entries.values().forEach(found -> dropped.remove(found.source()));
        }
        remarks.values().removeIf(SortedSet::isEmpty);
        return new Selection(
                FileHasher.hash(workspace, only(Kind.FILE, entries)),
                treeEntries(Kind.LINK, entries),
                treeEntries(Kind.EMPTY_FOLDER, entries),
                treeEntries(Kind.FILLED_FOLDER, entries),
                remarks);
    }

    private List<Found> select(LocalWorkspace workspace, String typed, Map<Remark, SortedSet<String>> remarks)
            throws IOException, InterruptedException {
        Glob glob = new Glob(typed, excludes, defaultExcludes);
        Path base = workspace.resolve(glob.fixed());
        List<String> dropped = new ArrayList<>();
        TreeWalk walk = new TreeWalk(this, workspace, glob, base, (remark, source) -> {
            remarks.computeIfAbsent(remark, none -> new TreeSet<>()).add(source);
            if (remark == Remark.DEFAULT_EXCLUDE) {
                dropped.add(source);
            }
        });
        List<Found> found = Files.isDirectory(base) ? walk.find() : List.of();
        if (found.isEmpty()) {
            throw new UForgeException("No file matches '" + typed + "'"
                    + (excludes.isEmpty() ? "" : " outside the excludes") + ". "
                    + (dropped.isEmpty()
                            ? hint(base, glob.fixed(), glob.pattern())
                            : "Ant's default excludes drop " + Selection.named(new TreeSet<>(dropped))
                                    + ". Set defaultExcludes to false to keep them."));
        }
        return found;
    }

    /** One glob may put something below a path where another found an empty folder, a file or a link. */
    private static void reconcile(NavigableMap<String, Found> entries) throws UForgeException {
        for (Found found : List.copyOf(entries.values())) {
            Map.Entry<String, Found> next = entries.ceilingEntry(found.path() + "/");
            if (next == null || !next.getKey().startsWith(found.path() + "/")) {
                continue;
            }
            if (!isFolder(found)) {
                throw clash(found, next.getValue());
            }
            if (found.kind() == Kind.EMPTY_FOLDER) {
                entries.remove(found.path());
            }
        }
    }

    private static UForgeException clash(Found first, Found second) {
        return new UForgeException("'" + first.source() + "' and '" + second.source() + "' would both be installed as '"
                + first.path()
                + "'. Paths are kept from the first wildcard on, so use one glob whose wildcard comes earlier.");
    }

    private static boolean isFolder(Found found) {
        return found.kind() == Kind.EMPTY_FOLDER || found.kind() == Kind.FILLED_FOLDER;
    }

    private static List<Found> only(Kind kind, Map<String, Found> entries) {
        List<Found> chosen = new ArrayList<>();
        for (Found found : entries.values()) {
            if (found.kind() == kind) {
                chosen.add(found);
            }
        }
        return chosen;
    }

    private static List<TreeEntry> treeEntries(Kind kind, Map<String, Found> entries) {
        return only(kind, entries).stream()
                .map(it -> kind == Kind.LINK
                        ? TreeEntry.link(it.path(), it.target())
                        : TreeEntry.folder(it.path(), it.mode()))
                .toList();
    }

    private static String hint(Path base, String fixed, String pattern) throws IOException {
        if (!Files.isDirectory(base)) {
            return "There is no directory '" + fixed + "'.";
        }
        try (Stream<Path> entries = Files.list(base)) {
            List<String> names = entries.limit(MOST_FILES)
                    .map(entry -> String.valueOf(entry.getFileName()))
                    .toList();
            if (names.contains(pattern) && Files.isDirectory(base.resolve(pattern))) {
                return "It is a directory: write '" + fixed + pattern + "/**' for all that it holds.";
            }
            return "In '" + (fixed.isEmpty() ? "." : fixed) + "': " + Names.choices(pattern, names);
        }
    }
}
