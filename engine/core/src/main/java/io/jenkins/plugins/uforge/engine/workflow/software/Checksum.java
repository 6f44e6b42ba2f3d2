package io.jenkins.plugins.uforge.engine.workflow.software;

import io.jenkins.plugins.uforge.engine.client.Element;
import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;

/**
 * A checksum that the server reports, in lower-case hexadecimal however it was written.
 *
 * @param hex empty if the server has none
 */
record Checksum(String algorithm, String hex) {
    static final String SHA_256 = "SHA-256";

    /** The strongest that an artifact has. */
    static Checksum of(Element listed) {
        return sha256(listed).isEmpty() ? new Checksum("MD5", md5(listed)) : new Checksum(SHA_256, sha256(listed));
    }

    static String sha256(Element listed) {
        return normal(listed.text("sha256sum"), 32);
    }

    static String md5(Element listed) {
        return normal(listed.text("md5sum"), 16);
    }

    boolean isPresent() {
        return !hex.isEmpty();
    }

    private static String normal(String written, int bytes) {
        // As in "sha256:...", and as sha256sum prints it, with the file's name.
        String text = written.replaceAll("(?i)^(sha-?256|md5)[:=]\\s*|\\s.*", "");
        int digits = (bytes * 4 + 2) / 3;
        if (text.matches("[A-Za-z0-9+/]{" + digits + "}={0,2}")) {
            return HexFormat.of().formatHex(Base64.getDecoder().decode(text.substring(0, digits)));
        }
        // A server that prints it as a number drops its leading zeros.
        return text.isEmpty() ? "" : "0".repeat(Math.max(0, 2 * bytes - text.length())) + text.toLowerCase(Locale.ROOT);
    }
}
