package io.jenkins.plugins.uforge.simulator;

import static io.jenkins.plugins.uforge.simulator.Field.flag;
import static io.jenkins.plugins.uforge.simulator.Field.optional;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The root account of a Linux install profile. */
record RootUser(Map<String, String> values, List<SshKey> sshKeys) {
    static final RootUser UNSET = new RootUser(Map.of(), List.of());

    private static final List<Field> FIELDS = List.of(
            flag("disablePasswordLogin"),
            flag("encrypted"),
            optional("fullName"),
            optional("homeDir"),
            optional("name"),
            optional("password"),
            flag("passwordAuto"),
            optional("shell"));

    record SshKey(String name, String publicKey) {
        static SshKey read(Xml xml) {
            return new SshKey(xml.text("name").orElse(""), xml.require("publicKey"));
        }

        Xml toXml() {
            return Xml.of("sshKey").add("name", name).add("publicKey", publicKey);
        }
    }

    RootUser updatedBy(Xml body) {
        Map<String, String> merged = new HashMap<>(values);
        merged.putAll(Field.readAll(FIELDS, body, Map.of()));
        List<SshKey> keys = body.child("sshKeys")
                .map(list -> list.children().stream().map(SshKey::read).toList())
                .orElse(sshKeys);
        return new RootUser(merged, keys);
    }

    Xml toXml() {
        Xml xml = Xml.of("rootUser");
        FIELDS.forEach(field -> xml.add(field.name(), values.get(field.name())));
        return xml.addList("sshKeys", sshKeys.stream().map(SshKey::toXml));
    }
}
