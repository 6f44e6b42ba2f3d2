package io.jenkins.plugins.uforge.engine.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Reply;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.StreamingDownload;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.tools.tar.TarEntry;

/** Lists and hashes the files of a {@link TreeArchive} as its bytes arrive. It keeps none of the bytes. */
public final class ArchiveIndex extends OutputStream {
    private static final int MOST_NAME_BYTES = 1 << 16;

    /** A regular file of the archive. */
    public record File(String path, long size, String sha256) {}

    private final List<File> files = new ArrayList<>();
    private final byte[] header = new byte[TarHeaders.RECORD_BYTES];
    private final ByteArrayOutputStream longName = new ByteArrayOutputStream();
    private final MessageDigest sha256 = Digests.sha256();
    private TarEntry entry = new TarEntry("");
    private int headerLength;
    private long contentLeft;
    private long paddingLeft;
    private boolean ended;

    private ArchiveIndex() {}

    /** @param size the most bytes to take */
    public static List<File> download(UForgeClient client, Resource archive, long size)
            throws IOException, InterruptedException {
        try (ArchiveIndex index = new ArchiveIndex()) {
            Meter unwatched = new Meter("", progress -> {}, List.of());
            Reply reply = StreamingDownload.download(
                    client.connection().route(),
                    client.address(archive),
                    client.connection().redirectsAnywhere(),
                    new StreamingDownload.Limit(size, false),
                    () -> index,
                    unwatched);
            client.check("GET", archive, reply);
            if (!index.ended) {
                throw damaged();
            }
            return index.files;
        }
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] buffer, int offset, int length) throws IOException {
        for (int done = 0; done < length && !ended; ) {
            done += take(buffer, offset + done, length - done);
        }
    }

    private int take(byte[] buffer, int offset, int most) throws IOException {
        if (contentLeft > 0) {
            int length = (int) Math.min(most, contentLeft);
            if (entry.isGNULongNameEntry()) {
                longName.write(buffer, offset, length);
            }
            sha256.update(buffer, offset, length);
            contentLeft -= length;
            endEntryIfWhole();
            return length;
        }
        if (paddingLeft > 0) {
            int length = (int) Math.min(most, paddingLeft);
            paddingLeft -= length;
            return length;
        }
        int length = Math.min(most, header.length - headerLength);
        System.arraycopy(buffer, offset, header, headerLength, length);
        headerLength = (headerLength + length) % header.length;
        if (headerLength == 0) {
            beginEntry();
        }
        return length;
    }

    private void beginEntry() throws IOException {
        ended = Arrays.equals(header, new byte[header.length]);
        if (ended) {
            return;
        }
        try {
            entry = new TarEntry(header, TarHeaders.ENCODING);
        } catch (IllegalArgumentException e) {
            throw damaged();
        }
        contentLeft = entry.getSize();
        paddingLeft = TarHeaders.padded(contentLeft) - contentLeft;
        boolean endlessName = entry.isGNULongNameEntry() && longName.size() + contentLeft > MOST_NAME_BYTES;
        if (contentLeft < 0 || endlessName || files.size() > FindFiles.MOST_FILES) {
            throw damaged();
        }
        endEntryIfWhole();
    }

    private void endEntryIfWhole() {
        if (contentLeft > 0) {
            return;
        }
        String checksum = Digests.hex(sha256);
        if (entry.isGNULongNameEntry() || entry.isGNULongLinkEntry()) {
            return;
        }
        if (!entry.isDirectory() && !entry.isSymbolicLink()) {
            String path = longName.size() == 0
                    ? entry.getName()
                    : longName.toString(UTF_8).replace("\0", "");
            files.add(new File(path, entry.getSize(), checksum));
        }
        longName.reset();
    }

    private static UForgeException damaged() {
        return new UnavailableException(
                UnavailableException.Kind.FOREIGN, "The server did not send back the archive that was uploaded.");
    }
}
