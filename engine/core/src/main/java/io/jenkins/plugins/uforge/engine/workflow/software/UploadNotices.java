package io.jenkins.plugins.uforge.engine.workflow.software;

import io.jenkins.plugins.uforge.engine.files.Selection;
import io.jenkins.plugins.uforge.engine.files.Selection.Remark;
import io.jenkins.plugins.uforge.engine.files.TreeEntry;
import io.jenkins.plugins.uforge.engine.operation.Reporter;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Tells the log what does not arrive in the image as it is in the workspace. */
record UploadNotices(SoftwareSpec spec, Selection selection, FileLayout layout, boolean windows, Reporter reporter) {
    void report() {
        Collection<String> dropped = remarked(Remark.DEFAULT_EXCLUDE);
        if (!dropped.isEmpty()) {
            reporter.log("Ant's default excludes leave out " + Selection.named(dropped)
                    + ". Set defaultExcludes to false to keep them.");
        }
        warn("Sockets, pipes and devices are left out: ", remarked(Remark.SPECIAL_FILE), "");
        Collection<String> loops = remarked(Remark.LINK_NOT_SEARCHED);
        if (!loops.isEmpty()) {
            reporter.log("Links that lead round in a loop were not searched: " + Selection.named(loops) + ".");
        }
        reportEntries();
        reportOwners();
        if (selection.files().isEmpty()) {
            reporter.warn("'files' selects only folders and links.");
        }
        if (!windows) {
            reportModes();
        } else if (spec.preserves()) {
            reporter.warn("Windows has no modes, so mode 'preserve' has no effect.");
        }
        if (Boolean.TRUE.equals(spec.pack()) && !selection.files().stream().allMatch(spec::copies)) {
            reporter.log("Packages to install, boot scripts and archives to extract go singly, even with pack.");
        }
    }

    private void reportEntries() {
        Set<String> carried = new HashSet<>();
        layout.entries().forEach(entry -> carried.add(entry.path()));
        List<String> lost = Stream.concat(
                        selection.emptyFolders().stream().filter(folder -> !layout.isStandard(folder)),
                        selection.links().stream())
                .map(TreeEntry::path)
                .filter(path -> !carried.contains(path))
                .toList();
        warn(
                "Links and empty folders are left out: ",
                lost,
                spec.bootScript().isEmpty()
                        ? " Only an archive can carry them, so leave pack out."
                        : " They are not boot scripts.");
        Collection<String> kept = remarked(Remark.LINK_NOT_COPIED);
        if (lost.isEmpty() && !kept.isEmpty()) {
            reporter.log("Kept as links, since they lead nowhere, out of the workspace or round in a loop: "
                    + Selection.named(kept) + ".");
        }
        List<String> standard = selection.emptyFolders().stream()
                .filter(layout::isStandard)
                .map(TreeEntry::path)
                .toList();
        if (!standard.isEmpty()) {
            reporter.log("The system's own folders stay as it makes them: " + Selection.named(standard) + ".");
        }
    }

    private void reportOwners() {
        if (!layout.owned().spared().isEmpty()) {
            reporter.log("Folders that the system or a package may have keep their owner: "
                    + Selection.named(layout.owned().spared()) + ".");
        }
        if (!layout.owned().given().isEmpty() && layout.entries().isEmpty()) {
            reporter.warn(
                    "Only an archive can give folders to " + spec.owner() + ", so leave pack out if it needs them.");
        }
    }

    private void reportModes() {
        if (spec.preserves()) {
            if (selection.files().stream().anyMatch(found -> found.mode() == Selection.NO_MODE)) {
                reporter.warn("This machine's files have no modes to preserve, so they get the server's, 755.");
            }
            return;
        }
        List<String> kept = selection.files().stream()
                .filter(layout::keepsMode)
                .map(found -> found.file().source())
                .toList();
        if (!kept.isEmpty()) {
            reporter.log("Files that others cannot read here stay private in the image: " + Selection.named(kept)
                    + ". Give 'owner' to the user who needs them, or 'mode' to open them.");
        }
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
