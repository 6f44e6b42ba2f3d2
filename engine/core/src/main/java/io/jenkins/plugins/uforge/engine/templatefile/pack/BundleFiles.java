package io.jenkins.plugins.uforge.engine.templatefile.pack;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.files.ArchiveOwners;
import io.jenkins.plugins.uforge.engine.files.Destination;
import io.jenkins.plugins.uforge.engine.files.FileKinds;
import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.files.Modes;
import io.jenkins.plugins.uforge.engine.files.SystemFolders;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Section;
import java.io.IOException;
import java.nio.file.Path;

/** Writes into each entry of a bundle what the server would otherwise get wrong: its path, its owner and its mode. */
record BundleFiles(LocalWorkspace workspace, ArchiveLayout layout, Modes modes, String software, boolean linux) {
    /**
     * What a bundle or a folder hands down to its entries.
     *
     * @param path its own in the image
     * @param owner empty for the server's
     * @param closed the bits that private folders clear from the modes of their files
     */
    private record Parent(String path, String owner, int closed) {}

    static void complete(LocalWorkspace workspace, ArchiveLayout layout, boolean linux) throws IOException {
        for (ArchiveLayout.Bundle bundle : layout.bundles()) {
            BundleFiles files = new BundleFiles(workspace, layout, new Modes(workspace), bundle.name(), linux);
            files.visit(bundle.section(), new Parent(bundle.section().text("destination"), "", 0));
        }
    }

    /** @param home the folder in the image that holds the files of the entry's parent */
    static String pathInImage(Section entry, String home) {
        return (entry.has("destination") ? entry.text("destination") : home) + "/" + entry.text("name");
    }

    private void visit(Section section, Parent parent) throws IOException {
        for (Section entry : section.list("files")) {
            Source source = layout.entries().get(entry.text("source"));
            if (source == null || entry.text("tag").matches("ospkg|bootscript")) {
                continue;
            }
            if (!source.links().isEmpty()) {
                checkLinks(entry, source);
            } else if (source.isFolder(workspace)) {
                visitFolder(entry, source, parent);
            } else {
                // Only a bundle has a version. The destination of one that has a single file may be that file's path.
                boolean alone =
                        section.has("version") && section.get("files").items().size() == 1;
                placeFile(entry, entry.has("destination") || !alone ? entry.text("destination") : parent.path);
                if (linux) {
                    protectFile(entry, source, parent);
                }
            }
        }
    }

    private void checkLinks(Section entry, Source source) {
        if (!linux) {
            entry.problem(
                    "source",
                    "A Windows template takes no links, and '"
                            + Text.oneLine(source.links().get(0).path())
                            + "' cannot be followed. Copy the file into the workspace, or remove the link.");
        }
    }

    private static void placeFile(Section entry, String given) {
        Destination destination = new Destination(given);
        String name = new Destination(entry.text("name")).name();
        boolean copied = !entry.text("extract").equals("true")
                && (!FileKinds.isInstallable(name) || entry.text("install").equals("false"));
        if (copied && destination.isPathOf(name)) {
            entry.set("name", destination.name());
            entry.set("destination", destination.parent());
        }
    }

    private void visitFolder(Section entry, Source source, Parent parent) throws IOException {
        String path = pathInImage(entry, parent.path);
        String given = entry.text("ownerGroup");
        String owner = given.isEmpty() ? parent.owner : given;
        int mode = modeOf(source, parent);
        if (linux && !ArchiveOwners.isDefault(owner)) {
            if (SystemFolders.isStandard(path)) {
                entry.keys().remove("ownerGroup");
            } else if (SystemFolders.isOwn(path, software, owner)) {
                entry.set("ownerGroup", owner);
            }
        }
        visit(entry, new Parent(path, owner, Modes.closedBy(mode)));
        if (linux && Modes.isPrivateFolder(mode) && !SystemFolders.mayExist(path)) {
            keep(entry, mode);
        }
    }

    private void protectFile(Section entry, Source source, Parent parent) throws IOException {
        if (entry.text("ownerGroup").isEmpty() && !ArchiveOwners.isDefault(parent.owner)) {
            entry.set("ownerGroup", parent.owner);
        }
        // An archive's rights might be applied to all that it holds.
        if (!source.isUrl() && !entry.text("extract").equals("true")) {
            int mode = modeOf(source, parent);
            if (Modes.isPrivateFile(mode)) {
                keep(entry, mode);
            }
        }
    }

    private int modeOf(Source source, Parent parent) throws IOException {
        Path real = workspace.resolve(source.location()).toRealPath();
        return Modes.of(real) & ~(parent.closed | modes.closedIn(real.resolveSibling("")));
    }

    /** The server's own mode is 755, which would open a private file to all. */
    private static void keep(Section entry, int mode) {
        if (entry.text("rights").isEmpty()) {
            entry.set("rights", "%03o".formatted(mode));
        }
    }
}
