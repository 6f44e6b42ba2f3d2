package io.jenkins.plugins.uforge.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.security.DigestOutputStream;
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

    /** A stream that only hashes what is written to it. */
    public static OutputStream sink(MessageDigest digest) {
        return new DigestOutputStream(OutputStream.nullOutputStream(), digest);
    }

    public static String hex(MessageDigest digest) {
        return HexFormat.of().formatHex(digest.digest());
    }

    public static String ofParts(List<String> parts) {
        Sequence sequence = new Sequence();
        sequence.add(parts);
        return sequence.hex();
    }

    /** SHA-256 of a sequence. Each part is prefixed with its length, so no two sequences read alike. */
    public static final class Sequence {
        private final MessageDigest digest = sha256();

        public void add(List<String> parts) {
            StringBuilder text = new StringBuilder();
            parts.forEach(part -> text.append(part.length()).append(':').append(part));
            digest.update(text.toString().getBytes(UTF_8));
        }

        /** Ends the sequence. */
        public String hex() {
            return Digests.hex(digest);
        }
    }
}
