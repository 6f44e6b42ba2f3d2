package io.jenkins.plugins.uforge.engine.resources.profile;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.client.Element;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A user or a group of the system in an image, as an install profile has it. A changed copy has no ID. */
public record OsAccount(Element element) {
    /** The two lists of a profile. Groups come first, since users refer to them. */
    public enum Kind {
        GROUP("group", "osGroup"),
        USER("user", "osUser");

        /** The element's name in a profile. */
        final String item;

        /** The element's name when it is sent on its own. */
        final String root;

        Kind(String item, String root) {
            this.item = item;
            this.root = root;
        }

        String list() {
            return item + "s";
        }
    }

    public static final String NO_HASH_ON_WINDOWS =
            "The Administrator's password is a crypt hash, which Windows cannot use. Give the password itself.";

    /** The forms of MD5, bcrypt, SHA-2, scrypt and yescrypt in a shadow file. */
    private static final Pattern CRYPT_HASH =
            Pattern.compile("\\$(?:[1567]|2[abxy]?|g?y|sha1)\\$(?:[^$:\\s]*\\$){1,3}[./0-9A-Za-z]{8,}");

    /** What a server may give in place of a password. */
    private static final String MASK = "[*xX\u2022]*";

    private static final String USUAL_SHELL = "/bin/bash";
    private static final SecureRandom RANDOM = new SecureRandom();

    public static boolean isCryptHash(String password) {
        return CRYPT_HASH.matcher(password.strip()).matches();
    }

    public static OsAccount newGroup(String name) {
        return named(name).with("groupIdAuto", true).with("systemGroup", false);
    }

    /** A user without password login. Everything is spelt out, since no source gives the server's defaults. */
    public static OsAccount newUser(String name) {
        return named(name)
                .with("fullName", name)
                .with("homeDir", "/home/" + name)
                .with("primaryGroupAuto", true)
                .with("systemUser", false)
                .with("userIdAuto", true)
                .with("secondaryGroups", "")
                .with("shell", USUAL_SHELL)
                .withSudo(false)
                .withRandomPassword()
                .withPasswordLogin(false);
    }

    /**
     * Root, with the keys that it had.
     *
     * @param password empty to turn password login off
     */
    public static OsAccount newRoot(String password, OsAccount earlier) {
        OsAccount root = named("root").with("fullName", "root").withSshKeys(earlier.sshKeys());
        return (password.isEmpty() ? root.withRandomPassword() : root.withPassword(password))
                .withPasswordLogin(!password.isEmpty());
    }

    static OsAccount named(String name) {
        return new OsAccount(Element.create().with("name", name));
    }

    public String name() {
        return element.name();
    }

    public List<String> sshKeys() {
        return element.all("sshKeys/sshKey").stream()
                .map(key -> key.text("publicKey"))
                .toList();
    }

    /** A copy that has those keys as well as its own. */
    public OsAccount withSshKeys(List<String> more) {
        List<String> keys = new ArrayList<>(sshKeys());
        keys.addAll(SshKeys.missing(more, keys));
        return with("sshKeys", listOf(keys));
    }

    /** Whether the image gets a password for it, and so does not ask for one at first boot. */
    public boolean isPasswordSet() {
        return element.flag("passwordAuto");
    }

    public boolean hasPasswordLogin() {
        return !element.flag("disablePasswordLogin");
    }

    /** Whether it has a password to log in with, which the server leaves out of its replies. */
    public boolean hidesPassword() {
        return isPasswordSet() && hasPasswordLogin() && !element.has("password");
    }

    /** Whether it has a password that cannot be sent back, since the server leaves it out or masks it. */
    public boolean hasUnknownPassword() {
        return isPasswordSet() && password().matches(MASK);
    }

    /** @param password the password itself, or its crypt hash */
    public OsAccount withPassword(String password) {
        boolean hash = isCryptHash(password);
        return with("encrypted", hash)
                .with("password", hash ? password.strip() : password)
                .with("passwordAuto", true);
    }

    /** The server wants a password even where login with it is off, so that gets one that nobody learns. */
    public OsAccount withRandomPassword() {
        byte[] random = new byte[24];
        RANDOM.nextBytes(random);
        return withPassword(Base64.getUrlEncoder().encodeToString(random));
    }

    public OsAccount withPasswordLogin(boolean allowed) {
        return with("disablePasswordLogin", !allowed);
    }

    /** A copy that is in those groups as well as in its own. */
    public OsAccount withGroups(List<String> more) {
        return more.isEmpty()
                ? this
                : with(
                        "secondaryGroups",
                        Stream.concat(groups().stream(), more.stream())
                                .distinct()
                                .collect(Collectors.joining(",")));
    }

