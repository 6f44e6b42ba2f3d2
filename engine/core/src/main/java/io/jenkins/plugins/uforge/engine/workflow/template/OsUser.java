package io.jenkins.plugins.uforge.engine.workflow.template;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.resources.profile.InstallProfile;
import io.jenkins.plugins.uforge.engine.resources.profile.OsAccount;
import io.jenkins.plugins.uforge.engine.resources.profile.SshKeys;
import io.jenkins.plugins.uforge.engine.workflow.packages.AddPackages;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * One entry of {@code users}. An empty value is one that the job did not give. It names its password's credentials, and
 * never holds the password.
 *
 * @param sudo null if not given
 */
record OsUser(
        String name,
        List<String> sshKeys,
        List<String> groups,
        @CheckForNull Boolean sudo,
        String shell,
        String uid,
        String home,
        String passwordCredentialsId)
        implements Serializable {
    private static final List<String> KEYS =
            List.of("name", "sshKeys", "groups", "sudo", "shell", "uid", "home", "passwordCredentialsId");
    private static final String NAME = "[A-Za-z_][A-Za-z0-9_.-]{0,31}";
    private static final String NAME_IN_WORDS =
            "up to 32 letters, digits, '_', '.' and '-', starting with a letter or '_'";
    private static final String PATH = "/[\\w/.+-]+";

    static List<OsUser> allFrom(Parameters parameters) throws UForgeException {
        List<OsUser> users = new ArrayList<>();
        for (Parameters entry : parameters.entries("users")) {
            OsUser user = from(entry);
            for (OsUser other : users) {
                if (other.name.equals(user.name)) {
                    entry.refuse("name", "The user '" + user.name + "' is given twice. Remove one.");
                } else if (!user.uid.isEmpty() && other.uid.equals(user.uid)) {
                    entry.refuse(
                            "uid",
                            "The user '" + other.name + "' has that ID already. Give each a 'uid' of their own.");
                }
            }
            users.add(user);
        }
        return List.copyOf(users);
    }

    /**
     * The user in the image: the base's of that name with what the job adds, or else a new one.
     *
     * @param password empty if the job gives none
     */
    OsAccount accountOn(InstallProfile base, String password) throws UForgeException {
        OsAccount account = base.account(OsAccount.Kind.USER, name).orElseGet(() -> OsAccount.newUser(name));
        if (!password.isEmpty()) {
            account = account.withPassword(password).withPasswordLogin(true);
        } else if (account.hasUnknownPassword() && account.hasPasswordLogin()) {
            throw new UForgeException("The server does not show the password that the user '" + name
                    + "' has already, so a change to that user would lose it. Give it in 'passwordCredentialsId'.");
        } else if (account.hasUnknownPassword()) {
            account = account.withRandomPassword();
        }
        account = account.withSshKeys(sshKeys).withGroups(groups).withLogin(shell, home, uid);
        boolean sudoStays = sudo == null || sudo && account.hasSudo() && password.isEmpty();
        return sudoStays ? account : account.withSudo(needsSudo());
    }

    boolean needsSudo() {
        return Boolean.TRUE.equals(sudo);
    }

    private static OsUser from(Parameters entry) throws UForgeException {
        for (String key : entry.names()) {
            if (key.equalsIgnoreCase("password")) {
                entry.refuse(
                        key,
                        "A password cannot be given as text. Put it in credentials and name those in 'passwordCredentialsId'. "
                                + "Change this password, since it has been stored with the step's arguments or the shell's history.");
            } else if (!KEYS.contains(key)) {
                entry.refuse(key, "Unknown key '" + Text.oneLine(key) + "'. " + Names.choices(key, KEYS));
            }
        }
        entry.required("name");
        String name = entry.matching("name", NAME, NAME_IN_WORDS);
        if (name.equals("root")) {
            entry.refuse("name", "Root is set up with the step's own 'sshKeys' and 'rootPasswordCredentialsId'.");
        }
        List<String> groups = entry.list("groups", AddPackages.SEPARATOR);
        if (!groups.stream().allMatch(group -> group.matches(NAME))) {
            entry.refuseAsNot("groups", "names of " + NAME_IN_WORDS);
        }
        return new OsUser(
                name,
                SshKeys.from(entry),
                groups,
                entry.flag("sudo").orElse(null),
                entry.matching("shell", PATH, "an absolute path, such as /bin/bash"),
                entry.matching("uid", "[1-9]\\d{0,8}", "a whole number above 0, such as 1500"),
                entry.matching("home", PATH, "an absolute path, such as /srv/app"),
                entry.text("passwordCredentialsId"));
    }
}
