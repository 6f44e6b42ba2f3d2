package io.jenkins.plugins.uforge.simulator.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.files.Digester;
import io.jenkins.plugins.uforge.simulator.files.StoredFile;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Optional;

/**
 * The bytes of an image as they are downloaded.
 *
 * @param corrupt whether the first bit is flipped
 */
public record FilePayload(StoredFile file, boolean corrupt) implements Payload {
    private static final byte[] NOTICE = "This file comes from the UForge simulator. It is not bootable.\n"
            .repeat(4096)
            .getBytes(UTF_8);

    /** What stands for an image in most formats: a notice that it does not boot, repeated up to the size. */
    public static StoredFile placeholder(Settings settings) {
        try (Digester digester = new Digester(settings)) {
            copy(new Notice(), digester, settings.imageSize(), false);
            return new StoredFile(digester.finish(), Optional.of(Notice::new));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public long length() {
        return file.content().size();
    }

    @Override
    public void write(OutputStream out, long count) throws IOException {
        try (InputStream in = file.open()) {
            copy(in, out, count, corrupt);
        }
    }

    private static void copy(InputStream in, OutputStream out, long count, boolean corrupt) throws IOException {
        byte[] buffer = new byte[(int) Math.min(NOTICE.length, count)];
        for (long written = 0; written < count; ) {
            int chunk = in.read(buffer, 0, (int) Math.min(buffer.length, count - written));
            if (chunk < 0) {
                throw new EOFException("The image's file is shorter than it was");
            }
            if (corrupt && written == 0) {
                buffer[0] ^= 1;
            }
            out.write(buffer, 0, chunk);
            written += chunk;
        }
    }

    /** The notice, without end. */
    private static final class Notice extends InputStream {
        private int position;

        @Override
        public int read() {
            int next = NOTICE[position];
            position = (position + 1) % NOTICE.length;
            return next;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) {
            int chunk = Math.min(length, NOTICE.length - position);
            System.arraycopy(NOTICE, position, buffer, offset, chunk);
            position = (position + chunk) % NOTICE.length;
            return chunk;
        }
    }
}
