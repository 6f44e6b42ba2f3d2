package io.jenkins.plugins.uforge.engine.templatefile.pack;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.files.FindFiles;
import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.files.TreeEntry;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Section;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Gives each source of a stack its path in the archive, and rewrites the stack to name those paths. They are the
 * paths that hammr chooses, oddities included, since its archives are the only ones that servers are known to take.
 */
final class ArchiveLayout {
    /** An entry of {@code bundles}, and the paths that belong to it. */
    record Bundle(String name, String version, Section section, Set<String> paths) {}

    private static final String LINKS = "uforge-links.tar";
    private static final int DEEPEST_FOLDER = 40;
    private static final int MOST_ENTRIES = 4 * FindFiles.MOST_FILES;

    private final LocalWorkspace workspace;
    private final String file;
    private final Map<String, Source> entries = new LinkedHashMap<>();
    private final List<Bundle> bundles = new ArrayList<>();
    /** The paths that an entry of the stack names. Two entries must not share one. */
    private final Set<String> named = new HashSet<>();

    private final Set<String> bootScripts = new HashSet<>();
    private final Map<String, Section> listings = new LinkedHashMap<>();
    private Set<String> bundlePaths = new HashSet<>();
    private int files;

    ArchiveLayout(LocalWorkspace workspace, String file) {
        this.workspace = workspace;
        this.file = file;
    }

    Map<String, Source> entries() {
        return entries;
    }

    List<Bundle> bundles() {
        return bundles;
    }

    /** The entries of {@code files} that the user wrote, by their paths. */
    Map<String, Section> listings() {
        return listings;
    }

    boolean isBootScript(String path) {
        return bootScripts.contains(path);
    }

    void add(Section stack) throws IOException, InterruptedException {
        for (Section script : stack.list("config")) {
            script.required("source");
            addSingle(script, "source", "config/");
            bootScripts.add(script.get("source").text());
        }
        for (Section bundle : stack.list("bundles")) {
            addBundle(bundle);
        }
        bundlePaths = new HashSet<>();
        addSingle(stack, "source_logo", "logo/");
    }

    private void addBundle(Section section) throws IOException, InterruptedException {
        bundlePaths = new HashSet<>();
        Bundle bundle = new Bundle(section.required("name"), section.required("version"), section, bundlePaths);
        if (bundles.stream()
                .anyMatch(it -> it.name().equals(bundle.name()) && it.version().equals(bundle.version()))) {
            section.problem(
                    "name", "The bundle '" + bundle.name() + "' " + bundle.version() + " is listed twice. Remove one.");
            return;
        }
        bundles.add(bundle);
        section.text("description");
        if (!section.has("files")) {
            section.missing("files");
        }
        String home = "bundles/" + safe(bundle.name()) + "/";
        for (Section entry : section.list("files")) {
            addFile(entry, home + safe(bundle.version()) + "/", "", section.text("destination"));
        }
        addSingle(section.section("license"), "source", home);
        addSingle(section, "sourceLogo", home);
    }

    private void addSingle(Section section, String key, String folder) throws IOException, InterruptedException {
        if (!section.text(key).isEmpty()) {
            section.problems().check(section.line(key), () -> {
                Source source = Source.of(section.text(key), section.line(key), workspace, file);
                if (source.isFolder(workspace) || source.baseName().isEmpty()) {
                    throw new UForgeException("'" + key + "' must name a file here, not a folder.");
                }
                String path = folder + safe(source.baseName());
                if (!named.contains(path) || !isSame(entries.get(path), source)) {
                    claim(path, source);
                }
                bundlePaths.add(path);
                section.set(key, path);
                return path;
            });
        }
    }

    /** @param home the folder in the image that it goes to, unless it has a destination */
    private void addFile(Section entry, String root, String parent, String home)
            throws IOException, InterruptedException {
        String name = packedName(entry.required("name"));
        if (!checkFile(entry, parent.isEmpty()) || entry.required("source").isEmpty()) {
            return;
        }
        entry.problems().check(entry.line("source"), () -> {
            Source source = Source.of(entry.text("source"), entry.line("source"), workspace, file);
            SourceFolder tree = new SourceFolder(workspace, source, BundleFiles.pathInImage(entry, home));
            List<Section> listed = entry.list("files");
            if (!listed.isEmpty() && !source.isFolder(workspace)) {
                throw new UForgeException("This entry lists 'files', so its 'source' must be a folder.");
            }
            if (!entry.text("name").isEmpty()) {
                place(entry, tree, source, root + slashed(parent) + name);
                listings.put(entry.text("source"), entry);
            }
            if (entry.text("tag").equals("bootscript")) {
                bootScripts.add(entry.text("source"));
            }
            for (Section child : listed) {
                addFile(child, root, parent + name, tree.inImage());
            }
            if (source.isFolder(workspace)) {
                addFolder(
                        entry,
                        tree,
                        source,
                        root,
                        parent + (source.baseName().matches("\\.\\.?") ? name : source.baseName()));
            }
            return source;
        });
    }

