package io.jenkins.plugins.uforge.simulator.files;

import io.jenkins.plugins.uforge.simulator.ImageEntry;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Deque;

/** Where something lies in an image, and with what permissions. */
public record FileNode(String path, ImageEntry.Type type, int mode, String owner, String linkTarget, long size) {
    /** Receives the nodes of an image or an archive. The content is that of a file, and must not be closed. */
    public interface Visitor {
        void visit(FileNode node, InputStream content) throws IOException;
    }

    /** The same in a folder, from which {@code ..} can lead out but not above the root. */
    public FileNode under(String folder) {
        Deque<String> segments = new ArrayDeque<>();
        for (String segment : (folder + "/" + path).split("/")) {
            if (segment.equals("..")) {
                segments.pollLast();
            } else if (!segment.isEmpty() && !segment.equals(".")) {
                segments.addLast(segment);
            }
        }
        return new FileNode("/" + String.join("/", segments), type, mode, owner, linkTarget, size);
    }

    public FileNode withPermissionsOf(FileNode other) {
        return new FileNode(
                path, type, type == ImageEntry.Type.LINK ? mode : other.mode, other.owner, linkTarget, size);
    }
}
