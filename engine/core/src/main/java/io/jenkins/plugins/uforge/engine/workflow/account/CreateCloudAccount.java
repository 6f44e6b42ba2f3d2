package io.jenkins.plugins.uforge.engine.workflow.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Names;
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
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/** Creates a cloud account, or updates the one of that name. Its secret is fetched only for the request. */
public final class CreateCloudAccount extends Operation {
    private static final long serialVersionUID = 1L;

    /** Account names need not be unique, so a request whose reply was lost gets time to show before another goes. */
    private static final Duration SETTLE_TIME = Duration.ofSeconds(30);

    private final String name;
    private final String platformName;
    private final LinkedHashMap<String, String> settings;
    private final boolean overwrite;

    @CheckForNull
    private transient Instant postedAt;

    /** Whether an update has gone out already that could be neither confirmed nor disproved. */
    private transient boolean sentBlindly;

    public CreateCloudAccount(Parameters parameters) throws UForgeException {
        name = parameters.required("name");
        platformName = parameters.required("platform");
        settings = new LinkedHashMap<>(parameters.settings());
        overwrite = parameters.flag("overwrite").orElse(false);
    }

    @Override
    public String status() {
        return "saving the account '" + name + "'";
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        UForgeClient client = session.client();
        if (!tryLock(session, "account of " + client.user() + " " + name.toLowerCase(Locale.ROOT))) {
            return Next.AWAIT_LOCK;
        }
        Catalogue catalogue = new Catalogue(client);
        Element platform = catalogue.platform(platformName);
        CloudType cloud = CloudType.ofPlatform(platform)
                .orElseThrow(() -> new UForgeException(
                        "The platform '" + platform.name() + "' is of a kind that this plugin does not know."));
        Optional<Element> existing = existing(catalogue, cloud);
        Map<String, String> kept = overwrite || existing.isEmpty() ? Map.of() : unsaid(cloud, existing.get());
        Element body = body(session, cloud, platform, kept)
                .with("name", existing.map(Element::name).orElse(name));
        String id = existing.isPresent() ? existing.get().id() : create(session, cloud, body);
        String outcome =
                existing.isPresent() ? update(session, new AccountComparison(cloud, body, existing.get())) : "Created";
        if (!kept.isEmpty()) {
            session.reporter()
                    .log("The account '" + name + "' keeps its " + Names.quoted(List.copyOf(kept.keySet()))
                            + ". With overwrite, it has only what the step gives.");
        }
        returns("accountId", id);
        session.reporter()
                .record(Activity.succeeded(
                        Activity.Kind.ACCOUNT, id, "", name, elapsed(session), Map.of("platform", platform.name())));
        session.reporter().log(outcome + " the " + platform.name() + " account '" + name + "' (ID " + id + ")");
        return Next.DONE;
    }

    private String create(Session session, CloudType cloud, Element body) throws IOException, InterruptedException {
        UForgeClient client = session.client();
        Instant now = session.time().instant();
        if (postedAt == null || !now.isBefore(postedAt.plus(SETTLE_TIME))) {
            postedAt = now;
            client.post(client.user("accounts"), "credAccount", body);
        }
        Element shown = existing(new Catalogue(client), cloud)
                .orElseThrow(() -> new UnavailableException(
                        UnavailableException.Kind.INTERRUPTED, "The server has not taken the account '" + name + "'."));
        requireAsSent(client, new AccountComparison(cloud, body, shown));
        return shown.id();
    }

