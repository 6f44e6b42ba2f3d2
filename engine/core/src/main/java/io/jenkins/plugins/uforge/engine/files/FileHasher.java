package io.jenkins.plugins.uforge.engine.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.Streaming;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/** Reads each file once, for its checksums and for what its first bytes tell. */
final class FileHasher {
    /** A key may follow its certificates. */
    private static final int KEY_HEAD_BYTES = 16 << 10;
    /** Enough files to repay {@link #warmUp}, and too few for the JVM to have begun optimising the walk. */
    static final int WARM_UP_FILES = 2_000;

    /** More calls than the JVM waits for before it optimises a method. */
    private static final int WARM_UP_BLOCKS = 20_000;

    private static final int TAR_MAGIC_OFFSET = 257;
    private static final byte[] TAR_MAGIC = "ustar".getBytes(ISO_8859_1);
    /** Of gzip, bzip2, xz and zip. */
    private static final List<byte[]> MAGICS = Stream.of("\037\213", "BZh", "\3757zXZ", "PK\003\004")
            .map(magic -> magic.getBytes(ISO_8859_1))
            .toList();

    private final byte[] buffer = new byte[Streaming.BUFFER_BYTES];
    private final MessageDigest sha256 = Digests.sha256();

    /**
     * Only optimised code uses the processor's SHA instructions. A new JVM that optimises the walk of a large tree
     * first would hash most of its files without them.
     */
    static void warmUp() {
        MessageDigest digest = Digests.sha256();
        byte[] block = new byte[64];
        for (int i = 0; i < WARM_UP_BLOCKS; i++) {
            digest.update(block);
        }
    }

    /** Two threads share the files, since opening small ones takes longer than hashing them. */
    static List<Selection.File> hash(LocalWorkspace workspace, List<TreeWalk.Found> files)
            throws IOException, InterruptedException {
        Selection.File[] hashed = new Selection.File[files.size()];
        AtomicInteger next = new AtomicInteger();
        try (Background<Integer> other = Background.start(() -> share(workspace, files, next, hashed))) {
            share(workspace, files, next, hashed);
            other.result();
        }
        return List.of(hashed);
    }

    /** @return how many of the files this thread took */
    private static int share(
            LocalWorkspace workspace, List<TreeWalk.Found> files, AtomicInteger next, Selection.File[] hashed)
            throws IOException, InterruptedException {
        FileHasher hasher = new FileHasher();
        FileOpener opener = new FileOpener(workspace);
        int taken = 0;
        for (int i = next.getAndIncrement(); i < hashed.length; i = next.getAndIncrement()) {
            TreeWalk.Found found = files.get(i);
            try (InputStream in = opener.open(found.source())) {
                hashed[i] = hasher.hash(in, found.source(), found.path(), found.mode(), found.size());
            }
            taken++;
        }
        return taken;
    }

    /** @param listedSize the size that the file had a moment ago, which spares a small one its second read */
    Selection.File hash(InputStream in, String source, String path, int mode, long listedSize)
            throws IOException, InterruptedException {
        CRC32C crc = new CRC32C();
        int length = in.read(buffer, 0, (int) Math.min(buffer.length, listedSize + 1));
        boolean whole = length == listedSize && length < buffer.length;
        boolean archive = startsAnArchive(length);
        boolean brokenScript = Shebang.isBroken(buffer, length);
        // Windows has no modes, and the server's default would show a key to every user of the image.
        int kept = mode == Selection.NO_MODE && holdsAPrivateKey(length) ? 0600 : mode;
        long size = 0;
        for (; length >= 0; length = whole ? -1 : in.read(buffer)) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            sha256.update(buffer, 0, length);
            crc.update(buffer, 0, length);
            size += length;
            if (listedSize > ReadAhead.LEAST_BYTES) {
                size += ReadAhead.digest(new CheckedInputStream(in, crc), sha256);
                break;
            }
        }
        LocalFile file = new LocalFile(source, path, size, Digests.hex(sha256), crc.getValue());
        return new Selection.File(file, kept, archive, brokenScript);
    }

    private boolean holdsAPrivateKey(int length) {
        return new String(buffer, 0, Math.max(0, Math.min(length, KEY_HEAD_BYTES)), StandardCharsets.ISO_8859_1)
                .contains(" PRIVATE KEY-----");
    }

    private boolean startsAnArchive(int length) {
        for (byte[] magic : MAGICS) {
            if (holds(magic, 0, length)) {
                return true;
            }
        }
        return holds(TAR_MAGIC, TAR_MAGIC_OFFSET, length);
    }

    private boolean holds(byte[] magic, int offset, int length) {
        return offset + magic.length <= length
                && Arrays.equals(buffer, offset, offset + magic.length, magic, 0, magic.length);
    }
}
