package io.jenkins.plugins.uforge.engine.files;

import io.jenkins.plugins.uforge.engine.UForgeException;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;

/**
 * The bytes of a file that were hashed. It withholds the last of them if the file has changed since, so that the
 * server never holds it whole.
 */
final class UnchangedStream extends CheckedInputStream {
    private final LocalFile file;
    private long bytes;

    UnchangedStream(InputStream in, LocalFile file) {
        super(in, new CRC32C());
        this.file = file;
    }

    @Override
    public int read(byte[] buffer, int offset, int most) throws IOException {
        if (bytes == file.size()) {
            return -1;
        }
        int length = super.read(buffer, offset, (int) Math.min(most, file.size() - bytes));
        bytes += length;
        if (length < 0 || bytes == file.size() && getChecksum().getValue() != file.crc()) {
            throw new UForgeException("'" + file.source()
                    + "' changed while it was being uploaded. Finish writing files before this step.");
        }
        return length;
    }
}