    /** A copy with those settings. An empty one stays as it is. */
    public OsAccount withLogin(String shell, String home, String uid) {
        OsAccount changed = with("shell", shell.isEmpty() ? null : shell).with("homeDir", home.isEmpty() ? null : home);
        return uid.isEmpty() ? changed : changed.with("userId", uid).with("userIdAuto", false);
    }

    public boolean hasSudo() {
        return element.number("sudo", 0) > 0;
    }

    /** Sudo asks for a password, which is level 1, only if the user has one to log in with. Level 2 does not ask. */
    public OsAccount withSudo(boolean allowed) {
        int level = isPasswordSet() && hasPasswordLogin() ? 1 : 2;
        return with("sudo", allowed ? level : 0);
    }

    String describeSudo() {
        return !hasSudo() ? "not allowed" : element.number("sudo", 0) == 1 ? "with a password" : "without a password";
    }

    /** As the server gives it, so it may be hashed, masked or empty. */
    String password() {
        return element.text("password");
    }

    /** The first thing that we sent and the server's account lacks, in words. */
    Optional<String> differenceIn(OsAccount found) {
        if (!SshKeys.missing(sshKeys(), found.sshKeys()).isEmpty()
                || element.has("sshKeys")
                        && !SshKeys.missing(found.sshKeys(), sshKeys()).isEmpty()) {
            return Optional.of("SSH keys");
        }
        if (element.has("disablePasswordLogin") && hasPasswordLogin() != found.hasPasswordLogin()) {
            return Optional.of("password login (disablePasswordLogin " + !hasPasswordLogin() + ")");
        }
        if (hasPasswordLogin() && hasOtherPasswordThan(found)) {
            return Optional.of("password");
        }
        if (element.has("sudo") && element.number("sudo", 0) != found.element.number("sudo", 0)) {
            return Optional.of("sudo level " + element.text("sudo"));
        }
        return settingNotIn(found);
    }

    private Optional<String> settingNotIn(OsAccount found) {
        String shell = element.text("shell");
        if (!shell.isEmpty() && !shell.equals(found.shell())) {
            return Optional.of("shell " + shell);
        }
        if (!element.text("homeDir").isEmpty() && !home().equals(found.home())) {
            return Optional.of("home " + home());
        }
        if (element.denies("userIdAuto")
                && (found.element.flag("userIdAuto")
                        || element.number("userId", 0) != found.element.number("userId", 0))) {
            return Optional.of("ID " + element.text("userId"));
        }
        return element.has("secondaryGroups") && !otherGroups().equals(found.otherGroups())
                ? Optional.of("groups [" + element.text("secondaryGroups") + "]")
                : Optional.empty();
    }

    boolean hasOtherPasswordThan(OsAccount found) {
        if (password().equals(found.password())) {
            // A server that takes our hash as not encrypted would make the hash itself the password.
            return element.flag("encrypted") && isCryptHash(password()) && found.element.denies("encrypted");
        }
        return showsPassword() && found.showsPassword();
    }

    /** A server may hash, mask or leave out a password, and then it cannot be compared. */
    private boolean showsPassword() {
        return !element.flag("encrypted") && !password().matches(MASK + "|\\$\\w+\\$.+|\\p{XDigit}{32,}");
    }

    private String shell() {
        return element.text("shell").isEmpty() ? USUAL_SHELL : element.text("shell");
    }

    private String home() {
        String usual = name().equals("root") ? "/root" : "/home/" + name();
        return element.text("homeDir").isEmpty()
                ? usual
                : element.text("homeDir").replaceFirst("/+$", "");
    }

    private List<String> groups() {
        return InstallProfile.words(element.text("secondaryGroups"));
    }

    /** A server may or may not list the user's own group. */
    private Set<String> otherGroups() {
        return groups().stream().filter(group -> !group.equals(name())).collect(Collectors.toSet());
    }

    /** A copy with that field, unless the value is null. The schema orders an account's fields alphabetically. */
    private OsAccount with(String field, @CheckForNull Object value) {
        Element changed = element.without("created", "dbId", "digest", "lastModified", "uri")
                .with("sshKeys", element.has("sshKeys") ? listOf(sshKeys()) : null)
                .with(field, value);
        return new OsAccount(changed.inOrder(changed.names().stream().sorted().toList()));
    }

    private static Element listOf(List<String> keys) {
        List<Element> items = new ArrayList<>();
        for (String key : keys) {
            items.add(Element.create().with("name", "key-" + (items.size() + 1)).with("publicKey", key));
        }
        return Element.create().with("sshKey", items);
    }

    String id() {
        return element.id();
    }
}
