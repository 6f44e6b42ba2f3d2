package io.jenkins.plugins.uforge.engine.files;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.Progress;
import io.jenkins.plugins.uforge.engine.client.Streaming;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.security.MessageDigest;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ObjIntConsumer;
import java.util.zip.CRC32C;

/**
 * A file as it was when it was hashed.
 *
 * @param source its path in the workspace
 * @param path its path below the destination, with forward slashes
 * @param crc a cheap checksum, by which an upload proves that it sent the bytes that were hashed
 */
public record LocalFile(String source, String path, long size, String sha256, long crc) implements Serializable {
    public static LocalFile measure(LocalWorkspace workspace, String source, String path)
            throws IOException, InterruptedException {
        MessageDigest sha256 = Digests.sha256();
        CRC32C crc = new CRC32C();
        long size = scan(workspace, source, (buffer, length) -> {
            sha256.update(buffer, 0, length);
            crc.update(buffer, 0, length);
        });
        return new LocalFile(source, path, size, Digests.hex(sha256), crc.getValue());
    }

    /** As a step returns it. */
    public Map<String, Object> describe() {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("path", path);
        map.put("size", size);
        map.put("sha256", sha256);
        return map;
    }

    public String fileName() {
        return path.substring(path.lastIndexOf('/') + 1);
    }

    /** The directory part of the path; empty at the top. */
    public String directory() {
        return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }

    /** MD5 is slow, so it is only worked out for a server that offers no other checksum. */
    public String md5(Workspace workspace) throws IOException, InterruptedException {
        return workspace.call(new Md5(source));
    }

    private static long scan(LocalWorkspace workspace, String source, ObjIntConsumer<byte[]> reader)
            throws IOException, InterruptedException {
        byte[] buffer = new byte[(int) Math.min(Streaming.BUFFER_BYTES, Files.size(workspace.resolve(source)) + 1)];
        long size = 0;
        try (InputStream in = workspace.read(source)) {
            for (int length = in.read(buffer); length >= 0; length = in.read(buffer)) {
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                reader.accept(buffer, length);
                size += length;
            }
        }
        return size;
    }

    private record Md5(String source) implements Workspace.Task<String> {
        @Override
        public String run(LocalWorkspace workspace, Consumer<Progress> progress)
                throws IOException, InterruptedException {
            MessageDigest md5 = Digests.named("MD5");
            scan(workspace, source, (buffer, length) -> md5.update(buffer, 0, length));
            return Digests.hex(md5);
        }
    }
}
