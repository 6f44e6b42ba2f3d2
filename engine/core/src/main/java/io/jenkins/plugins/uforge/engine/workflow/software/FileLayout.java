package io.jenkins.plugins.uforge.engine.workflow.software;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.files.LocalFile;
import io.jenkins.plugins.uforge.engine.files.Modes;
import io.jenkins.plugins.uforge.engine.files.Selection;
import io.jenkins.plugins.uforge.engine.files.Shebang;
import io.jenkins.plugins.uforge.engine.files.SystemFolders;
import io.jenkins.plugins.uforge.engine.files.TreeEntry;
import io.jenkins.plugins.uforge.engine.resources.Artifact;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Decides where each selected thing lands in the image, with which mode, and whether it travels in the archive. */
final class FileLayout {
    static final int DEFAULT_MODE = 0755;

    /** Each file that goes singly costs two requests. */
    private static final int MOST_SINGLE_FILES = 10;

    private static final int MOST_OWNER_BYTES = 32;

    private final SoftwareSpec spec;
    private final Selection selection;
    private final boolean windows;
    private final String root;
    private final List<TreeEntry> carriable = new ArrayList<>();
    /** The bits to clear from the modes of each private folder's files, in case the image's folder is open. */
    private final Map<String, Integer> closedBits = new HashMap<>();

    private final OwnedFolders owned;

    /** Whether the files travel in the archive. There may be one without them, for the folders of an owner. */
    private final boolean packs;

    FileLayout(SoftwareSpec spec, Selection selection, String root, boolean windows) throws UForgeException {
        this.spec = spec;
        this.selection = selection;
        this.windows = windows;
        this.root = root;
        checkLinks();
        checkBootScripts();
        if (root.isEmpty()
                && spec.bootScript().isEmpty()
                && !selection.emptyFolders().isEmpty()) {
            throw needsDestination(selection.emptyFolders().get(0).path());
        }
        if (spec.bootScript().isEmpty() && !root.isEmpty()) {
            chooseEntries();
        }
        packs = choosePacking();
        owned = windows ? OwnedFolders.NONE : OwnedFolders.of(spec, selection, root);
        addOwnedFolders();
        selection.filledFolders().forEach(folder -> closedBits.put(folder.path(), Modes.closedBy(folder.mode())));
        if (spec.preserves()) {
            entries().forEach(folder -> closedBits.remove(folder.path()));
        }
    }

    /** The folders and links that the archive has. */
    List<TreeEntry> entries() {
        return Boolean.FALSE.equals(spec.pack()) ? List.of() : carriable;
    }

    OwnedFolders owned() {
        return owned;
    }

    /** Whether the image has that folder already, so that it is left as it is. */
    boolean isStandard(TreeEntry folder) {
        return !windows && SystemFolders.isStandard(root + "/" + folder.path());
    }

    List<Artifact> artifacts() throws UForgeException {
        for (TreeEntry entry : entries()) {
            requirePlainName(entry.path(), entry.path());
        }
        if ((packs || !entries().isEmpty())
                && Stream.of(spec.owner().split(":"))
                        .anyMatch(name -> name.getBytes(UTF_8).length > MOST_OWNER_BYTES)) {
            throw new UForgeException(
                    "A name in 'owner' is longer than the " + MOST_OWNER_BYTES + " bytes that Linux allows.");
        }
        // The files of a folder share these, which keeps a large tree small.
        Map<String, String> locations = new HashMap<>();
        Map<Integer, String> modes = new HashMap<>();
        boolean privateSingly = privateFilesGoSingly();
        List<Artifact> artifacts = new ArrayList<>();
        for (Selection.File found : selection.files()) {
            LocalFile file = found.file();
            requirePlainName(file.path(), file.source());
            if (root.isEmpty() && !file.directory().isEmpty()) {
                throw needsDestination(file.path());
            }
            artifacts.add(new Artifact(
                    file,
                    locations.computeIfAbsent(file.directory(), this::location),
                    spec.installs(file.path()),
                    spec.extract(),
                    spec.owner(),
                    keepsMode(found) ? modes.computeIfAbsent(modeOf(found), "%03o"::formatted) : spec.commonMode(),
                    spec.bootScript(),
                    artifacts.size(),
                    packs && spec.copies(found) && !(privateSingly && keepsMode(found))));
        }
        return artifacts;
    }

    boolean keepsMode(Selection.File found) {
        return !windows
                && found.mode() != Selection.NO_MODE
                && (spec.preserves() || spec.mode().isEmpty() && Modes.isPrivateFile(modeOf(found)))
                && spec.copies(found);
    }

    /** A file's mode, without access for those who cannot enter a folder above it. */
    private int modeOf(Selection.File found) {
        String path = found.file().path();
        int mode = found.mode();
        for (int end = path.indexOf('/'); end >= 0 && !closedBits.isEmpty(); end = path.indexOf('/', end + 1)) {
            mode &= ~closedBits.getOrDefault(path.substring(0, end), 0);
        }
        return mode;
    }

