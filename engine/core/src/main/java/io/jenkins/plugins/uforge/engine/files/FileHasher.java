package io.jenkins.plugins.uforge.engine.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.jenkins.plugins.uforge.engine.Digests;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/** Reads each file once, for its checksums and for what its first bytes tell. */
final class FileHasher {
    /** How much of a file is searched for a private key, which may follow its certificates. */
    private static final int HEAD_BYTES = 16 << 10;

    private static final int TAR_MAGIC_OFFSET = 257;
    /** How gzip, bzip2, xz and zip files start. */
    private static final List<String> MAGICS = List.of("\037\213", "BZh", "\3757zXZ", "PK\003\004");

    private FileHasher() {}

    /** Two threads share the files, since opening small ones takes longer than hashing them. */
    static List<Selection.File> hash(LocalWorkspace workspace, List<TreeWalk.Found> files)
            throws IOException, InterruptedException {
        Selection.File[] hashed = new Selection.File[files.size()];
        AtomicInteger next = new AtomicInteger();
        try (Background<Selection.File[]> other = Background.start(() -> share(workspace, files, next, hashed))) {
            share(workspace, files, next, hashed);
            return List.of(other.result());
        }
    }

    private static Selection.File[] share(
            LocalWorkspace workspace, List<TreeWalk.Found> files, AtomicInteger next, Selection.File[] hashed)
            throws IOException, InterruptedException {
        for (int i = next.getAndIncrement(); i < hashed.length; i = next.getAndIncrement()) {
            TreeWalk.Found found = files.get(i);
            try (InputStream in = workspace.readSelected(found.source())) {
                hashed[i] = hash(in, found.source(), found.path(), found.mode(), found.size());
            }
        }
        return hashed;
    }

    /** @param listedSize the size that the file had a moment ago */
    static Selection.File hash(InputStream content, String source, String path, int mode, long listedSize)
            throws IOException, InterruptedException {
        CheckedInputStream in = new CheckedInputStream(content, new CRC32C());
        MessageDigest sha256 = Digests.sha256();
        byte[] head = in.readNBytes((int) Math.min(HEAD_BYTES, listedSize));
        sha256.update(head);
        long size = head.length + Copy.file(in, Digests.sink(sha256), listedSize - head.length);

        String start = new String(head, ISO_8859_1);
        boolean archive = MAGICS.stream().anyMatch(start::startsWith) || start.startsWith("ustar", TAR_MAGIC_OFFSET);
        // Windows has no modes, and the server's default would show a key to every user of the image.
        int kept = mode == Selection.NO_MODE && start.contains(" PRIVATE KEY-----") ? 0600 : mode;
        LocalFile file = new LocalFile(
                source, path, size, Digests.hex(sha256), in.getChecksum().getValue());
        return new Selection.File(file, kept, archive, Shebang.isBroken(head));
    }
}
