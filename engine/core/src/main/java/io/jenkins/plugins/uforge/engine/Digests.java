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

    public static String ofParts(List<String> parts) {
        Sequence sequence = new Sequence();
        sequence.add(parts);
        return sequence.hex();
    }

    /** SHA-256 of a sequence. Each part is prefixed with its length, so no two sequences read alike. */
    public static final class Sequence {
        /** Parts are hashed in batches, since a call for each costs more than the hashing. */
        private static final int BATCH_CHARS = 8192;

        private final MessageDigest digest = sha256();
        private final StringBuilder batch = new StringBuilder();

        public void add(List<String> parts) {
            for (String part : parts) {
                batch.append(part.length()).append(':').append(part);
            }
            if (batch.length() >= BATCH_CHARS) {
                flush();
            }
        }

        /** Ends the sequence. */
        public String hex() {
            flush();
            return Digests.hex(digest);
        }

        private void flush() {
            digest.update(batch.toString().getBytes(UTF_8));
            batch.setLength(0);
        }
    }
}
