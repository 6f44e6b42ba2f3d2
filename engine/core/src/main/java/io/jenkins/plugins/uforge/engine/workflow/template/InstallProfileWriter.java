package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.resources.InstallProfiles;
import io.jenkins.plugins.uforge.engine.resources.InstallProfiles.Accounts;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Brings a template's install profile to what the job says, so that the image asks nothing at first boot. What the job does not say stays as a clone has it.
 */
public record InstallProfileWriter(Templates templates, Element template, InstallSettings settings, boolean windows) {
    private static final List<String> SCHEMA_ORDER =
            List.of(("dbId activationKey applianceUri diskSize firewallAuto firewallEnabled groups hwType "
                            + "internetSettingsAuto kernelParameters keyboard keyboardAuto memorySize nics partitionAuto partitionTable "
                            + "rootUser runSysprep skipLicenses swapSize timezone timezoneAuto updateTools uri users vagrantUser welcomeMsg "
                            + "seLinuxMode")
                    .split(" "));

    private static final List<String> LINUX_ONLY = List.of(
            "firewallAuto firewallEnabled groups kernelParameters keyboard keyboardAuto rootUser seLinuxMode skipLicenses users"
                    .split(" "));

    void write(Passwords passwords, boolean cloned) throws IOException, InterruptedException {
        Element current = InstallProfiles.read(templates, template);
        Element inherited = cloned ? current : Element.create();
        Element wanted = current.with("internetSettingsAuto", true)
                .with("partitionAuto", true)
                .with(
                        "timezone",
                        settings.timezone().isEmpty() && inherited.flag("timezoneAuto") && inherited.has("timezone")
                                ? inherited.text("timezone")
                                : settings.zoneToSend())
                .with("timezoneAuto", true);
        wanted = windows ? forWindows(wanted, passwords) : forLinux(wanted, passwords, inherited);
        put(wanted);
        Element actual = windows ? InstallProfiles.read(templates, template) : settleAccounts(wanted);
        new InstallProfileCheck(templates.session(), template, current, wanted, actual)
                .run(!settings.timezone().isEmpty());
    }

    /**
     * Sets root's or the Administrator's password, and leaves all else as it is.
     *
     * @param password empty for a random one, which nobody learns
     */
    public static void setRootPassword(Templates templates, Element template, boolean windows, String password)
            throws IOException, InterruptedException {
        InstallSettings nothingElse = InstallSettings.from(new Parameters(Map.of()));
        new InstallProfileWriter(templates, template, nothingElse, windows).writePassword(Passwords.orRandom(password));
    }

    private void writePassword(String password) throws IOException, InterruptedException {
        Element current = InstallProfiles.read(templates, template);
        Element wanted = windows
                ? current.without(LINUX_ONLY.toArray(String[]::new))
                        .with("runSysprep", true)
                        .with("rootUser", administrator(password))
                : current.with(
                        "rootUser",
                        root(password, current.child("rootUser"))
                                .with("disablePasswordLogin", current.flag("rootUser/disablePasswordLogin")));
        put(wanted);
        InstallProfileCheck check = new InstallProfileCheck(
                templates.session(), template, current, wanted, InstallProfiles.read(templates, template));
        check.run(false);
        check.checkRootPassword();
    }

    private Element forWindows(Element current, Passwords passwords) {
        Element profile = current.without(LINUX_ONLY.toArray(String[]::new));
        if (!passwords.root().isEmpty()) {
            return profile.with("runSysprep", true).with("rootUser", administrator(passwords.root()));
        }
        if (!profile.flag("runSysprep")) {
            return profile;
        }
        Element administrator = current.child("rootUser");
        if (!administrator.flag("passwordAuto")) {
            templates
                    .session()
                    .reporter()
                    .warn(
                            "Windows may ask for the Administrator password at first boot. Set one with rootPasswordCredentialsId.");
        }
        return administrator.names().isEmpty() ? profile : profile.with("rootUser", administrator);
    }

    private Element forLinux(Element current, Passwords passwords, Element base) {
        String keyboard = base.flag("keyboardAuto") && base.has("keyboard") ? base.text("keyboard") : "us";
        String kernel = settings.kernelParameters().isEmpty()
                ? null
                : Stream.concat(
                                InstallProfileCheck.words(base.text("kernelParameters")).stream(),
                                settings.kernelParameters().stream())
                        .distinct()
                        .collect(Collectors.joining(","));
        Element profile = current.with("firewallAuto", true)
                .with(
                        "firewallEnabled",
                        settings.firewall().isEmpty() ? current.flag("firewallEnabled") : settings.firewall())
                .with("skipLicenses", true)
                .with("keyboard", settings.keyboard().isEmpty() ? keyboard : settings.keyboard())
                .with("keyboardAuto", true)
                .with("rootUser", root(passwords.root(), base.child("rootUser")))
                .with("seLinuxMode", settings.selinux().isEmpty() ? null : settings.selinux())
                .with("kernelParameters", kernel);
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
        return merge(merge(profile, Accounts.GROUPS, groups), Accounts.USERS, users);
    }

    /** Puts the job's users or groups in place of any of the same name, and leaves all others alone. */
    private static Element merge(Element profile, Accounts kind, List<Element> own) {
        List<Element> items = new ArrayList<>(kind.of(profile));
        items.removeIf(item -> InstallProfileCheck.named(own, item.name()).isPresent());
        items.addAll(own);
        return own.isEmpty() ? profile : kind.set(profile, items);
    }

    private List<String> ownNames(Accounts kind) {
        return kind == Accounts.USERS
                ? settings.users().stream().map(OsUser::name).toList()
                : OsUser.groupsToMake(settings.users());
    }

    private Element root(String password, Element base) {
        List<String> keys = new ArrayList<>(SshKeys.of(base));
        keys.addAll(SshKeys.missing(settings.sshKeys(), keys));
        if (password.isEmpty() && base.flag("passwordAuto")) {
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

    private static Element administrator(String password) {
        return Element.create()
                .with("encrypted", false)
                .with("name", "Administrator")
                .with("password", password)
                .with("passwordAuto", true);
    }

    /** All of the profile goes back, in case a PUT replaces. */
    private void put(Element profile) throws IOException, InterruptedException {
        List<Element> everyone = Stream.concat(profile.all("rootUser").stream(), Accounts.USERS.of(profile).stream())
                .toList();
        everyone.forEach(user -> templates.client().hide(user.text("password")));
        try {
            templates.client().put(templates.installProfile(template), "installProfile", profile.inOrder(SCHEMA_ORDER));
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
            for (String name : ownNames(kind)) {
                Element want = InstallProfileCheck.named(kind.of(wanted), name).orElseThrow();
                List<Element> have = kind.of(actual).stream()
                        .filter(it -> it.name().strip().equals(name))
                        .toList();
                if (have.size() != 1 || !InstallProfileCheck.isSameUser(want, have.get(0))) {
                    changed = true;
                    replace(list, kind, have, want);
                }
            }
        }
        return changed ? InstallProfiles.read(templates, template) : actual;
    }

    private void replace(Resource list, Accounts kind, List<Element> have, Element want)
            throws IOException, InterruptedException {
        for (Element old : have) {
            if (old.id().isEmpty()) {
                // It cannot be addressed. The check that follows says what differs.
                return;
            }
            templates.client().delete(list.slash(old.id()));
        }
        try {
            templates.client().post(list, kind.root(), withoutIds(want));
        } catch (ApiException e) {
            throw withAdvice(e, List.of(want));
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
