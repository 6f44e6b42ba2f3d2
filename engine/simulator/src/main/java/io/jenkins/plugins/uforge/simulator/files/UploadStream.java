package io.jenkins.plugins.uforge.simulator.files;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.atomic.AtomicLong;

/** The body of an upload, counted as it arrives and damaged on request. */
public final class UploadStream extends InputStream {
    private final InputStream body;
    private final AtomicLong received;
    private boolean corrupt;

    public UploadStream(InputStream body, AtomicLong received, boolean corrupt) {
        this.body = body;
        this.received = received;
        this.corrupt = corrupt;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        int count = body.read(buffer, offset, length);
        if (count > 0) {
            received.addAndGet(count);
            if (corrupt) {
                buffer[offset] ^= 1;
                corrupt = false;
            }
        }
        return count;
    }
}
