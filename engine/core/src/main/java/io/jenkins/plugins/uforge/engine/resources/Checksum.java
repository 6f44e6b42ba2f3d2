package io.jenkins.plugins.uforge.engine.resources;

import java.util.Base64;
import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A checksum that the server reports, in lower-case hexadecimal however it was written.
 *
 * @param hex empty if the server has none
 */
public record Checksum(String algorithm, String hex) {
    public static final String SHA_256 = "SHA-256";

    public boolean isPresent() {
        return !hex.isEmpty();
    }

    /** The checksum of that many bytes in a text, as hex or Base64, beside any label or file name; empty if it has none. */
    public static String hexIn(String text, int bytes) {
        int digits = 2 * bytes;
        // A server that prints it as a number drops its leading zeros.
        Matcher hex = Pattern.compile("\\b\\p{XDigit}{" + (digits - 6) + "," + digits + "}\\b")
                .matcher(text);
        if (hex.find()) {
            return "0".repeat(digits - hex.group().length()) + hex.group().toLowerCase(Locale.ROOT);
        }
        Matcher base64 = Pattern.compile("(?:^|[:=\\s])([A-Za-z0-9+/]{" + (bytes * 4 + 2) / 3 + "})=*(?:\\s|$)")
                .matcher(text);
        return base64.find() ? HexFormat.of().formatHex(Base64.getDecoder().decode(base64.group(1))) : "";
    }
}
