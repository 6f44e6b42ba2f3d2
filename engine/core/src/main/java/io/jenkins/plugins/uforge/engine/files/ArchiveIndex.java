package io.jenkins.plugins.uforge.engine.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Reply;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.StreamingDownload;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.io.IOUtils;
import org.apache.commons.io.TaggedIOException;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.tools.tar.TarEntry;
import org.apache.tools.tar.TarInputStream;

/** Lists and hashes the files of a {@link TreeArchive} on the server. It keeps none of their bytes. */
public final class ArchiveIndex {
    private static final int MOST_NAME_BYTES = 1 << 16;

    /** A regular file of the archive. */
    public record File(String path, long size, String sha256) {}

    private ArchiveIndex() {}

    /** @param most the most bytes to take */
    public static List<File> download(UForgeClient client, Resource archive, long most)
            throws IOException, InterruptedException {
        List<File> files = new ArrayList<>();
        Reply reply = StreamingDownload.download(
                client.connection().route(),
                client.address(archive),
                client.connection().redirectsAnywhere(),
                new StreamingDownload.Limit(most, false),
                (body, length) -> files.addAll(read(body)));
        client.check("GET", archive, reply);
        return files;
    }

    static List<File> read(InputStream body) throws IOException, InterruptedException {
        List<File> files = new ArrayList<>();
        BoundedInputStream bytes =
                BoundedInputStream.builder().setInputStream(body).get();

        try (TarInputStream tar = new Reader(bytes)) {
            for (TarEntry entry = tar.getNextEntry(); entry != null; entry = tar.getNextEntry()) {
                if (!entry.isDirectory() && !entry.isSymbolicLink()) {
                    MessageDigest sha256 = Digests.sha256();
                    long size = Copy.stream(tar, Digests.sink(sha256), entry.getSize());
                    files.add(new File(entry.getName(), size, Digests.hex(sha256)));
                }
                if (files.size() > FindFiles.MOST_FILES) {
                    throw damaged();
                }
            }
            IOUtils.consume(bytes);
        } catch (IOException e) {
            // A failure of the network is tagged. Any other is the reader's, which did not find a tar archive.
            throw e instanceof TaggedIOException ? e : damaged();
        }
        // The reader fills up a short block with zeros, and so would take a short page for an archive.
        if (bytes.getCount() == 0 || bytes.getCount() % TreeArchive.BLOCK_BYTES != 0) {
            throw damaged();
        }
        return files;
    }

    private static UForgeException damaged() {
        return new UnavailableException(
                UnavailableException.Kind.FAULTY, "The server did not send back the archive that was uploaded.");
    }

    /** Ant keeps a long name or an extended header in memory, however large it claims to be. */
    private static final class Reader extends TarInputStream {
        Reader(InputStream in) {
            super(in, UTF_8.name());
        }

        @Override
        public int read(byte[] buffer, int offset, int most) throws IOException {
            boolean name = currEntry.isGNULongNameEntry() || currEntry.isGNULongLinkEntry();
            if (currEntry.isPaxHeader() || name && currEntry.getSize() > MOST_NAME_BYTES) {
                throw damaged();
            }
            return super.read(buffer, offset, most);
        }
    }
}
