package io.jenkins.plugins.uforge.engine.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.client.Streaming;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import org.apache.commons.io.output.ProxyOutputStream;
import org.apache.tools.tar.TarBuffer;
import org.apache.tools.tar.TarConstants;
import org.apache.tools.tar.TarEntry;
import org.apache.tools.tar.TarOutputStream;

/**
 * A tree as a tar archive that is never stored. The same files always give the same bytes. It is not compressed, so
 * its size is known beforehand and a large file travels at the speed of a plain upload.
 *
 * <p>It has entries only for the folders that it is given, since an entry changes a folder that exists already.
 *
 * @param entries its folders and links
 * @param owner {@code user:group}, by name or number
 */
public record TreeArchive(List<Member> files, List<TreeEntry> entries, String owner) implements Payload {
    /** The writer pads an archive to whole blocks of this size, as tar does. */
    static final int BLOCK_BYTES = TarBuffer.DEFAULT_BLKSIZE;

    /** A block that fills the buffer passes it by, which spares a large file one copy. */
    private static final int LARGE_BLOCK_BYTES = (Streaming.BUFFER_BYTES / BLOCK_BYTES + 1) * BLOCK_BYTES;

    private static final int RECORD_BYTES = TarBuffer.DEFAULT_RCDSIZE;
    /** Every entry has this time, so that a fresh checkout gives the same archive. Zero would make tar complain. */
    private static final long TIME = Instant.parse("2000-01-01T00:00:00Z").toEpochMilli();

    /** A file with the mode that it is to have. */
    public record Member(LocalFile file, int mode) implements Serializable {}

    @Override
    public long size() {
        // Two empty records end an archive.
        long size = 2L * RECORD_BYTES;
        for (TreeEntry entry : entries) {
            size += RECORD_BYTES + longNameBytes(nameOf(entry)) + longNameBytes(entry.target());
        }
        for (Member member : files) {
            size += RECORD_BYTES
                    + longNameBytes(member.file().path())
                    + roundUp(member.file().size(), RECORD_BYTES);
        }
        return roundUp(size, blockBytes());
    }

    @Override
    public void writeTo(LocalWorkspace workspace, OutputStream out) throws IOException, InterruptedException {
        OutputStream buffer = new BufferedOutputStream(out, Streaming.BUFFER_BYTES);
        // The writer is not closed after a failure, since that would end the archive as if it were whole.
        TarOutputStream tar = new Writer(buffer, owner, blockBytes());
        for (TreeEntry entry : entries) {
            TarEntry header =
                    new TarEntry(nameOf(entry), entry.isLink() ? TarConstants.LF_SYMLINK : TarConstants.LF_DIR);
            header.setLinkName(entry.target());
            header.setMode(entry.mode());
            tar.putNextEntry(header);
            tar.closeEntry();
        }
        for (Member member : files) {
            TarEntry header = new TarEntry(member.file().path(), TarConstants.LF_NORMAL);
            header.setSize(member.file().size());
            header.setMode(member.mode());
            tar.putNextEntry(header);
            try (InputStream in = workspace.readSelected(member.file().source())) {
                member.file().copy(in, tar);
            }
            tar.closeEntry();
        }
        tar.finish();
        buffer.flush();
    }

    private int blockBytes() {
        return files.stream().anyMatch(it -> it.file().size() > Copy.LARGE_FILE_BYTES)
                ? LARGE_BLOCK_BYTES
                : BLOCK_BYTES;
    }

    private static String nameOf(TreeEntry entry) {
        return entry.isLink() ? entry.path() : entry.path() + "/";
    }

    /** A name that is too long for its header takes an entry of its own. */
    private static long longNameBytes(String name) {
        int length = name.getBytes(UTF_8).length;
        return length < TarConstants.NAMELEN ? 0 : RECORD_BYTES + roundUp(length + 1L, RECORD_BYTES);
    }

    private static long roundUp(long size, int unit) {
        return size + Math.floorMod(-size, unit);
    }

    /** Gives every entry the same owner and time, including those that Ant adds for long names. */
    private static final class Writer extends TarOutputStream {
        private final String userName;
        private final String groupName;
        private final long userId;
        private final long groupId;

        Writer(OutputStream out, String owner, int blockBytes) {
            super(
                    new ProxyOutputStream(out) {
                        /** Ant flushes each small block, which would cost a system call. */
                        @Override
                        public void flush() {}
                    },
                    blockBytes,
                    UTF_8.name());
            setLongFileMode(LONGFILE_GNU);
            setBigNumberMode(BIGNUMBER_STAR);
            String[] parts = owner.split(":");
            userName = parts[0].replaceFirst("^\\d{1,10}$", "");
            groupName = parts[1].replaceFirst("^\\d{1,10}$", "");
            userId = userName.isEmpty() ? Long.parseLong(parts[0]) : 0;
            groupId = groupName.isEmpty() ? Long.parseLong(parts[1]) : 0;
        }

        @Override
        public void putNextEntry(TarEntry entry) throws IOException {
            entry.setNames(userName, groupName);
            entry.setUserId(userId);
            entry.setGroupId(groupId);
            entry.setModTime(TIME);
            super.putNextEntry(entry);
        }
    }
}
