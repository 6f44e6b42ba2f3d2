package io.jenkins.plugins.uforge.simulator.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.SizeAndChecksums;
import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.io.OutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Optional;

/** A sink that keeps only the size and the hashes of what is written to it. */
public final class Digester extends OutputStream {
    /** MD5 more than doubles the cost of a transfer, so large files go without. */
    private static final long LARGEST_WITH_MD5 = 16 << 20;

    private final MessageDigest sha256 = digest("SHA-256");
    private final boolean alwaysMd5;
    private Optional<MessageDigest> md5 = Optional.of(digest("MD5"));
    private long size;

    public Digester(Settings settings) {
        alwaysMd5 = settings.has(Quirk.MD5_ONLY);
    }

    /** Adds the checksums that this server reports. */
    public static void addChecksums(Xml xml, SizeAndChecksums content, Settings settings) {
        if (!settings.has(Quirk.NO_CHECKSUMS)) {
            xml.add("md5sum", content.md5().isEmpty() ? null : content.md5())
                    .add("sha256sum", settings.has(Quirk.MD5_ONLY) ? null : content.sha256());
        }
    }

    public static String sha256(String text) {
        return HexFormat.of().formatHex(digest("SHA-256").digest(text.getBytes(UTF_8)));
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        sha256.update(bytes, offset, length);
        if (size + length > LARGEST_WITH_MD5 && !alwaysMd5) {
            md5 = Optional.empty();
        }
        if (md5.isPresent()) {
            md5.get().update(bytes, offset, length);
        }
        size += length;
    }

    public SizeAndChecksums finish() {
        HexFormat hex = HexFormat.of();
        return new SizeAndChecksums(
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
