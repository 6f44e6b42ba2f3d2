package io.jenkins.plugins.uforge.engine.workflow.software;

import io.jenkins.plugins.uforge.engine.files.ArchiveOwners;
import io.jenkins.plugins.uforge.engine.files.Selection;
import io.jenkins.plugins.uforge.engine.files.SystemFolders;
import io.jenkins.plugins.uforge.engine.files.TreeEntry;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * The folders that hold an upload's files, from the destination down, by whether {@code owner} gets them.
 *
 * @param given by their paths below the destination, which is itself "."
 * @param spared by their paths in the image: those that the system or a package may have
 */
record OwnedFolders(List<String> given, List<String> spared) {
    static final OwnedFolders NONE = new OwnedFolders(List.of(), List.of());

    static OwnedFolders of(SoftwareSpec spec, Selection selection, String root) {
        if (ArchiveOwners.isDefault(spec.owner())) {
            return NONE;
        }
        SortedSet<String> folders = new TreeSet<>();
        Stream.concat(
                        selection.files().stream()
                                .filter(found -> spec.copies(found) || spec.extracts(found))
                                .map(found -> found.file().path()),
                        Stream.concat(selection.links().stream(), selection.emptyFolders().stream())
                                .map(TreeEntry::path))
                .forEach(path -> addParents(path, folders));
        OwnedFolders owned = new OwnedFolders(new ArrayList<>(), new ArrayList<>());
        for (String folder : folders) {
            String inImage = SystemFolders.normal(root + "/" + folder);
            if (SystemFolders.isOwn(inImage, spec.name(), spec.owner())) {
                owned.given.add(folder);
            } else {
                owned.spared.add(inImage);
            }
        }
        return owned;
    }

    private static void addParents(String path, Set<String> folders) {
        int slash = path.lastIndexOf('/');
        String parent = slash < 0 ? "." : path.substring(0, slash);
        if (folders.add(parent)) {
            addParents(parent, folders);
        }
    }
}
