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
            "password|secretApiKey|secretAccessKeyId|applicationKey|token|downloadKey|secretKey|content|activationKey"
                    + "|userPassword|licenseKey|downloadId|certStr";

    private static final Pattern SECRET_FIELD = Pattern.compile(SECRET_FIELDS);

    /** Errs on the side of masking, since a server may have fields that the schema lacks. */
    private static final Pattern SUSPECT_FIELD =
            Pattern.compile("(?i).*(?:passw|passphrase|secret|token).*|.*key(?:Id)?|" + SECRET_FIELDS);

    private static final Pattern URL_CREDENTIALS =
            Pattern.compile("(?<=://)[^/\\s@]++(?=@)|(?<=[?&][\\w.-]{1,40}=)[^&\\s]++");
    private static final List<Pattern> SECRET_VALUES = Stream.of(
                    "(?i)((?:signature|apiKey|downloadId)(?:=|%3D))[^&\\s\"'<]+",
                    "(Basic )[A-Za-z0-9+/]{16,}+=*",
                    "(<(?:" + SECRET_FIELDS + ")>)(?:<!\\[CDATA\\[(?s:.*?)]]>|[^<]+)",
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

    /** Hides every secret that a request holds, since the server may quote it back. */
    void hideSecretsOf(Element element) {
        for (String name : element.children()) {
            for (Element child : element.all(name)) {
                if (SECRET_FIELD.matcher(name).matches()) {
                    hide(child.text());
                }
                hideSecretsOf(child);
            }
        }
    }

    /** A copy of a document that can be shown to anyone. */
    Element masked(Element element) {
        Element copy = Element.create()
                .with(Element.TYPE, element.type().isEmpty() ? null : element.type())
                .with("", URL_CREDENTIALS.matcher(mask(element.text())).replaceAll(MASK));
        for (String name : element.children()) {
            boolean suspect = SUSPECT_FIELD.matcher(name).matches();
            copy = copy.with(
                    name,
                    element.all(name).stream()
                            .map(child -> masked(
                                    suspect && !child.text().strip().matches("true|false|")
                                            ? child.with("", MASK)
                                            : child))
                            .toList());
        }
        return copy;
    }

    /** One line of bounded length that holds no secret. */
    String message(String text) {
        return Text.abbreviate(Text.oneLine(mask(text)), LONGEST_MESSAGE);
    }

    String mask(String text) {
        String masked = document(text);
        for (String secret : secrets.stream()
                .sorted(Comparator.comparing(String::length).reversed())
                .toList()) {
            masked = masked.replace(secret, MASK);
        }
        return masked;
    }
}
