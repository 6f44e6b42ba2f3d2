package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.resources.InstallProfiles;
import io.jenkins.plugins.uforge.engine.resources.InstallProfiles.Accounts;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Brings a template's install profile to what the job says, so that the image asks nothing at first boot. The server
 * cannot reset a profile, so the marker remembers what the job displaced, and a run that no longer gives a setting
 * puts that back.
 */
final class InstallProfileWriter {
    private static final List<String> SCHEMA_ORDER =
            List.of(("dbId activationKey applianceUri diskSize firewallAuto firewallEnabled groups hwType "
                            + "internetSettingsAuto kernelParameters keyboard keyboardAuto memorySize nics partitionAuto partitionTable "
                            + "rootUser runSysprep skipLicenses swapSize timezone timezoneAuto updateTools uri users vagrantUser welcomeMsg "
                            + "seLinuxMode")
                    .split(" "));

    private static final List<String> LINUX_ONLY = List.of(
            "firewallAuto firewallEnabled groups kernelParameters keyboard keyboardAuto rootUser seLinuxMode skipLicenses users"
                    .split(" "));

    /** Keeps an empty value from vanishing out of the marker. */
    private static final String WAS = ":";

    /** Present while the job's root password displaces that of a base template. */
    private static final String WAS_ROOT = "wasroot";

    private final Templates templates;
    private final Element template;
    private final InstallSettings settings;
    private final boolean windows;
    private final UForgeClient client;
    private final Map<String, String> undo = new TreeMap<>();

    InstallProfileWriter(Templates templates, Element template, InstallSettings settings, boolean windows) {
        this.templates = templates;
        this.template = template;
        this.settings = settings;
        this.windows = windows;
        client = templates.session().client();
    }

    Marker write(Marker marker, Optional<Element> base) throws IOException, InterruptedException {
        Passwords passwords = Passwords.of(templates.session(), settings.users());
        Element current = InstallProfiles.read(templates, template);
        Element inherited = base.orElseGet(Element::create);
        Element wanted = current.with("internetSettingsAuto", true)
                .with("partitionAuto", true)
                .with(
                        "timezone",
                        settings.timezone().isEmpty() && inherited.flag("timezoneAuto") && inherited.has("timezone")
                                ? inherited.text("timezone")
                                : settings.zoneToSend())
                .with("timezoneAuto", true);
        wanted = windows
                ? forWindows(wanted, marker, passwords, inherited)
                : forLinux(wanted, marker, passwords, inherited);

        // The marker notes old values before they are overwritten, and drops them only once they are restored.
        Marker noted = marker;
        for (Map.Entry<String, String> field : undo.entrySet()) {
            noted = field.getValue().isEmpty() ? noted : noted.with(field.getKey(), field.getValue());
        }
        if (!noted.fields().equals(marker.fields())) {
            templates.mark(template, noted);
        }
        put(wanted);
        Element actual = windows ? InstallProfiles.read(templates, template) : settleAccounts(wanted);
        new InstallProfileCheck(templates.session(), template, current, wanted, actual)
                .run(!settings.timezone().isEmpty());

        Marker done = marker.with(Marker.ROOT, passwords.digest(client));
        for (Map.Entry<String, String> field : undo.entrySet()) {
            boolean names = !field.getKey().startsWith("was");
            done = done.with(field.getKey(), names ? String.join(",", ownNames(field.getKey())) : field.getValue());
        }
        return done;
    }

    /** Sets root's or the Administrator's password, and leaves all else as it is. */
    void writePassword(String password) throws IOException, InterruptedException {
        Element current = InstallProfiles.read(templates, template);
        Element wanted = windows
                ? current.without(LINUX_ONLY.toArray(String[]::new))
                        .with("runSysprep", true)
                        .with("rootUser", administrator(password, true))
                : current.with(
                        "rootUser",
                        root(password, current.child("rootUser"), false)
                                .with("disablePasswordLogin", current.flag("rootUser/disablePasswordLogin")));
        put(wanted);
        InstallProfileCheck check = new InstallProfileCheck(
                templates.session(), template, current, wanted, InstallProfiles.read(templates, template));
        check.run(false);
        check.checkRootPassword();
    }

