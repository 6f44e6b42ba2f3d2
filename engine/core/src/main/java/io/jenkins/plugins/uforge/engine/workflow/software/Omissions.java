package io.jenkins.plugins.uforge.engine.workflow.software;

import io.jenkins.plugins.uforge.engine.files.Selection;
import io.jenkins.plugins.uforge.engine.files.Selection.Remark;
import io.jenkins.plugins.uforge.engine.files.Shebang;
import io.jenkins.plugins.uforge.engine.files.TreeEntry;
import io.jenkins.plugins.uforge.engine.operation.Reporter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Tells the log what does not arrive in the image as it is in the workspace. */
record Omissions(SoftwareSpec spec, Selection selection, Placement placement, boolean windows, Reporter reporter) {
    private static final int READ_BY_OTHERS = 04;
    private static final int READ_BY_GROUP_OR_OTHERS = 044;

    void report() {
        Collection<String> dropped = remarked(Remark.DEFAULT_EXCLUDE);
        if (!dropped.isEmpty()) {
            reporter.log("Ant's default excludes leave out " + Selection.named(dropped)
                    + ". Set defaultExcludes to false to keep them.");
        }
        warn("Sockets, pipes and devices are left out: ", remarked(Remark.SPECIAL_FILE), "");
        warn(
                "Folders that cannot be read are left out: ",
                remarked(Remark.UNREADABLE_FOLDER),
                " Check their permissions.");
        warn(
                "Links that lead out of the workspace or round in a loop were not searched: ",
                remarked(Remark.LINK_NOT_SEARCHED),
                "");
        reportEntries();
        if (selection.files().isEmpty()) {
            reporter.warn("'files' selects only folders and links.");
        }
        if (!windows) {
            reportModes();
            reportBootScripts();
        } else if (spec.preserves()) {
            reporter.warn("Windows has no modes, so mode 'preserve' has no effect.");
        }
        if (Boolean.TRUE.equals(spec.pack()) && !selection.files().stream().allMatch(placement::isCopied)) {
            reporter.log("Packages to install, boot scripts and archives to extract go singly, even with pack.");
        }
    }

    private void reportEntries() {
        Set<String> carried = new HashSet<>();
        placement.entries().forEach(entry -> carried.add(entry.path()));
        List<String> lost = Stream.concat(
                        selection.emptyFolders().stream().filter(folder -> !placement.isStandard(folder)),
                        selection.links().stream())
                .map(TreeEntry::path)
                .filter(path -> !carried.contains(path))
                .toList();
        warn("Links and empty folders are left out: ", lost, " " + whyLost());
        Collection<String> kept = remarked(Remark.LINK_NOT_COPIED);
        if (lost.isEmpty() && !kept.isEmpty()) {
            reporter.log("Kept as links, since they lead nowhere, out of the workspace or round in a loop: "
                    + Selection.named(kept) + ".");
        }
        List<String> standard = selection.emptyFolders().stream()
                .filter(placement::isStandard)
                .map(TreeEntry::path)
                .toList();
        if (!standard.isEmpty()) {
            reporter.log("The system's own folders stay as it makes them: " + Selection.named(standard) + ".");
        }
        warn(
                "Folders that only their owner can read do not keep that mode: ",
                selection.filledFolders().stream()
                        .filter(folder -> isPrivate(folder.mode()) && !carried.contains(folder.path()))
                        .map(TreeEntry::path)
                        .toList(),
                placement.packs()
                        ? " They may be in the image already, so set their modes in a boot script."
                        : " Only an archive can carry it, so leave pack out.");
    }

    private String whyLost() {
        if (!spec.bootScript().isEmpty()) {
            return "They are not boot scripts.";
        }
        if (Boolean.FALSE.equals(spec.pack())) {
            return "Only an archive can carry them, so leave pack out.";
        }
        return "A Windows template takes no links, and folders only with a 'destination'.";
    }

    private void reportModes() {
        if (spec.preserves()) {
            if (selection.files().stream().anyMatch(found -> found.mode() == Selection.NO_MODE)) {
                reporter.warn("This machine's files have no modes to preserve, so they get the server's, 755.");
            }
            return;
        }
        int mode = spec.mode().isEmpty() ? Placement.DEFAULT_MODE : Integer.parseInt(spec.mode(), 8);
        List<String> exposed = new ArrayList<>();
        for (Selection.File found : selection.files()) {
            if ((mode & READ_BY_OTHERS) != 0 && isPrivate(found.mode()) && placement.isCopied(found)) {
                exposed.add(found.file().source());
            }
        }
        warn(
                "Files that only their owner can read become readable by all in the image (mode "
                        + Integer.toOctalString(mode) + "): ",
                exposed,
                " Set mode to 'preserve', or to '0600'.");
    }

    private void reportBootScripts() {
        if (!spec.bootScript().isEmpty()) {
            selection.files().stream()
                    .filter(Selection.File::shebangEndsInCr)
                    .forEach(found -> reporter.warn(Shebang.warning(found.file().source())));
        }
    }

    private static boolean isPrivate(int mode) {
        return mode != Selection.NO_MODE && (mode & READ_BY_GROUP_OR_OTHERS) == 0;
    }

    private Collection<String> remarked(Remark remark) {
        return selection.remarks().getOrDefault(remark, Collections.emptySortedSet());
    }

    private void warn(String what, Collection<String> paths, String cure) {
        if (!paths.isEmpty()) {
            reporter.warn(what + Selection.named(paths) + "." + cure);
        }
    }
}
