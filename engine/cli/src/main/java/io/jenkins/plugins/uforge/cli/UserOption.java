package io.jenkins.plugins.uforge.cli;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns {@code --user deploy,groups=wheel,sudo=true} into an entry of {@code users}. */
final class UserOption {
    static final String HELP =
            """
            %nA USER is a name, and then KEY=VALUE pairs between commas:
              --user "deploy,groups=adm,docker,sudo=true,sshKeys=$(cat key.pub)"
            The keys are sshKeys, groups, sudo, shell, uid and home. A password comes from the variable \
            that passwordEnv names, or from the file that passwordFile names.
            """;

    private static final String PASSWORD_ENV = "passwordEnv";
    private static final String PASSWORD_FILE = "passwordFile";
    private static final String PASSWORD_ID = "passwordCredentialsId";
    private static final List<String> KEYS =
            List.of("name", "sshKeys", "groups", "sudo", "shell", "uid", "home", PASSWORD_ENV, PASSWORD_FILE);
    private static final List<String> REPEATABLE = List.of("sshKeys", "groups");
    /** A comma ends a value only if a key follows, so that a list of groups needs no escaping. */
    private static final Pattern NEXT_PAIR = Pattern.compile(",(?=\\s*[\\w-]+\\s*=)");

    /** An option before an SSH key. Its quoted value may hold anything, and it may follow a comma. */
    private static final Pattern KEY_OPTION = Pattern.compile(
            "(?i),?(?:command|environment|expiry-time|from|permitlisten|permitopen|principals|tunnel)=\"(?:\\\\.|[^\"\\\\]++)*+\"");

    private UserOption() {}

    static List<Map<String, String>> parse(List<String> options) throws Misuse {
        List<Map<String, String>> users = new ArrayList<>();
        for (String option : options) {
            Map<String, String> user = new HashMap<>();
            for (String pair : pairsOf(option)) {
                String[] parts = (pair.contains("=") ? pair : "name=" + pair).split("=", 2);
                add(user, parts[0].strip(), parts[1].strip());
            }
            if (user.getOrDefault("name", "").equals("root")) {
                throw new Misuse("--user cannot set root up. Use --ssh-keys and UFORGE_ROOT_PASSWORD.");
            }
            users.add(user);
        }
        return users;
    }

    /** Reads them all before any request, so that a missing one is misuse. */
    static Map<String, Credential> passwords(Parameters given, Environment environment) throws UForgeException {
        Map<String, Credential> passwords = new HashMap<>();
        for (Parameters user : given.entries("users")) {
            String id = user.text(PASSWORD_ID);
            if (id.isEmpty()) {
                continue;
            }
            String[] source = id.split("=", 2);
            // The message names the user and not the source, which might be a misplaced password.
            String label = source[0] + " of the user '" + user.text("name") + "'";
            String password = source[0].equals(PASSWORD_ENV)
                    ? environment.secret(label, source[1])
                    : environment.read(label, source[1]).replaceFirst("\\R\\z", "");
            if (password.isBlank()) {
                throw new Misuse("The " + label + " names a " + (source[0].equals(PASSWORD_ENV) ? "variable" : "file")
                        + " that holds no password. Put the password there.");
            }
            passwords.put(id, new Credential("", password, ""));
        }
        return passwords;
    }

    private static List<String> pairsOf(String option) {
        String withoutKeyOptions = KEY_OPTION.matcher(option).replaceAll(it -> "?"
                .repeat(it.group().length()));
        List<String> pairs = new ArrayList<>();
        int start = 0;
        for (Matcher comma = NEXT_PAIR.matcher(withoutKeyOptions); comma.find(); start = comma.end()) {
            pairs.add(option.substring(start, comma.start()));
        }
        pairs.add(option.substring(start));
        return pairs;
    }

    private static void add(Map<String, String> user, String key, String value) throws Misuse {
        if (key.equalsIgnoreCase("password")) {
            throw new Misuse(
                    "--user takes no password, since every user of this machine can see an argument. "
                            + "Change this password, put the new one in a variable or a file, and give passwordEnv or passwordFile.");
        }
        if (!KEYS.contains(key)) {
            throw new Misuse("--user has no key '" + Text.oneLine(key) + "'. " + Names.choices(key, KEYS));
        }
        if (REPEATABLE.contains(key)) {
            user.merge(key, value, (first, second) -> first + "\n" + second);
        } else if (key.equals(PASSWORD_ENV) || key.equals(PASSWORD_FILE)) {
            if (user.put(PASSWORD_ID, key + "=" + value) != null) {
                throw new Misuse("One --user names two passwords. Remove one.");
            }
        } else if (user.put(key, value) != null) {
            throw new Misuse("One --user gives '" + key + "' twice. Give each user a --user of their own.");
        }
    }
}