    private Element forWindows(Element current, Marker marker, Passwords passwords, Element base)
            throws IOException, InterruptedException {
        Element profile = current.without(LINUX_ONLY.toArray(String[]::new));
        boolean given = !passwords.root().isEmpty();
        profile = override(profile, marker, "runSysprep", given ? "true" : "", "false");
        if (given) {
            return profile.with("rootUser", administrator(passwords.root(), true));
        }
        Element administrator =
                base.flag("rootUser/passwordAuto") ? withoutIds(base.child("rootUser")) : current.child("rootUser");
        if (!marker.get(Marker.ROOT).isEmpty() && !base.has("rootUser/password")) {
            // The earlier run's password can be overwritten only while sysprep is on.
            administrator = administrator(Passwords.orRandom(""), false);
            put(profile.with("runSysprep", true).with("rootUser", administrator));
        }
        if (!profile.flag("runSysprep")) {
            return profile;
        }
        if (!administrator.flag("passwordAuto")) {
            templates
                    .session()
                    .reporter()
                    .warn(
                            "Windows may ask for the Administrator password at first boot. Set one with rootPasswordCredentialsId.");
        }
        return administrator.names().isEmpty() ? profile : profile.with("rootUser", administrator);
    }

    private Element forLinux(Element current, Marker marker, Passwords passwords, Element base) {
        String keyboard = base.flag("keyboardAuto") && base.has("keyboard") ? base.text("keyboard") : "us";
        String kernel = settings.kernelParameters().isEmpty()
                ? ""
                : Stream.concat(
                                InstallProfileCheck.words(base.text("kernelParameters")).stream(),
                                settings.kernelParameters().stream())
                        .distinct()
                        .collect(Collectors.joining(","));
        Element profile = current.with("firewallAuto", true)
                .with("firewallEnabled", current.flag("firewallEnabled"))
                .with("skipLicenses", true)
                .with("keyboard", settings.keyboard().isEmpty() ? keyboard : settings.keyboard())
                .with("keyboardAuto", true)
                .with(
                        "rootUser",
                        root(
                                passwords.root(),
                                base.child("rootUser"),
                                !marker.get(WAS_ROOT).isEmpty()));
        undo.put(WAS_ROOT, passwords.root().isEmpty() || !base.has("rootUser") ? "" : WAS);
        profile = override(profile, marker, "firewallEnabled", settings.firewall(), "false");
        profile = override(profile, marker, "seLinuxMode", settings.selinux(), "disabled");
        profile = override(profile, marker, "kernelParameters", kernel, "");
        List<Element> groups = OsUser.groupsToMake(settings.users()).stream()
                .map(name -> Element.create()
                        .with("groupIdAuto", true)
                        .with("name", name)
                        .with("systemGroup", false))
                .filter(group -> InstallProfileCheck.named(Accounts.GROUPS.of(base), group.name())
                        .isEmpty())
                .toList();
        List<Element> users = settings.users().stream()
                .map(user -> user.toElement(passwords.of(user)))
                .toList();
        return merge(merge(profile, marker, Accounts.GROUPS, groups, base), marker, Accounts.USERS, users, base);
    }

    /** Sets a field that the job gives, or puts back what an earlier run displaced. */
    private Element override(Element profile, Marker marker, String field, String given, String whenAbsent) {
        String key = "was" + field.substring(0, 6).toLowerCase(Locale.ROOT);
        String was = marker.get(key);
        if (!given.isEmpty()) {
            undo.put(
                    key,
                    was.isEmpty()
                            ? WAS + (profile.has(field) ? profile.text(field).strip() : whenAbsent)
                            : was);
            return profile.with(field, given);
        }
        undo.put(key, "");
        return was.isEmpty() ? profile : profile.with(field, was.substring(WAS.length()));
    }

    /** Puts the job's users or groups in place of those of an earlier run, and leaves all others alone. */
    private Element merge(Element profile, Marker marker, Accounts kind, List<Element> own, Element base) {
        Set<String> names = new TreeSet<>(InstallProfileCheck.words(marker.get(kind.list())));
        own.forEach(item -> names.add(item.name()));
        undo.put(kind.list(), String.join(",", names));
        if (names.isEmpty()) {
            return profile;
        }
        List<Element> items = new ArrayList<>(kind.of(profile));
        items.removeIf(item -> names.contains(item.name().strip()));
        for (String name : names) {
            InstallProfileCheck.named(own, name)
                    .or(() -> InstallProfileCheck.named(kind.of(base), name).map(InstallProfileWriter::withoutIds))
                    .ifPresent(items::add);
        }
        return kind.set(profile, items);
    }

