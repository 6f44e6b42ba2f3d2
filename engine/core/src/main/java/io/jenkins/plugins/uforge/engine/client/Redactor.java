package io.jenkins.plugins.uforge.engine.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.engine.Text;
import java.net.URLEncoder;
import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Removes secrets from what a server says, since servers quote requests back in their errors. */
final class Redactor {
    private static final String MASK = "****";
    private static final int LONGEST_MESSAGE = 2_000;
    /** Masking a shorter secret would garble every message, and reveal the secret by the gaps. */
    private static final int SHORTEST_SECRET = 4;

    private static final String SECRET_FIELDS =
            "password|secretApiKey|secretAccessKeyId|applicationKey|token|downloadKey|secretKey|content|activationKey";
    private static final List<Pattern> SECRET_VALUES = Stream.of(
                    "(?i)((?:signature|apiKey|downloadId)(?:=|%3D))[^&\\s\"'<]+",
                    "(Basic )[A-Za-z0-9+/]{16,}+=*",
                    "(<(?:" + SECRET_FIELDS + ")>)[^<]+",
                    "(\"(?:" + SECRET_FIELDS + ")\"\\s*:\\s*\")(?:[^\"\\\\]++|\\\\.)++")
            .map(Pattern::compile)
            .toList();

    private final Set<String> secrets = ConcurrentHashMap.newKeySet();

    void hide(String secret) {
        if (secret.strip().length() >= SHORTEST_SECRET) {
            secrets.add(secret.strip());
            secrets.add(URLEncoder.encode(secret, UTF_8));
            secrets.add(Base64.getEncoder().encodeToString(secret.getBytes(UTF_8)));
        }
    }

    /** Masks the fields and parameters that hold secrets, and leaves all else as it is. */
    static String document(String text) {
        String masked = text;
        for (Pattern pattern : SECRET_VALUES) {
            masked = pattern.matcher(masked).replaceAll("$1" + MASK);
        }
        return masked;
    }

    /** One line of bounded length that holds no secret. */
    String message(String text) {
        String masked = document(text);
        for (String secret : secrets.stream()
                .sorted(Comparator.comparing(String::length).reversed())
                .toList()) {
            masked = masked.replace(secret, MASK);
        }
        masked = Text.oneLine(masked);
        return masked.length() > LONGEST_MESSAGE ? masked.substring(0, LONGEST_MESSAGE) + "..." : masked;
    }
}
