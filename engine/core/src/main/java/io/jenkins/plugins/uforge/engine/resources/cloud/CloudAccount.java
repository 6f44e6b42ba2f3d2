package io.jenkins.plugins.uforge.engine.resources.cloud;

import static java.nio.charset.StandardCharsets.UTF_8;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.resources.catalogue.Platform;
import io.jenkins.plugins.uforge.engine.targets.CloudType;
import io.jenkins.plugins.uforge.engine.targets.Setting;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/** A cloud account that the server shows, or that it is to save. It may hold secrets, so it is never stored. */
public record CloudAccount(Element element) {
    /** Stars, or a hash. */
    private static final Pattern DISGUISED = Pattern.compile("[*•xX#]*|(?:\\$\\w+\\$|\\{\\w+}).+|\\p{XDigit}{32,}");

    /**
     * An account to save.
     *
     * @param settings those that are not secret
     */
    public static CloudAccount of(
            String name, Platform platform, Map<String, String> settings, String secret, Credential source) {
        CloudType cloud = platform.cloud().orElseThrow();
        Element body = Element.ofType(cloud.accountType())
                .with("name", name)
                .with("targetPlatform", Element.create().with("name", platform.name()));
        for (Setting setting : cloud.accountSettings()) {
            body = switch (setting.type()) {
                case KEY_FILE -> body.with("certificates", certificates(source));
                case SECRET -> body.with(setting.name(), secret);
                default -> body.with(setting.name(), settings.get(setting.name()));};
        }
        return new CloudAccount(body);
    }

    public String id() {
        return element.id();
    }

    public String name() {
        return element.name();
    }

    public Platform platform() {
        return new Platform(element.child("targetPlatform"));
    }

    /** Empty for a cloud that we do not know. */
    public Optional<CloudType> cloud() {
        return CloudType.first(cloud -> cloud.accountType().equals(element.type()))
                .or(platform()::cloud);
    }

    public boolean isFor(@CheckForNull CloudType cloud) {
        return cloud().orElse(null) == cloud;
    }

    /** Whether the server has shown anything of it. */
    public boolean isKnown() {
        return !element.names().isEmpty();
    }

    /** The value of the setting of that name; empty if it has none. */
    public String value(String setting) {
        return element.text(setting);
    }

    /** A key file comes in Base64. */
    public String value(Setting setting) {
        return setting.type() == Setting.Type.KEY_FILE
                ? element.text("certificates/certificate/content").replaceAll("\\s", "")
                : value(setting.name());
    }

    public String keystoneVersion() {
        return value("keystoneVersion");
    }

    /** Whether the server shows something else in place of that secret. */
    public boolean hides(Setting setting) {
        return setting.isSecret()
                && (element.flag("secretsMissing")
                        || DISGUISED.matcher(value(setting)).matches());
    }

    /** What the server changes with every write, if it keeps track of them. */
    public List<String> revision() {
        return List.of(element.text("digest"), element.text("lastModified"));
    }

    /** This account with those settings that an earlier copy of it shows. */
    public CloudAccount asIn(CloudAccount copy, CloudType cloud) {
        Element then = element;
        for (Setting setting : cloud.accountSettings()) {
            String value = copy.value(setting.name());
            then = value.isEmpty() ? then : then.with(setting.name(), value);
        }
        return new CloudAccount(then);
    }

    /** The vendor's client sets a field that its own SDK lacks, so this follows the schema. */
    private static Element certificates(Credential key) {
        Element certificate = Element.create()
                .with("content", Base64.getEncoder().encodeToString(key.secret().getBytes(UTF_8)))
                .with("name", key.fileName().isEmpty() ? "key.json" : key.fileName())
                .with("type", "googleCertificate");
        return Element.create().with("certificate", certificate);
    }
}
