package io.jenkins.plugins.uforge.engine.files;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;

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
    /** Some readers insist on the whole blocks that tar writes. */
    private static final int BLOCK_BYTES = 20 * TarHeaders.RECORD_BYTES;

    /** A file with the mode that it is to have. */
    public record Member(LocalFile file, int mode) implements Serializable {}

    @Override
    public long size() {
        long size = 0;
        for (TreeEntry entry : entries) {
            size += TarHeaders.length(entry);
        }
        for (Member member : files) {
            size += TarHeaders.length(member.file())
                    + TarHeaders.padded(member.file().size());
        }
        return size + endLength(size);
    }

    @Override
    public InputStream open(LocalWorkspace workspace) throws IOException {
        InputStream bytes = new Bytes(new FileOpener(workspace), this);
        long content = 0;
        for (Member member : files) {
            content += member.file().size();
        }
        return content > ReadAhead.LEAST_BYTES ? new ReadAhead(bytes) : bytes;
    }

    private static int endLength(long size) {
        int least = 2 * TarHeaders.RECORD_BYTES;
        return least + Math.floorMod(-(size + least), BLOCK_BYTES);
    }

    /** Fills the reader's buffer straight from the files. Ant's stream would copy each byte twice more. */
    private static final class Bytes extends InputStream {
        private final FileOpener opener;
        private final TarHeaders headers;
        private final Iterator<TreeEntry> entries;
        private final Iterator<Member> files;
        private byte[] header = new byte[0];
        private int headerSent;
        private int zeros;
        private long position;
        private boolean ended;

        @CheckForNull
        private InputStream content;

        Bytes(FileOpener opener, TreeArchive archive) {
            this.opener = opener;
            headers = new TarHeaders(archive.owner());
            entries = archive.entries().iterator();
            files = archive.files().iterator();
        }

        @Override
        public int read() throws IOException {
            byte[] one = new byte[1];
            return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
        }

        @Override
        public int read(byte[] buffer, int offset, int most) throws IOException {
            int filled = 0;
            while (filled < most) {
                int length = readPart(buffer, offset + filled, most - filled);
                if (length < 0) {
                    return filled == 0 ? -1 : filled;
                }
                filled += length;
                position += length;
            }
            return filled;
        }

        @Override
        public void close() throws IOException {
            if (content != null) {
                content.close();
                content = null;
            }
        }

        /** An entry is its header, its content and the zeros that fill its last record. */
        private int readPart(byte[] buffer, int offset, int most) throws IOException {
            if (headerSent < header.length) {
                int length = Math.min(most, header.length - headerSent);
                System.arraycopy(header, headerSent, buffer, offset, length);
                headerSent += length;
                return length;
            }
            if (content != null) {
                int length = content.read(buffer, offset, most);
                if (length < 0) {
                    close();
                }
                return Math.max(0, length);
            }
            if (zeros > 0) {
                int length = Math.min(most, zeros);
                Arrays.fill(buffer, offset, offset + length, (byte) 0);
                zeros -= length;
                return length;
            }
            if (ended) {
                return -1;
            }
            beginNext();
            return 0;
        }

        private void beginNext() throws IOException {
            if (entries.hasNext()) {
                header = headers.of(entries.next());
                headerSent = 0;
            } else if (files.hasNext()) {
                Member member = files.next();
                LocalFile file = member.file();
                header = headers.of(file, member.mode());
                headerSent = 0;
                content = new UnchangedStream(opener.open(file.source()), file);
                zeros = (int) (TarHeaders.padded(file.size()) - file.size());
            } else {
                zeros = endLength(position);
                ended = true;
            }
        }
    }
}
