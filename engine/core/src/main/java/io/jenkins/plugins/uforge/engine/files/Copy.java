package io.jenkins.plugins.uforge.engine.files;

import static io.jenkins.plugins.uforge.engine.client.Streaming.BUFFER_BYTES;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Copies a stream to its end in whole blocks. Unlike {@link InputStream#transferTo}, it stops at an interrupt. */
public final class Copy {
    /** Reading a shorter file ahead does not repay the second thread. */
    static final int LARGE_FILE_BYTES = 16 << 20;
    /** With smaller blocks, handing over between the threads eats the gain. */
    private static final int READ_AHEAD_BYTES = 1 << 20;

    private Copy() {}

    /**
     * @param expected roughly how many bytes will come, which only sets the size of the buffer; -1 if it is not known
     * @return how many bytes came
     */
    public static long stream(InputStream in, OutputStream out, long expected)
            throws IOException, InterruptedException {
        byte[] block = new byte[expected < 0 || expected > BUFFER_BYTES ? BUFFER_BYTES : (int) expected + 512];
        long copied = 0;
        int length;
        do {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            length = in.readNBytes(block, 0, block.length);
            out.write(block, 0, length);
            copied += length;
        } while (length == block.length);
        return copied;
    }

    /**
     * As {@link #stream}, but a second thread reads a large file's next block while the last is hashed or sent.
     * Commons IO's ReadAheadInputStream would copy each byte once more, on the thread that sets the pace.
     */
    static long file(InputStream in, OutputStream out, long expected) throws IOException, InterruptedException {
        if (expected <= LARGE_FILE_BYTES) {
            return stream(in, out, expected);
        }
        byte[][] blocks = new byte[2][READ_AHEAD_BYTES];
        long copied = 0;
        for (int turn = 0, length = in.read(blocks[0]); length >= 0; turn = 1 - turn) {
            if (Thread.interrupted()) {
                throw new InterruptedException();
            }
            byte[] next = blocks[1 - turn];
            try (Background<Integer> reading = Background.start(() -> in.read(next))) {
                out.write(blocks[turn], 0, length);
                copied += length;
                length = reading.result();
            }
        }
        return copied;
    }
}
