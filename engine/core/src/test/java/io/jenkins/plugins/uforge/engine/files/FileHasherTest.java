package io.jenkins.plugins.uforge.engine.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertSame;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.Digests;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32C;
import org.junit.Test;

public class FileHasherTest {
    private static final int LARGE = Copy.LARGE_FILE_BYTES + 123_456;

    private final Random random = new Random(1);
    private final byte[] large = new byte[LARGE];

    @Test
    public void theChecksumsCoverEveryByteEvenOfAFileThatShrankOrGrew() throws Exception {
        random.nextBytes(large);
        for (int size : List.of(0, 1, 300_000, Copy.LARGE_FILE_BYTES, LARGE)) {
            byte[] bytes = Arrays.copyOf(large, size);

            assertEquals(expected(bytes), hash(new ByteArrayInputStream(bytes), size));
            assertEquals(expected(bytes), hash(new ByteArrayInputStream(bytes), LARGE));
            assertEquals(expected(bytes), hash(new ByteArrayInputStream(bytes), 0));
        }
    }

    @Test
    public void aLargeFileMayArriveInShortReads() throws Exception {
        random.nextBytes(large);
        InputStream halting = new ByteArrayInputStream(large) {
            @Override
            public synchronized int read(byte[] buffer, int offset, int most) {
                return super.read(buffer, offset, Math.min(most, 1 + random.nextInt(most + 1)));
            }
        };

        assertEquals(expected(large), hash(halting, LARGE));
    }

    @Test
    public void aFailedReadLateInALargeFileFailsTheHash() {
        IOException fault = new IOException("Input/output error");
        InputStream failing = new InputStream() {
            @Override
            public int read() throws IOException {
                throw fault;
            }
        };

        assertSame(fault, assertThrows(IOException.class, () -> hash(largeThen(failing), LARGE)));
    }

    @Test
    public void anAbortEndsAReadThatHangsLateInALargeFile() throws Exception {
        Thread caller = Thread.currentThread();
        CountDownLatch ended = new CountDownLatch(1);
        InputStream hanging = new InputStream() {
            @Override
            public int read() {
                caller.interrupt();
                try {
                    new CountDownLatch(1).await();
                } catch (InterruptedException e) {
                    ended.countDown();
                }
                return -1;
            }
        };

        assertThrows(InterruptedException.class, () -> hash(largeThen(hanging), LARGE));

        assertTrue(ended.await(1, TimeUnit.MINUTES));
    }

    private InputStream largeThen(InputStream rest) {
        return new SequenceInputStream(new ByteArrayInputStream(large), rest);
    }

    @Test
    public void aPrivateKeyIsPrivateEvenOnASystemWithoutModes() throws Exception {
        assertEquals(0600, modeOf("-----BEGIN OPENSSH PRIVATE KEY-----\r\nb3Bl", Selection.NO_MODE));
        assertEquals(0600, modeOf("Bag Attributes\n-----BEGIN PRIVATE KEY-----\nMIIE", Selection.NO_MODE));
        assertEquals(Selection.NO_MODE, modeOf("-----BEGIN CERTIFICATE-----\nMIIE", Selection.NO_MODE));
        assertEquals(0644, modeOf("-----BEGIN PRIVATE KEY-----\nMIIE", 0644));
    }

    private int modeOf(String text, int mode) throws Exception {
        return FileHasher.hash(new ByteArrayInputStream(text.getBytes(UTF_8)), "key", "key", mode, text.length())
                .mode();
    }

    private LocalFile hash(InputStream in, long listedSize) throws Exception {
        return FileHasher.hash(in, "out/data", "data", Selection.NO_MODE, listedSize)
                .file();
    }

    private static LocalFile expected(byte[] bytes) {
        CRC32C crc = new CRC32C();
        crc.update(bytes);
        String sha256 = HexFormat.of().formatHex(Digests.sha256().digest(bytes));
        return new LocalFile("out/data", "data", bytes.length, sha256, crc.getValue());
    }
}
