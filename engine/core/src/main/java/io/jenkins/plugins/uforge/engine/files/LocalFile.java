package io.jenkins.plugins.uforge.engine.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A file as it was when it was hashed.
 *
 * @param source its path in the workspace
 * @param path its path below the destination, with forward slashes
 * @param crc a cheap checksum, by which an upload proves that it sent the bytes that were hashed
 */
public record LocalFile(String source, String path, long size, String sha256, long crc) implements Payload {
    public static LocalFile measure(LocalWorkspace workspace, String source, String path)
            throws IOException, InterruptedException {
        try (InputStream in = workspace.read(source)) {
            return FileHasher.hash(in, source, path, Selection.NO_MODE, Files.size(workspace.resolve(source)))
                    .file();
        }
    }

    @Override
    public void writeTo(LocalWorkspace workspace, OutputStream out) throws IOException, InterruptedException {
        try (InputStream in = workspace.read(source)) {
            copy(in, out);
        }
    }

    /** Copies this file's content, and fails before its last bytes if it is no longer what was hashed. */
    void copy(InputStream content, OutputStream out) throws IOException, InterruptedException {
        Copy.file(new UnchangedStream(content, this), out, size);
    }

    /** As a step returns it. */
    public Map<String, Object> describe() {
        Map<String, Object> map = new LinkedHashMap<>(4);
        map.put("path", path);
        map.put("size", size);
        map.put("sha256", sha256);
        return map;
    }

    LocalFile at(String otherPath) {
        return new LocalFile(source, otherPath, size, sha256, crc);
    }

    public String fileName() {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** The directory part of the path; empty at the top. */
    public String directory() {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }
}
