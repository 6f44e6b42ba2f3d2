package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import java.io.Serializable;
import java.security.SecureRandom;
import java.time.ZoneId;
import java.util.Base64;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The answers to all that an image would otherwise ask at first boot. Empty means the default. */
record InstallSettings(String keyboard, String timezone, List<String> sshKeys) implements Serializable {
    private static final List<String> KEYBOARDS =
            List.of(("ar-azerty ar-azerty-digits ar-digits ar-qwerty ar-qwerty-digits be-latin1 ben ben-probhat "
                            + "bg-bds-utf8 bg-pho-utf8 br-abnt2 cf croat cz-lat2 cz-us-qwertz de de-latin1 de-latin1-nodeadkeys dev dk "
                            + "dk-latin1 dvorak es et fi fi-latin1 fr fr-ch fr-ch-latin1 fr-latin1 fr-latin9 fr-pc gr guj gur hu hu101 ie "
                            + "is-latin1 it it-ibm it2 jp106 ko la-latin1 mk-utf nl no pl2 pt-latin1 ro ro-cedilla ro-std ro-std-cedilla ru "
                            + "sg sg-latin1 sk-qwerty sloven sr-cy sr-latin1 sv-latin1 tj tml-inscript tml-uni trq ua-utf uk us us-acentos")
                    .split(" "));

    private static final List<String> SCHEMA_ORDER =
            List.of(("dbId activationKey applianceUri diskSize firewallAuto firewallEnabled groups hwType "
                            + "internetSettingsAuto kernelParameters keyboard keyboardAuto memorySize nics partitionAuto partitionTable "
                            + "rootUser runSysprep skipLicenses swapSize timezone timezoneAuto updateTools uri users vagrantUser welcomeMsg "
                            + "seLinuxMode")
                    .split(" "));

    private static final SecureRandom RANDOM = new SecureRandom();

    static InstallSettings from(Parameters parameters) throws UForgeException {
        String keyboard = parameters.text("keyboard");
        String timezone = parameters.text("timezone");
        List<String> sshKeys = parameters.list("sshKeys", "\\R").stream()
                .filter(line -> !line.startsWith("#"))
                .toList();
        for (int i = 0; i < sshKeys.size(); i++) {
            // The text is not quoted: it might be a private key.
            if (!sshKeys.get(i).matches("(.* )?(ssh|ecdsa|sk)-\\S+ \\S+( .*)?")) {
                throw new UForgeException(
                        "Entry " + (i + 1)
                                + " of 'sshKeys' is not a public key. Give the line of a .pub file, such as 'ssh-ed25519 AAAA...'.");
            }
        }
        return new InstallSettings(
                keyboard.isEmpty() ? "" : Names.pick("keyboard", keyboard, KEYBOARDS, Function.identity()),
                timezone.isEmpty()
                        ? ""
                        : Names.pick("time zone", timezone, ZoneId.getAvailableZoneIds(), Function.identity()),
                sshKeys);
    }

    boolean needsLinux() {
        return !keyboard.isEmpty() || !sshKeys.isEmpty();
    }

    /**
     * The server's profile with our answers. All of it goes back, in case a PUT replaces.
     *
     * @param rootPassword empty for a random one that nobody learns, with password login off
     */
    Element applyTo(Element current, boolean windows, String rootPassword) {
        Element profile = current.with("firewallAuto", true)
                .with("firewallEnabled", current.flag("firewallEnabled"))
                .with("internetSettingsAuto", true)
                .with("partitionAuto", true)
                .with("skipLicenses", true)
                .with("timezone", timezone.isEmpty() ? "UTC" : timezone)
                .with("timezoneAuto", true);
        if (!windows) {
            profile = profile.with("keyboard", keyboard.isEmpty() ? "us" : keyboard)
                    .with("keyboardAuto", true)
                    .with("rootUser", root(rootPassword));
        }
        return profile.inOrder(SCHEMA_ORDER);
    }

    private Element root(String password) {
        List<Element> keys = IntStream.range(0, sshKeys.size())
                .mapToObj(i -> Element.create().with("name", "key-" + (i + 1)).with("publicKey", sshKeys.get(i)))
                .toList();
        byte[] random = new byte[24];
        RANDOM.nextBytes(random);
        return Element.create()
                .with("disablePasswordLogin", password.isEmpty())
                .with("encrypted", false)
                .with("fullName", "root")
                .with("name", "root")
                .with("password", password.isEmpty() ? Base64.getUrlEncoder().encodeToString(random) : password)
                .with("passwordAuto", true)
                .with("sshKeys", Element.create().with("sshKey", keys));
    }
}
