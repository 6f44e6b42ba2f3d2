package io.jenkins.plugins.uforge.simulator.library;

import static io.jenkins.plugins.uforge.simulator.xml.Field.flag;
import static io.jenkins.plugins.uforge.simulator.xml.Field.number;
import static io.jenkins.plugins.uforge.simulator.xml.Field.optional;

import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.files.Digester;
import io.jenkins.plugins.uforge.simulator.xml.Field;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A user or a group of the operating system.
 *
 * @param serial tells it from the others of its kind in one install profile
 * @param salt of its password's hash; new each time that the password is written
 */
public record OsAccount(Kind kind, int serial, Map<String, String> values, List<SshKey> sshKeys, String salt) {

    static final OsAccount NO_ROOT = new OsAccount(Kind.USER, 0, Map.of(), List.of(), "");

    /** Each with its fields in the schema's order. */
    public enum Kind {
        USER(
                "user",
                "osUser",
                flag("disablePasswordLogin"),
                flag("encrypted"),
                optional("fullName"),
                optional("homeDir"),
                optional("name"),
                optional("password"),
                flag("passwordAuto"),
                optional("primaryGroup"),
                flag("primaryGroupAuto"),
                optional("secondaryGroups"),
                optional("shell"),
                number("sudo"),
                flag("systemUser"),
                optional("userId"),
                flag("userIdAuto")),
        GROUP(
                "group",
                "osGroup",
                optional("groupId"),
                flag("groupIdAuto"),
                optional("name"),
                number("sudo"),
                flag("systemGroup"));

        private final String item;
        private final String root;
        private final List<Field> fields;

        Kind(String item, String root, Field... fields) {
            this.item = item;
            this.root = root;
            this.fields = List.of(fields);
        }

        /** Its element inside an install profile. */
        public String item() {
            return item;
        }

        /** Its list inside an install profile, and the path of that list. */
        public String list() {
            return item + "s";
        }

        /** Its element as a resource of its own. */
        public String root() {
            return root;
        }
    }

    /** The list with one more, which must have a name of its own. */
    public static List<OsAccount> plus(List<OsAccount> accounts, Kind kind, Xml body, Settings settings) {
        String name = body.require("name");
        if (accounts.stream().anyMatch(account -> account.name().equals(name))) {
            throw Refusal.duplicate("The " + kind.item + " " + name);
        }
        int serial = accounts.stream().mapToInt(OsAccount::serial).max().orElse(0) + 1;
        return Stream.concat(
                        accounts.stream(),
                        Stream.of(new OsAccount(kind, serial, Map.of(), List.of(), "").updatedBy(body, settings)))
                .toList();
    }

    public static Map<String, Map<String, String>> view(List<OsAccount> accounts) {
        Map<String, Map<String, String>> byName = new TreeMap<>();
        for (OsAccount account : accounts) {
            Map<String, String> fields = new TreeMap<>(account.values);
            if (!account.sshKeys.isEmpty()) {
                fields.put(
                        "sshKeys",
                        account.sshKeys.stream().map(SshKey::publicKey).collect(Collectors.joining("\n")));
            }
            byName.put(account.name(), Collections.unmodifiableMap(fields));
        }
        return Collections.unmodifiableMap(byName);
    }

    public String name() {
        return values.getOrDefault("name", "");
    }

    public OsAccount updatedBy(Xml body, Settings settings) {
        Map<String, String> merged = new HashMap<>(values);
        merged.putAll(Field.readAll(kind.fields, body, Map.of()));
        if (body.number("sudo").orElse(0L) > 2) {
            throw Refusal.invalid("sudo must be 0, 1 or 2");
        }
        if (merged.getOrDefault("name", "").chars().anyMatch(Character::isWhitespace)) {
            throw Refusal.invalid("The name of a " + kind.item + " cannot contain spaces");
        }
        return new OsAccount(
                kind,
                serial,
                merged,
                body.child("sshKeys")
                        .map(list -> SshKey.readAll(list, settings))
                        .orElse(sshKeys),
                body.child("password").isPresent()
                        ? UUID.randomUUID().toString().substring(0, 8)
                        : salt);
    }

    /** A clone shares its accounts with the original, but not their IDs. */
    public long id(Template template) {
        return template.installProfileId() * 1000 + serial;
    }

    public Xml toXml(String element, Template template, Settings settings) {
        boolean root = serial == 0;
        Map<String, String> shown = shown(settings);
        Xml xml = Xml.of(element).add("dbId", root ? null : id(template));
        for (Field field : kind.fields) {
            xml.add(field.name(), shown.get(field.name()));
            // The schema puts the keys and the URI between the simple fields.
            if (field.name().equals("shell") && !template.distribution().isWindows()) {
                xml.addList("sshKeys", sshKeys.stream().map(SshKey::toXml));
            } else if (field.name().startsWith("system") && !root) {
                xml.add("uri", template.installProfileUri() + "/" + kind.list() + "/" + id(template));
            }
        }
        return xml;
    }

    private Map<String, String> shown(Settings settings) {
        Map<String, String> shown = new HashMap<>(values);
        if (settings.has(Quirk.PASSWORDS_OMITTED)) {
            shown.remove("password");
        } else if (settings.has(Quirk.PASSWORDS_HASHED)
                && shown.containsKey("password")
                && !Boolean.parseBoolean(shown.put("encrypted", "true"))) {
            shown.put(
                    "password",
                    "$5$" + salt + "$"
                            + Digester.sha256(salt + shown.get("password")).substring(0, 43));
        }
        return shown;
    }
}
