package io.jenkins.plugins.uforge.simulator.library;

import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.ArrayList;
import java.util.List;

/** A public key with which an OS user may log in. */
public record SshKey(String name, String publicKey) {
    /** Those in a request's {@code sshKeys} that this server keeps. */
    public static List<SshKey> readAll(Xml list, Settings settings) {
        List<SshKey> keys = new ArrayList<>();
        for (Xml item : list.children()) {
            SshKey key = new SshKey(item.text("name").orElse(""), item.require("publicKey"));
            boolean documented = key.publicKey.startsWith("ssh-rsa") || key.publicKey.startsWith("ssh-dss");
            if (!documented && settings.has(Quirk.OTHER_SSH_KEYS_REFUSED)) {
                throw Refusal.invalid("A public key must begin with ssh-rsa or ssh-dss");
            }
            if (documented || settings.has(Quirk.ANY_SSH_KEY)) {
                keys.add(key);
            }
        }
        return List.copyOf(keys);
    }

    public Xml toXml() {
        return Xml.of("sshKey").add("name", name).add("publicKey", publicKey);
    }
}
