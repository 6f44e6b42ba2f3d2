package io.jenkins.plugins.uforge.engine.workflow.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.targets.CloudType;
import io.jenkins.plugins.uforge.engine.targets.Setting;
import io.jenkins.plugins.uforge.engine.targets.Settings;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Creates a cloud account, or updates the one of that name. Its secret is fetched only for the request. */
public final class CreateCloudAccount extends Operation {
    private static final long serialVersionUID = 1L;

    /** Account names need not be unique, so a request whose reply was lost gets time to show before another goes. */
    private static final Duration SETTLE_TIME = Duration.ofSeconds(30);

    private final String name;
    private final String platformName;
    private final LinkedHashMap<String, String> settings;

    @CheckForNull
    private transient Instant postedAt;

    public CreateCloudAccount(Parameters parameters) throws UForgeException {
        name = parameters.required("name");
        platformName = parameters.required("platform");
        settings = new LinkedHashMap<>(Settings.withoutSecrets(parameters.map("settings")));
    }

    @Override
    public String status() {
        return "saving the account '" + name + "'";
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        UForgeClient client = session.client();
        if (!tryLock(session, "account of " + client.user() + " " + name)) {
            return Next.AWAIT_LOCK;
        }
        Catalogue catalogue = new Catalogue(client);
        Element platform = catalogue.platform(platformName);
        CloudType cloud = CloudType.ofPlatform(platform)
                .orElseThrow(() -> new UForgeException(
                        "The platform '" + platform.name() + "' is of a kind that this plugin does not know."));
        Element body = body(session, cloud, platform);
        Optional<String> existing = existing(catalogue, cloud);
        Instant now = session.time().instant();
        String id;
        if (existing.isPresent()) {
            id = existing.get();
            client.put(client.user("accounts", id), "credAccount", body);
        } else if (postedAt != null && now.isBefore(postedAt.plus(SETTLE_TIME))) {
            throw new UnavailableException(
                    UnavailableException.Kind.INTERRUPTED, "The server has not taken the account '" + name + "'.");
        } else {
            postedAt = now;
            id = client.post(client.user("accounts"), "credAccount", body).id();
        }
        returns("accountId", id);
        session.reporter()
                .record(Activity.succeeded(
                        Activity.Kind.ACCOUNT, id, "", name, elapsed(session), Map.of("platform", platform.name())));
        session.reporter()
                .log((existing.isPresent() ? "Updated" : "Created") + " the " + platform.name() + " account '" + name
                        + "' (ID " + id + ")");
        return Next.DONE;
    }

    private Optional<String> existing(Catalogue catalogue, CloudType cloud) throws IOException, InterruptedException {
        List<Element> named = catalogue.accounts().stream()
                .filter(account -> account.name().equals(name))
                .toList();
        if (named.size() > 1
                || named.stream()
                        .anyMatch(account -> CloudType.ofAccount(account).orElse(null) != cloud)) {
            throw new UForgeException("The account name '" + name + "' is "
                    + (named.size() > 1 ? "used more than once" : "used for another cloud") + ". Choose another name.");
        }
        return named.stream().map(Element::id).findFirst();
    }

    private Element body(Session session, CloudType cloud, Element platform) throws IOException, InterruptedException {
        Setting secretField = cloud.accountSettings().stream()
                .filter(Setting::isSecret)
                .findFirst()
                .orElseThrow();
        Credential credential = session.credential()
                .filter(it -> !it.secret().isBlank())
                .orElseThrow(() -> new UForgeException("An account for " + cloud.platformName()
                        + " needs cloud credentials, which supply its '" + secretField.name() + "'."));
        // A file's last line break, and an editor's byte-order mark, are not part of the secret.
        String secret = credential.fileName().isEmpty()
                ? credential.secret()
                : credential.secret().replaceAll("^\\uFEFF|\\R$", "");
        session.client().hide(credential.secret());
        session.client().hide(secret);
        Map<String, String> given = new HashMap<>(settings);
        cloud.accountSettings().stream()
                .filter(setting -> setting.type() == Setting.Type.USER
                        && settings.keySet().stream().noneMatch(setting::isCalled))
                .forEach(setting -> given.put(setting.name(), credential.user()));
        Map<String, String> values = Settings.check(
                "An account for " + cloud.platformName(), cloud.accountSettings(), given, Element.create());
        Element body = Element.ofType(cloud.accountType())
                .with("name", name)
                .with("targetPlatform", Element.create().with("name", platform.name()));
        for (Setting setting : cloud.accountSettings()) {
            body = switch (setting.type()) {
                case KEY_FILE -> body.with("certificates", certificates(credential));
                case SECRET -> body.with(setting.name(), secret);
                default -> body.with(setting.name(), values.get(setting.name()));
            };
        }
        return body;
    }

    /** The vendor's client sets a field that its own bindings lack, so this follows the schema. */
    private static Element certificates(Credential key) {
        return Element.create()
                .with(
                        "certificate",
                        Element.create()
                                .with(
                                        "content",
                                        Base64.getEncoder()
                                                .encodeToString(key.secret().getBytes(UTF_8)))
                                .with("name", key.fileName().isEmpty() ? "key.json" : key.fileName())
                                .with("type", "googleCertificate"));
    }
}
