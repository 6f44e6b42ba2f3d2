package io.jenkins.plugins.uforge.engine.files;

import java.io.Serializable;

/**
 * A folder or a link. Neither can be uploaded singly, so they travel in an archive.
 *
 * @param path its path below the destination, with forward slashes
 * @param target where a link leads, as it is written; empty for a folder
 */
public record TreeEntry(String path, String target, int mode) implements Serializable {
    public static TreeEntry link(String path, String target) {
        return new TreeEntry(path, target, 0777);
    }

    public static TreeEntry folder(String path, int mode) {
        return new TreeEntry(path, "", mode);
    }

    public boolean isLink() {
        return !target.isEmpty();
    }
}