    /** Tells whether the entry has content of its own, which a package from the repository has not. */
    private static boolean checkFile(Section entry, boolean top) throws IOException, InterruptedException {
        String tag = entry.choice("tag", "softwarefile", "ospkg", "bootscript");
        entry.choice("bootType", "firstboot", "everyboot");
        entry.flags("extract", "install");
        entry.numbers("bootOrder");
        boolean plain = tag.isEmpty() || tag.equals("softwarefile");
        if (!plain && !top) {
            entry.problem(
                    "tag",
                    "A file tagged '" + tag + "' cannot be inside a folder. Move it to the bundle's own 'files'.");
        }
        for (String key : List.of("bootOrder", "bootType")) {
            if (entry.has(key) && !tag.equals("bootscript")) {
                entry.problem(key, "'" + key + "' needs 'tag: bootscript'.");
            }
        }
        for (String key : List.of("ownerGroup", "rights", "symlink", "files")) {
            if (!plain
                    && !(entry.get(key).text().isEmpty()
                            && entry.get(key).items().isEmpty())) {
                entry.problem(key, "'" + key + "' does not apply to a file tagged '" + tag + "'. Remove it.");
            }
        }
        for (String key : List.of("md5sum", "sha256sum")) {
            if (tag.equals("ospkg") && !entry.text(key).isEmpty()) {
                entry.problem(key, "'" + key + "' does not apply to a file tagged 'ospkg'. Remove it.");
            }
        }
        return !tag.equals("ospkg");
    }

    /** Adds an entry for each thing in a folder that the user has not listed. */
    private void addFolder(Section folder, SourceFolder tree, Source source, String root, String parent)
            throws IOException, InterruptedException {
        Set<String> listed = folder.list("files").stream()
                .map(entry -> packedName(entry.text("name")))
                .collect(Collectors.toSet());
        folder.openList("files", source.line());
        for (String name : tree.namesIn(source)) {
            if (!listed.contains(safe(name))) {
                Section entry = newEntry(folder, name, source.line());
                place(entry, tree, source.child(name), root + slashed(parent) + safe(name));
                if (source.child(name).isFolder(workspace)) {
                    // hammr joins the names of nested folders without a slash.
                    addFolder(entry, tree, source.child(name), root, parent + name);
                }
            }
        }
        List<TreeEntry> links = tree.linksIn(source).stream()
                .filter(link -> !listed.contains(safe(link.path())))
                .toList();
        if (!links.isEmpty()) {
            // No source says that an import takes links, so they travel in an archive for the server to extract.
            Section entry = newEntry(folder, LINKS, source.line());
            entry.setBare("extract", true);
            place(
                    entry,
                    tree,
                    new Source(source.child(LINKS).location(), source.line(), links),
                    root + slashed(parent) + LINKS);
        }
    }

    private static Section newEntry(Section folder, String name, int line) {
        Section entry = folder.entry(name, line);
        folder.append("files", entry);
        entry.openList("files", line);
        return entry;
    }

    private void place(Section entry, SourceFolder tree, Source source, String path) throws IOException {
        claim(path, source);
        entry.set("source", path);
        addContents(path, tree, source, 0);
    }

    private void claim(String path, Source source) throws IOException {
        if (Stream.of(path.split("[/\\\\]", -1)).anyMatch(segment -> segment.matches("\\.\\.?"))
                || path.endsWith("/")) {
            throw new UForgeException(
                    "'" + path
                            + "' cannot be a path in the archive. Use names other than '.' and '..', without a trailing slash.");
        }
        if (!named.add(path)) {
            throw new UForgeException(
                    "'" + source.name() + "' and '" + entries.get(path).name() + "' (line "
                            + entries.get(path).line() + ") would both be packed as '" + path
                            + "'. Rename one, or give their folder as one archive with 'extract'.");
        }
        if (!source.isFolder(workspace) && ++files > FindFiles.MOST_FILES) {
            throw tooMany(FindFiles.MOST_FILES + " files");
        }
        entries.put(path, source);
        bundlePaths.add(path);
    }

    /** A folder's entry is followed by all that is below it, under the real names. */
    private void addContents(String path, SourceFolder tree, Source source, int depth) throws IOException {
        if (depth > DEEPEST_FOLDER) {
            throw new UForgeException("Folders are nested more than " + DEEPEST_FOLDER + " deep. Flatten them.");
        }
        if (entries.size() > MOST_ENTRIES) {
            throw tooMany(MOST_ENTRIES + " files and folders, counting each once for every folder that it is in");
        }
        for (String name : source.isFolder(workspace) ? tree.namesIn(source) : List.<String>of()) {
            Source child = source.child(name);
            if (child.isFolder(workspace) && realPath(source).startsWith(realPath(child))) {
                throw new UForgeException(
                        "The link '" + child.location() + "' leads back to a folder above it. Remove it.");
            }
            entries.putIfAbsent(path + "/" + name, child);
            bundlePaths.add(path + "/" + name);
            addContents(path + "/" + name, tree, child, depth + 1);
        }
    }

    private boolean isSame(Source one, Source other) throws IOException {
        return one.isUrl() || other.isUrl()
                ? one.location().equals(other.location())
                : realPath(one).equals(realPath(other));
    }

    private Path realPath(Source source) throws IOException {
        return workspace.resolve(source.location()).toRealPath();
    }

    private static UForgeException tooMany(String limit) {
        return new UForgeException(
                "The sources hold more than " + limit + ". Give one archive with 'extract' instead.");
    }

    private static String slashed(String parent) {
        return parent.isEmpty() ? "" : parent + "/";
    }

    private static String packedName(String name) {
        return safe(name.replaceFirst("^.*[/\\\\]", ""));
    }

    private static String safe(String name) {
        return name.replace(' ', '_');
    }
}
