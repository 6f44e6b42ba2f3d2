package io.jenkins.plugins.uforge.engine.files;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.UForgeException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.tools.ant.DirectoryScanner;
import org.apache.tools.ant.types.selectors.SelectorUtils;

/**
 * Lists and hashes the files that Ant globs select, sorted by path. A file's path is kept from its glob's first
 * wildcard on. Ant's default excludes, such as {@code .git}, apply as they do everywhere in Jenkins.
 */
public record FindFiles(List<String> globs, List<String> excludes) implements Workspace.Task<ArrayList<LocalFile>> {
    public static final int MOST_FILES = 50_000;

    @Override
    public ArrayList<LocalFile> run(LocalWorkspace workspace, Consumer<Progress> progress)
            throws IOException, InterruptedException {
        SortedMap<String, String> sources = new TreeMap<>();
        for (String glob : globs) {
            for (Map.Entry<String, String> match : select(workspace, glob).entrySet()) {
                String other = sources.put(match.getKey(), match.getValue());
                if (other != null && !other.equals(match.getValue())) {
                    throw new UForgeException(
                            "'" + other + "' and '" + match.getValue() + "' would both be installed as '"
                                    + match.getKey()
                                    + "'. Paths are kept from the first wildcard on, so use one glob whose wildcard comes earlier.");
                }
            }
            if (sources.size() > MOST_FILES) {
                throw new UForgeException("'" + glob + "' selects more than " + MOST_FILES
                        + " files. Upload one archive with extract instead.");
            }
        }
        ArrayList<LocalFile> files = new ArrayList<>();
        for (Map.Entry<String, String> source : sources.entrySet()) {
            files.add(LocalFile.measure(workspace, source.getValue(), source.getKey()));
        }
        return files;
    }

    /** Sources by their kept paths. */
    private Map<String, String> select(LocalWorkspace workspace, String typed) throws IOException {
        String glob = slashed(typed).replaceAll("/$", "/**");
        int wildcard = glob.replace('?', '*').indexOf('*');
        String fixed = glob.substring(0, glob.lastIndexOf('/', wildcard < 0 ? glob.length() : wildcard) + 1);
        String pattern = glob.substring(fixed.length());
        if (List.of(pattern.split("/")).contains("..")) {
            throw LocalWorkspace.outside(typed);
        }
        Path base = workspace.resolve(fixed);
        Map<String, String> found = new HashMap<>();
        for (String path : Files.isDirectory(base) ? scan(base, pattern, wildcard >= 0) : List.<String>of()) {
            String source = fixed + path;
            if (!isExcluded(source) && Files.isRegularFile(workspace.resolve(source))) {
                found.put(path, source);
            }
        }
        if (found.isEmpty()) {
            throw new UForgeException("No file matches '" + typed + "'"
                    + (excludes.isEmpty() ? "" : " outside the excludes") + ". " + hint(base, fixed, pattern));
        }
        return found;
    }

    private static List<String> scan(Path base, String pattern, boolean wildcard) {
        DirectoryScanner scanner = new DirectoryScanner();
        scanner.setBasedir(base.toFile());
        scanner.setIncludes(new String[] {pattern});
        scanner.setMaxLevelsOfSymlinks(1);
        if (wildcard) {
            scanner.addDefaultExcludes();
        }
        scanner.scan();
        return Stream.of(scanner.getIncludedFiles())
                .map(path -> path.replace(File.separatorChar, '/'))
                .toList();
    }

    private boolean isExcluded(String source) {
        return excludes.stream()
                .map(exclude -> slashed(exclude).replaceAll("/$", "/**").replace('/', File.separatorChar))
                .anyMatch(exclude -> SelectorUtils.matchPath(exclude, source.replace('/', File.separatorChar)));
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

    private static String slashed(String glob) {
        return glob.replace('\\', '/').replaceAll("^(\\./)+", "");
    }
}
