package io.jenkins.plugins.uforge.engine.resources.cloud;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Spelling;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The name of a deployment that we started. A deployment has no description, so its name is our marker on it.
 *
 * @param key tells this machine from every other, and is known before the request is sent
 * @param controller {@code cli} for a command
 * @param template a digest of the template's name, by which a clean-up finds the machine even if its image is gone
 */
public record MachineName(String key, String controller, String template, String imageId, Instant started) {
    private static final Pattern FORM =
            Pattern.compile("uforge-(\\p{XDigit}{12})-(\\w+)-(\\p{XDigit}{6})-(\\d+)-([0-9a-z]{1,8})");

    public static String newKey() {
        return UUID.randomUUID().toString().substring(24);
    }

    public static MachineName of(Session session, String key, String templateName, String imageId) {
        String controller = session.builds().controller();
        return new MachineName(
                key,
                controller.isEmpty() ? "cli" : controller,
                digest(templateName),
                imageId,
                session.time().instant());
    }

    static Optional<MachineName> parse(String name) {
        return Optional.of(FORM.matcher(name.toLowerCase(Locale.ROOT)))
                .filter(Matcher::matches)
                .map(it -> new MachineName(
                        it.group(1),
                        it.group(2),
                        it.group(3),
                        it.group(4),
                        Instant.ofEpochSecond(Long.parseLong(it.group(5), 36))));
    }

    public boolean isOf(String templateName) {
        return template.equals(digest(templateName));
    }

    @Override
    public String toString() {
        return String.join(
                "-", "uforge", key, controller, template, imageId, Long.toString(started.getEpochSecond(), 36));
    }

    private static String digest(String templateName) {
        return Digests.ofParts(List.of(Spelling.fold(templateName))).substring(0, 6);
    }
}
