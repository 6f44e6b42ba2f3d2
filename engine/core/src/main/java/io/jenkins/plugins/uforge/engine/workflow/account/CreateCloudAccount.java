package io.jenkins.plugins.uforge.engine.workflow.account;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.catalogue.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.catalogue.Platform;
import io.jenkins.plugins.uforge.engine.resources.cloud.CloudAccount;
import io.jenkins.plugins.uforge.engine.resources.cloud.CloudAccounts;
import io.jenkins.plugins.uforge.engine.targets.CloudType;
import io.jenkins.plugins.uforge.engine.targets.Setting;
import io.jenkins.plugins.uforge.engine.targets.Settings;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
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
        Platform platform = new Catalogue(client).platform(platformName);
        CloudType cloud = platform.cloud()
                .orElseThrow(() -> new UForgeException(
                        "The platform '" + platform.name() + "' is of a kind that this plugin does not know."));
        Optional<CloudAccount> existing = existing(client, cloud);
        Map<String, String> kept = overwrite || existing.isEmpty() ? Map.of() : settingsToKeep(cloud, existing.get());
        CloudAccount wanted = wanted(session, existing.map(CloudAccount::name).orElse(name), platform, kept);
        String id = existing.isPresent() ? existing.get().id() : create(session, cloud, wanted);
        String outcome = existing.isPresent()
                ? update(session, new AccountComparison(cloud, wanted, existing.get()))
                : "Created";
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

    private String create(Session session, CloudType cloud, CloudAccount wanted)
            throws IOException, InterruptedException {
        UForgeClient client = session.client();
        Instant now = session.time().instant();
        if (postedAt == null || !now.isBefore(postedAt.plus(SETTLE_TIME))) {
            postedAt = now;
            new CloudAccounts(client).create(wanted);
        }
        CloudAccount shown = existing(client, cloud)
                .orElseThrow(() -> new UnavailableException(
                        UnavailableException.Kind.INTERRUPTED, "The server has not taken the account '" + name + "'."));
        requireAsSent(client, new AccountComparison(cloud, wanted, shown));
        return shown.id();
    }

    /** Returns the words that tell the log what became of the account. */
    private String update(Session session, AccountComparison before) throws IOException, InterruptedException {
        if (before.isUpToDate()) {
            return "Nothing to change in";
        }
        UForgeClient client = session.client();
        requireSameIdentity(client, before);
        CloudAccount earlier = before.shown();
        boolean confirmed = new CloudAccounts(client).update(earlier.id(), before.wanted());
        CloudAccount shown = existing(client, before.cloud())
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
        if (confirmed || after.showsOurSecret() || after.hasChangedSince(earlier)) {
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

    /** Another identity needs {@code overwrite}, since every job uses the account and its old secret would be lost. */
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
    private Map<String, String> settingsToKeep(CloudType cloud, CloudAccount account) {
        Map<String, String> kept = new LinkedHashMap<>();
        for (Setting setting : cloud.accountSettings()) {
            String value = account.value(setting);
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

    private Optional<CloudAccount> existing(UForgeClient client, CloudType cloud)
            throws IOException, InterruptedException {
        List<CloudAccount> named = Names.matching(name, new CloudAccounts(client).all(), CloudAccount::name);
        if (named.size() > 1 || named.stream().anyMatch(account -> !account.isFor(cloud))) {
            throw new UForgeException("The account name '" + name + "' is "
                    + (named.size() > 1 ? "used more than once" : "used for another cloud") + ". Choose another name.");
        }
        return named.stream().findFirst();
    }

    private CloudAccount wanted(Session session, String spelling, Platform platform, Map<String, String> kept)
            throws IOException, InterruptedException {
        CloudType cloud = platform.cloud().orElseThrow();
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
        Map<String, String> values =
                Settings.check("An account for " + cloud.platformName(), cloud.accountSettings(), given, "");
        return CloudAccount.of(spelling, platform, values, secret, credential);
    }
}
