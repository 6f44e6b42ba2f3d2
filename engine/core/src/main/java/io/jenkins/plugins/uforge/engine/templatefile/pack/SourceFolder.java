package io.jenkins.plugins.uforge.engine.templatefile.pack;

import io.jenkins.plugins.uforge.engine.files.Links;
import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.files.TreeEntry;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A source that the file names, which tells the things below it from the links that stay links in the image.
 *
 * @param inImage its path in the image, as far as the file says
 */
record SourceFolder(LocalWorkspace workspace, Source top, String inImage) {
    /** The names of what is packed with its content, in the top folder or one below it. */
    List<String> namesIn(Source folder) throws IOException {
        List<String> names = new ArrayList<>();
        for (Path child : children(folder)) {
            if (!staysALink(child)) {
                names.add(String.valueOf(child.getFileName()));
            }
        }
        return names;
    }

    List<TreeEntry> linksIn(Source folder) throws IOException {
        List<TreeEntry> links = new ArrayList<>();
        for (Path child : children(folder)) {
            if (staysALink(child)) {
                links.add(TreeEntry.link(String.valueOf(child.getFileName()), Links.target(child)));
            }
        }
        return links;
    }

    private boolean staysALink(Path child) throws IOException {
        if (!Files.isSymbolicLink(child)) {
            return false;
        }
        Path tree = workspace.resolve(top.location());
        return Links.readableTarget(workspace, child, tree).isEmpty()
                || Links.hasMeaning(child, tree, inImage, any -> true);
    }

    private List<Path> children(Source folder) throws IOException {
        Path path = workspace.resolve(folder.location());
        if (!Files.isReadable(path) || !Files.isExecutable(path)) {
            throw LocalWorkspace.unreadable(folder.location(), "move it out of the sources");
        }
        try (Stream<Path> children = Files.list(path)) {
            return children.filter(child -> !String.valueOf(child.getFileName()).startsWith(ImportArchive.PREFIX))
                    .sorted(Comparator.comparing(Path::toString))
                    .toList();
        }
    }
}