    /** Returns the words that tell the log what became of the account. */
    private String update(Session session, AccountComparison before) throws IOException, InterruptedException {
        if (before.isUpToDate()) {
            return "Nothing to change in";
        }
        UForgeClient client = session.client();
        requireSameIdentity(client, before);
        Element earlier = before.shown();
        Element answer = client.put(client.user("accounts", earlier.id()), "credAccount", before.wanted());
        Element shown = existing(new Catalogue(client), before.cloud())
                .orElseThrow(
                        () -> UnavailableException.notApplied("The account '" + name + "' is gone from the server."));
        AccountComparison after = new AccountComparison(before.cloud(), before.wanted(), shown);
        List<String> ignored = after.differences().stream()
                .filter(setting -> !after.hasChangedSince(earlier, setting))
                .map(Setting::name)
                .toList();
        if (!ignored.isEmpty()) {
            throw UnavailableException.notApplied(
                    "UForge accepted the update of the account '" + name + "', but still shows the old "
                            + Names.quoted(ignored) + ". Change it in UForge, or use another name.");
        }
        requireAsSent(client, after);
        // Our request holds no ID, so an answer with the account's comes from UForge itself.
        if (after.showsOurSecret()
                || after.hasChangedSince(earlier)
                || answer.id().equals(earlier.id())) {
            return "Updated";
        }
        if (!sentBlindly) {
            sentBlindly = true;
            throw UnavailableException.notApplied("UForge has not confirmed the update of the account '" + name + "'.");
        }
        session.reporter()
                .warn("UForge hides the secret of the account '" + name
                        + "' and shows no sign of a change. If the secret is new, check in UForge that it was taken.");
        return "Sent an unconfirmed update of";
    }

    /** Every job publishes through the account, and its old secret cannot be had back. */
    private void requireSameIdentity(UForgeClient client, AccountComparison comparison) throws UForgeException {
        List<String> other = comparison.otherIdentity();
        if (!overwrite && !other.isEmpty()) {
            throw new UForgeException(client.quote("The account '"
                            + comparison.shown().name() + "' exists, and has " + String.join("; ", other))
                    + ". Nothing was changed. Choose another name, or set overwrite to true to change the account for"
                    + " every job that uses it.");
        }
    }

    private void requireAsSent(UForgeClient client, AccountComparison comparison) throws UForgeException {
        String differences = comparison.differences().stream()
                .filter(setting -> !setting.isSecret())
                .map(comparison::describe)
                .collect(Collectors.joining("; "));
        if (!differences.isEmpty()) {
            throw new UForgeException(
                    "After it was saved, the account '" + name + "' shows " + client.quote(differences)
                            + ". If that means the same, give it as UForge shows it. Otherwise choose another name.");
        }
    }

    /** What the account has and the step does not say. An update would drop it, or put a default in its place. */
    private Map<String, String> unsaid(CloudType cloud, Element account) {
        Map<String, String> kept = new LinkedHashMap<>();
        for (Setting setting : cloud.accountSettings()) {
            String value = AccountComparison.valueIn(account, setting);
            if (setting.need() == Setting.Need.OPTIONAL
                    && !value.isEmpty()
                    && !value.equals(setting.defaultValue())
                    && settings.entrySet().stream()
                            .noneMatch(it -> setting.isCalled(it.getKey())
                                    && !it.getValue().isBlank())) {
                kept.put(setting.name(), value);
            }
        }
        return kept;
    }

    private Optional<Element> existing(Catalogue catalogue, CloudType cloud) throws IOException, InterruptedException {
        List<Element> named = Names.matching(name, catalogue.accounts(), Element::name);
        if (named.size() > 1
                || named.stream()
                        .anyMatch(account -> CloudType.ofAccount(account).orElse(null) != cloud)) {
            throw new UForgeException("The account name '" + name + "' is "
                    + (named.size() > 1 ? "used more than once" : "used for another cloud") + ". Choose another name.");
        }
        return named.stream().findFirst();
    }

    private Element body(Session session, CloudType cloud, Element platform, Map<String, String> kept)
            throws IOException, InterruptedException {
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
        given.putAll(kept);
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
                default -> body.with(setting.name(), values.get(setting.name()));};
        }
        return body;
    }

    /** The vendor's client sets a field that its own SDK lacks, so this follows the schema. */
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
