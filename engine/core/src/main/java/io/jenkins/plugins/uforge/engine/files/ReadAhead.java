package io.jenkins.plugins.uforge.engine.files;

import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Hashes each block of a large file while a second thread reads the next. */
final class ReadAhead {
    /** With smaller blocks, handing over between the threads eats the gain. */
    private static final int BLOCK_BYTES = 1 << 20;

    private ReadAhead() {}

    /** @return how many bytes the stream had left */
    static long digest(InputStream in, MessageDigest digest) throws IOException, InterruptedException {
        ExecutorService reader = Executors.newSingleThreadExecutor(Background::newThread);
        try {
            byte[] block = new byte[BLOCK_BYTES];
            byte[] spare = new byte[BLOCK_BYTES];
            long size = 0;
            int length = in.read(block);
            while (length >= 0) {
                if (Thread.interrupted()) {
                    throw new InterruptedException();
                }
                byte[] next = spare;
                Background<Integer> reading = Background.start(() -> in.read(next), reader);
                digest.update(block, 0, length);
                size += length;
                length = reading.result();
                spare = block;
                block = next;
            }
            return size;
        } finally {
            reader.shutdownNow();
        }
    }
}
