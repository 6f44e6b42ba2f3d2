package io.jenkins.plugins.uforge.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;

/** A sink that keeps only the size and the hashes of what is written to it. */
final class Digester extends OutputStream {
    private static final int BUFFER_BYTES = 64 << 10;

    private final MessageDigest sha256 = digest("SHA-256");
    private final Optional<MessageDigest> md5;
    private long size;

    Digester(Settings settings) {
        // MD5 would more than double the cost of a transfer, so it runs only if it will be reported.
        md5 = settings.has(Quirk.MD5_ONLY) ? Optional.of(digest("MD5")) : Optional.empty();
    }

    static String sha256(String text) {
        return HexFormat.of().formatHex(digest("SHA-256").digest(text.getBytes(UTF_8)));
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        sha256.update(bytes, offset, length);
        if (md5.isPresent()) {
            md5.get().update(bytes, offset, length);
        }
        size += length;
    }

    /** Reads the stream to its end. */
    Content consume(InputStream in) throws IOException {
        byte[] buffer = new byte[BUFFER_BYTES];
        for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
            write(buffer, 0, count);
        }
        return finish();
    }

    Content finish() {
        HexFormat hex = HexFormat.of();
        return new Content(
                size,
                hex.formatHex(sha256.digest()),
                md5.map(digest -> hex.formatHex(digest.digest())).orElse(""));
    }

    private static MessageDigest digest(String algorithm) {
        try {
            return MessageDigest.getInstance(algorithm);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JDK has " + algorithm, e);
        }
    }
}
