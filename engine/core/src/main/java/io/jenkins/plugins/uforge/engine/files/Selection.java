package io.jenkins.plugins.uforge.engine.files;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.stream.Collectors;

/**
 * What globs select in a workspace. Each list is sorted by path.
 *
 * @param emptyFolders those with nothing selected in them
 * @param filledFolders those with something selected in them, if they are private or their modes were asked for
 * @param remarks the workspace paths that are left out of the image or arrive changed, by the reason
 */
public record Selection(
        List<File> files,
        List<TreeEntry> links,
        List<TreeEntry> emptyFolders,
        List<TreeEntry> filledFolders,
        Map<Remark, SortedSet<String>> remarks)
        implements Serializable {
    /** The mode of a file on a system that has none. */
    public static final int NO_MODE = -1;

    private static final int MOST_NAMED = 20;

    /**
     * @param archive whether it starts as an archive does
     * @param brokenScript whether Linux could not run it as a script
     */
    public record File(LocalFile file, int mode, boolean archive, boolean brokenScript) implements Serializable {}

    /** Why a path is left out of the image, or arrives changed. */
    public enum Remark {
        DEFAULT_EXCLUDE,
        /** A link stays a link, since it leads nowhere, out of the workspace, or to a folder that it is in. */
        LINK_NOT_COPIED,
        /** The glob would search behind a link, but the link leads back to a folder that it is in. */
        LINK_NOT_SEARCHED,
        /** A socket, a pipe or a device. */
        SPECIAL_FILE
    }

    /** A selection of one file or link, with that at the top and under another name. A private file stays private. */
    public Selection renamed(String name) {
        int closed =
                filledFolders.stream().mapToInt(it -> Modes.closedBy(it.mode())).reduce(0, (a, b) -> a | b);
        return new Selection(
                files.stream()
                        .map(it -> new File(it.file.at(name), it.mode & ~closed, it.archive, it.brokenScript))
                        .toList(),
                links.stream().map(it -> TreeEntry.link(name, it.target())).toList(),
                List.of(),
                List.of(),
                remarks);
    }

    /** Paths for one line of a log. */
    public static String named(Collection<String> paths) {
        return paths.stream().limit(MOST_NAMED).map(path -> "'" + path + "'").collect(Collectors.joining(", "))
                + (paths.size() > MOST_NAMED ? " and " + (paths.size() - MOST_NAMED) + " more" : "");
    }
}
