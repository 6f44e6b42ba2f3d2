package io.jenkins.plugins.uforge.engine.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Reads a stream's next block on a second thread, while its caller hashes or sends the last one. */
final class ReadAhead extends InputStream {
    /** A shorter stream does not repay the thread. */
    static final int LEAST_BYTES = 16 << 20;

    /** With smaller blocks, handing over between the threads eats the gain. */
    private static final int BLOCK_BYTES = 1 << 20;

    private final InputStream in;
    private final ExecutorService reader = Executors.newSingleThreadExecutor(Background::newThread);
    private ByteBuffer block = ByteBuffer.allocate(BLOCK_BYTES).limit(0);
    private byte[] next = new byte[BLOCK_BYTES];
    private Background<Integer> reading;

    ReadAhead(InputStream in) {
        this.in = in;
        reading = readInto(next);
    }

    /** Hashes what a stream has left, closes it, and returns how many bytes that was. */
    static long digest(InputStream in, MessageDigest digest) throws IOException, InterruptedException {
        long size = 0;
        try (ReadAhead ahead = new ReadAhead(in)) {
            while (ahead.advance()) {
                size += ahead.block.remaining();
                digest.update(ahead.block);
            }
        }
        return size;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] buffer, int offset, int most) throws IOException {
        if (most == 0) {
            return 0;
        }
        try {
            if (!block.hasRemaining() && !advance()) {
                return -1;
            }
        } catch (InterruptedException e) {
            throw new InterruptedIOException();
        }
        int taken = Math.min(most, block.remaining());
        block.get(buffer, offset, taken);
        return taken;
    }

    @Override
    public void close() throws IOException {
        reader.shutdownNow();
        // A read that outlasted the closing could open a further file, which nothing would close.
        synchronized (in) {
            in.close();
        }
    }

    /** @return false at the end of the stream */
    private boolean advance() throws IOException, InterruptedException {
        if (Thread.interrupted()) {
            throw new InterruptedException();
        }
        if (reader.isShutdown()) {
            throw new IOException("The stream is closed.");
        }
        int length = reading.result();
        if (length < 0) {
            return false;
        }
        byte[] spent = block.array();
        block = ByteBuffer.wrap(next, 0, length);
        next = spent;
        reading = readInto(next);
        return true;
    }

    private Background<Integer> readInto(byte[] buffer) {
        return Background.start(
                () -> {
                    synchronized (in) {
                        if (reader.isShutdown()) {
                            throw new InterruptedIOException();
                        }
                        return in.read(buffer);
                    }
                },
                reader);
    }
}