    private List<String> ownNames(String list) {
        return list.equals(Accounts.USERS.list())
                ? settings.users().stream().map(OsUser::name).toList()
                : OsUser.groupsToMake(settings.users());
    }

    /** @param hadPassword whether an earlier run may have set a password, which must not stay */
    private Element root(String password, Element base, boolean hadPassword) {
        List<String> keys = new ArrayList<>(SshKeys.of(base));
        keys.addAll(SshKeys.missing(settings.sshKeys(), keys));
        if (password.isEmpty() && base.flag("passwordAuto") && (base.has("password") || !hadPassword)) {
            return inUserOrder(withoutIds(base).with("sshKeys", SshKeys.toElement(keys)));
        }
        return Element.create()
                .with("disablePasswordLogin", password.isEmpty())
                .with("encrypted", false)
                .with("fullName", "root")
                .with("name", "root")
                .with("password", Passwords.orRandom(password))
                .with("passwordAuto", true)
                .with("sshKeys", SshKeys.toElement(keys));
    }

    private static Element administrator(String password, boolean preset) {
        return Element.create()
                .with("encrypted", false)
                .with("name", "Administrator")
                .with("password", password)
                .with("passwordAuto", preset);
    }

    /** All of the profile goes back, in case a PUT replaces. */
    private void put(Element profile) throws IOException, InterruptedException {
        List<Element> everyone = Stream.concat(profile.all("rootUser").stream(), Accounts.USERS.of(profile).stream())
                .toList();
        everyone.forEach(user -> client.hide(user.text("password")));
        try {
            client.put(templates.installProfile(template), "installProfile", profile.inOrder(SCHEMA_ORDER));
        } catch (ApiException e) {
            throw withAdvice(e, everyone);
        }
    }

    /** Users and groups have requests of their own too, for a server that ignores or merges the lists of a PUT. */
    private Element settleAccounts(Element wanted) throws IOException, InterruptedException {
        Element actual = InstallProfiles.read(templates, template);
        boolean changed = false;
        for (Accounts kind : Accounts.values()) {
            Resource list = templates.installProfile(template).slash(kind.list());
            for (String name : InstallProfileCheck.words(undo.get(kind.list()))) {
                Optional<Element> want = InstallProfileCheck.named(kind.of(wanted), name);
                List<Element> have = kind.of(actual).stream()
                        .filter(it -> it.name().strip().equals(name))
                        .toList();
                boolean settled = want.isEmpty()
                        ? have.isEmpty()
                        : have.size() == 1 && InstallProfileCheck.isSameUser(want.get(), have.get(0));
                if (!settled) {
                    changed = true;
                    replace(list, kind, have, want);
                }
            }
        }
        return changed ? InstallProfiles.read(templates, template) : actual;
    }

    private void replace(Resource list, Accounts kind, List<Element> have, Optional<Element> want)
            throws IOException, InterruptedException {
        for (Element old : have) {
            if (old.id().isEmpty()) {
                // It cannot be addressed. The check that follows says what differs.
                return;
            }
            client.delete(list.slash(old.id()));
        }
        try {
            if (want.isPresent()) {
                client.post(list, kind.root(), withoutIds(want.get()));
            }
        } catch (ApiException e) {
            throw withAdvice(e, want.stream().toList());
        }
    }

    private static UForgeException withAdvice(ApiException refusal, List<Element> users) {
        String advice = SshKeys.advice(
                users.stream().flatMap(user -> SshKeys.of(user).stream()).toList());
        return refusal.status() != 400 || advice.isEmpty()
                ? refusal
                : new UForgeException(Text.sentence(refusal.getMessage()) + advice);
    }

    private static Element withoutIds(Element item) {
        Element bare = item.without("created", "dbId", "digest", "lastModified", "uri");
        return item.has("sshKeys") ? bare.with("sshKeys", SshKeys.toElement(SshKeys.of(item))) : bare;
    }

    /** The schema orders a user's fields alphabetically. */
    private static Element inUserOrder(Element user) {
        return user.inOrder(user.names().stream().sorted().toList());
    }
}
