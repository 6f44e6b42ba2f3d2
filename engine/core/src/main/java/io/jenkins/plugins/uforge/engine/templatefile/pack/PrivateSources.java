package io.jenkins.plugins.uforge.engine.templatefile.pack;

import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.files.Modes;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Section;
import io.jenkins.plugins.uforge.engine.workflow.software.SystemFolders;
import java.io.IOException;
import java.nio.file.Path;

/** Gives each private source of a bundle its own mode as {@code rights}, since the server's default is 755. */
record PrivateSources(LocalWorkspace workspace, ArchiveLayout layout, Modes modes) {
    static void keepPrivate(LocalWorkspace workspace, ArchiveLayout layout) throws IOException {
        PrivateSources sources = new PrivateSources(workspace, layout, new Modes(workspace));
        for (ArchiveLayout.Bundle bundle : layout.bundles()) {
            sources.visit(bundle.section(), bundle.section().text("destination"), 0);
        }
    }

    /**
     * @param home the folder in the image that holds the parent's files
     * @param closed the permissions that the folders above take from them
     */
    private void visit(Section parent, String home, int closed) throws IOException {
        for (Section entry : parent.list("files")) {
            Source source = layout.entries().get(entry.text("source"));
            if (source == null || source.isUrl() || entry.text("tag").matches("ospkg|bootscript")) {
                continue;
            }
            Path real = workspace.resolve(source.location()).toRealPath();
            int mode = Modes.of(real) & ~(closed | modes.closedIn(real.resolveSibling("")));
            // An archive's rights might be applied to all that it holds.
            boolean keeps = Modes.isPrivateFile(mode) && !entry.text("extract").equals("true");
            if (source.isFolder(workspace)) {
                String path = (entry.has("destination") ? entry.text("destination") : home) + "/" + entry.text("name");
                keeps = Modes.isPrivateFolder(mode) && !SystemFolders.mayExist(path);
                visit(entry, path, Modes.closedBy(mode));
            }
            if (keeps && entry.text("rights").isEmpty()) {
                entry.set("rights", "%03o".formatted(mode));
            }
        }
    }
}
