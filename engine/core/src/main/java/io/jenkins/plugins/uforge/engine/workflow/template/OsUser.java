package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.resources.OsAccount;
import io.jenkins.plugins.uforge.engine.resources.SshKeys;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** One entry of {@code users}. It names its password's credentials, and never holds the password. */
record OsUser(
        String name,
        List<String> sshKeys,
        List<String> groups,
        boolean sudo,
        String shell,
        String passwordCredentialsId)
        implements Serializable {
    private static final List<String> KEYS =
            List.of("name", "sshKeys", "groups", "sudo", "shell", "passwordCredentialsId");
    private static final String NAME = "[A-Za-z_][A-Za-z0-9_.-]{0,31}";
    private static final String NAME_IN_WORDS =
            "up to 32 letters, digits, '_', '.' and '-', starting with a letter or '_'";

    /** Groups that the system brings, and that must not be made again. */
    private static final Set<String> SYSTEM_GROUPS = Set.of(
            ("adm audio bin cdrom daemon dialout disk floppy games input kmem lp mail man nobody nogroup plugdev root "
                            + "staff sudo sys systemd-journal tape tty users utmp video wheel www-data")
                    .split(" "));

    static List<OsUser> allFrom(Parameters parameters) throws UForgeException {
        List<OsUser> users = new ArrayList<>();
        for (Parameters entry : parameters.entries("users")) {
            OsUser user = from(entry);
            if (users.stream().anyMatch(other -> other.name.equals(user.name))) {
                entry.refuse("name", "The user '" + user.name + "' is given twice. Remove one.");
            }
            users.add(user);
        }
        return List.copyOf(users);
    }

    /** The groups that the image needs for these users, beyond the system's and the users' own. */
    static List<String> groupsToMake(List<OsUser> users) {
        return users.stream()
                .flatMap(user -> user.groups.stream())
                .filter(group -> !SYSTEM_GROUPS.contains(group))
                .filter(group -> users.stream().noneMatch(user -> user.name.equals(group)))
                .distinct()
                .toList();
    }

    /** @param password empty to turn password login off */
    OsAccount toAccount(String password) {
        // Sudo that asks for a password would be useless to a user who has none.
        OsAccount.Sudo level = password.isEmpty() ? OsAccount.Sudo.WITHOUT_PASSWORD : OsAccount.Sudo.WITH_PASSWORD;
        return OsAccount.newUser(name)
                .withPassword(Passwords.orRandom(password))
                .withPasswordLogin(!password.isEmpty())
                .withGroups(groups)
                .withShell(shell)
                .withSshKeys(sshKeys)
                .withSudo(sudo ? level : OsAccount.Sudo.NONE);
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
        List<String> groups = entry.list("groups", "[,\\s]+");
        if (!groups.stream().allMatch(group -> group.matches(NAME))) {
            entry.refuseAsNot("groups", "names of " + NAME_IN_WORDS);
        }
        String shell = entry.matching("shell", "/[\\w/.+-]+", "an absolute path, such as /bin/bash");
        return new OsUser(
                name,
                SshKeys.from(entry),
                groups,
                entry.flag("sudo").orElse(false),
                shell.isEmpty() ? "/bin/bash" : shell,
                entry.text("passwordCredentialsId"));
    }
}
