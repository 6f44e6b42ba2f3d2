package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.client.Element;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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

    /** What a user may do with sudo, in the order of the server's numbers. */
    public enum Sudo {
        NONE,
        WITH_PASSWORD,
        WITHOUT_PASSWORD
    }

    private static final String USUAL_SHELL = "/bin/bash";

    public static OsAccount newGroup(String name) {
        return named(name).with("groupIdAuto", true).with("systemGroup", false);
    }

    /** Everything is spelt out, since no source gives the server's defaults. */
    public static OsAccount newUser(String name) {
        return named(name)
                .with("fullName", name)
                .with("homeDir", "/home/" + name)
                .with("primaryGroupAuto", true)
                .with("systemUser", false)
                .with("userIdAuto", true)
                .withGroups(List.of())
                .withShell(USUAL_SHELL)
                .withSudo(Sudo.NONE);
    }

    public static OsAccount newRoot() {
        return named("root").with("fullName", "root");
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

    public OsAccount withPassword(String password) {
        return with("encrypted", false).with("password", password).with("passwordAuto", true);
    }

    public OsAccount withPasswordLogin(boolean allowed) {
        return with("disablePasswordLogin", !allowed);
    }

    /** A copy that is in those groups as well as in its own. */
    public OsAccount withGroups(List<String> more) {
        return with(
                "secondaryGroups",
                Stream.concat(groups().stream(), more.stream()).distinct().collect(Collectors.joining(",")));
    }

    public OsAccount withShell(String shell) {
        return with("shell", shell);
    }

    public OsAccount withSudo(Sudo sudo) {
        return with("sudo", sudo.ordinal());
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
        String shell = element.text("shell");
        if (!shell.isEmpty() && !shell.equals(found.shell())) {
            return Optional.of("shell " + shell);
        }
        return element.has("secondaryGroups") && !otherGroups().equals(found.otherGroups())
                ? Optional.of("groups [" + element.text("secondaryGroups") + "]")
                : Optional.empty();
    }

    boolean hasOtherPasswordThan(OsAccount found) {
        return showsPassword() && found.showsPassword() && !password().equals(found.password());
    }

    /** A server may hash, mask or leave out a password, and then it cannot be compared. */
    private boolean showsPassword() {
        return !element.flag("encrypted") && !password().matches("[*xX\u2022]*|\\$\\w+\\$.+|\\p{XDigit}{32,}");
    }

    private String shell() {
        return element.text("shell").isEmpty() ? USUAL_SHELL : element.text("shell");
    }

    private List<String> groups() {
        return InstallProfile.words(element.text("secondaryGroups"));
    }

    /** A server may or may not list the user's own group. */
    private Set<String> otherGroups() {
        return groups().stream().filter(group -> !group.equals(name())).collect(Collectors.toSet());
    }

    /** The schema orders an account's fields alphabetically. */
    private OsAccount with(String field, Object value) {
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