    /** Only a single file's mode is documented, so a few private files stay out of the archive if their names differ. */
    private boolean privateFilesGoSingly() {
        if (!packs || spec.preserves() || spec.pack() != null) {
            return false;
        }
        List<String> names = selection.files().stream()
                .filter(found -> keepsMode(found) || !spec.copies(found))
                .map(found -> found.file().fileName().toLowerCase(Locale.ROOT))
                .toList();
        return names.size() <= MOST_SINGLE_FILES && Set.copyOf(names).size() == names.size();
    }

    private void checkLinks() throws UForgeException {
        for (TreeEntry link : selection.links()) {
            String path = Text.oneLine(link.path());
            String cure = " Copy the file into the workspace, or exclude the link.";
            if (spec.needsContent(link.path())) {
                throw new UForgeException("'" + path + "' is a link that cannot be followed, to '"
                        + Text.oneLine(link.target()) + "', and the server needs the file itself." + cure);
            }
            if (windows) {
                throw new UForgeException(
                        "A Windows template takes no links, and '" + path + "' cannot be followed." + cure);
            }
            if (Boolean.FALSE.equals(spec.pack()) && SystemFolders.isConfiguration(root + "/" + link.path())) {
                throw new UForgeException("The link '" + path + "' is part of the system's configuration, and only an"
                        + " archive can carry it. Leave pack out, or exclude the link.");
            }
        }
    }

    private void checkBootScripts() throws UForgeException {
        if (spec.bootScript().isEmpty()) {
            return;
        }
        if (selection.files().isEmpty()) {
            throw new UForgeException("'files' selects only folders, and no boot script.");
        }
        for (Selection.File found : selection.files()) {
            if (found.brokenScript() && !windows) {
                throw new UForgeException(Shebang.refusal(found.file().source()));
            }
        }
    }

    private static UForgeException needsDestination(String path) {
        return new UForgeException("'" + Text.oneLine(path)
                + "' is in a directory or is one, so a Windows template needs a 'destination', such as C:\\apps.");
    }

    private void chooseEntries() {
        for (TreeEntry folder : selection.filledFolders()) {
            if (modeOf(folder) != DEFAULT_MODE && !SystemFolders.mayExist(root + "/" + folder.path())) {
                carriable.add(folder);
            }
        }
        for (TreeEntry folder : selection.emptyFolders()) {
            if (!isStandard(folder)) {
                carriable.add(TreeEntry.folder(folder.path(), modeOf(folder)));
            }
        }
        carriable.addAll(selection.links());
    }

    /** Only an archive's entry gives a folder an owner. It sets the mode too, so a folder such as .ssh gets a private one. */
    private void addOwnedFolders() {
        Set<String> missing = new LinkedHashSet<>(owned.given());
        carriable.forEach(entry -> missing.remove(entry.path()));
        Map<String, Integer> modes = new HashMap<>();
        selection.filledFolders().forEach(folder -> modes.put(folder.path(), modeOf(folder)));
        for (String folder : missing) {
            boolean forKeys = SystemFolders.normal(root + "/" + folder).matches(".*/\\.(ssh|gnupg)");
            carriable.add(TreeEntry.folder(folder, modes.getOrDefault(folder, forKeys ? 0700 : DEFAULT_MODE)));
        }
    }

    private int modeOf(TreeEntry folder) {
        boolean keeps = spec.preserves() || spec.mode().isEmpty() && Modes.isPrivateFolder(folder.mode());
        return keeps && !windows && folder.mode() != Selection.NO_MODE ? folder.mode() : DEFAULT_MODE;
    }

    private boolean choosePacking() {
        List<String> copied = selection.files().stream()
                .filter(spec::copies)
                .limit(MOST_SINGLE_FILES + 1)
                .map(found -> found.file().path())
                .toList();
        boolean folders = copied.stream().anyMatch(path -> path.contains("/"));
        Boolean given = spec.pack();
        if (given != null) {
            return given && copied.size() + carriable.size() > 0;
        }
        // Without a destination the server chooses the directory, and it might choose another for an archive.
        return !root.isEmpty() && (folders || copied.size() > MOST_SINGLE_FILES || !carriable.isEmpty());
    }

    private String location(String directory) {
        String location = directory.isEmpty() ? root : root.replaceAll("[/\\\\]$", "") + "/" + directory;
        return windows ? location.replace('/', '\\') : location;
    }

    private static void requirePlainName(String path, String source) throws UForgeException {
        boolean simple = true;
        for (int i = 0; i < path.length() && simple; i++) {
            simple = path.charAt(i) > ' ' && path.charAt(i) <= '~';
        }
        String name = simple ? "" : path.substring(path.lastIndexOf('/') + 1);
        if (!simple && !(path.equals(Text.oneLine(path)) && name.equals(name.strip()))) {
            throw new UForgeException("The name of '" + Text.oneLine(source)
                    + "' has control characters or outer spaces. Rename or exclude it.");
        }
    }
}
