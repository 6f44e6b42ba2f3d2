package io.jenkins.plugins.uforge.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;

/** Hashes, written as lower-case hexadecimal. */
public final class Digests {
    private Digests() {}

    public static MessageDigest sha256() {
        return named("SHA-256");
    }

    public static MessageDigest named(String algorithm) {
        try {
            return MessageDigest.getInstance(algorithm);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("This Java runtime lacks " + algorithm, e);
        }
    }

    public static String hex(MessageDigest digest) {
        return HexFormat.of().formatHex(digest.digest());
    }

    /** SHA-256 of a sequence. Each part is prefixed with its length, so no two sequences read alike. */
    public static String ofParts(List<String> parts) {
        MessageDigest digest = sha256();
        parts.forEach(part -> digest.update((part.length() + ":" + part).getBytes(UTF_8)));
        return hex(digest);
    }
}
