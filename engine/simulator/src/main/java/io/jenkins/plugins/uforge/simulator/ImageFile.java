package io.jenkins.plugins.uforge.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** The bytes of every image: a notice that it does not boot, repeated up to the size. */
record ImageFile(long length, boolean corrupt) implements Payload {
    private static final byte[] BLOCK = "This file comes from the UForge simulator. It is not bootable.\n"
            .repeat(4096)
            .getBytes(UTF_8);

    @Override
    public void write(OutputStream out, long count) throws IOException {
        long written = 0;
        if (corrupt && count > 0) {
            out.write(BLOCK[0] ^ 1);
            written++;
        }
        while (written < count) {
            int offset = (int) (written % BLOCK.length);
            int chunk = (int) Math.min(BLOCK.length - offset, count - written);
            out.write(BLOCK, offset, chunk);
            written += chunk;
        }
    }

    static Content describe(Settings settings) {
        try (Digester digester = new Digester(settings)) {
            new ImageFile(settings.imageSize(), false).write(digester, settings.imageSize());
            return digester.finish();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
