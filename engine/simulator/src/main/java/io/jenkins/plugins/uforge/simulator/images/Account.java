package io.jenkins.plugins.uforge.simulator.images;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.simulator.AccountView;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.catalogue.CloudPlatform;
import io.jenkins.plugins.uforge.simulator.catalogue.Organisation;
import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.library.Identity;
import io.jenkins.plugins.uforge.simulator.xml.Field;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A cloud account.
 *
 * @param organisation whose platform it was made for; empty if that was given by name alone
 * @param certificate Google's key, which is its only credential
 */
public record Account(
        Identity identity,
        String name,
        CloudPlatform cloud,
        Optional<Organisation> organisation,
        Map<String, String> values,
        Optional<Certificate> certificate) {

    /** A key file, with its content in Base64. */
    record Certificate(String name, String content) {
        static final String TYPE = "googleCertificate";

        static Certificate read(Xml xml) {
            if (!xml.require("type").equals(TYPE)) {
                throw Refusal.invalid("The certificate's type must be " + TYPE);
            }
            String content = xml.require("content").replaceAll("\\s", "");
            try {
                Base64.getDecoder().decode(content);
            } catch (IllegalArgumentException e) {
                throw Refusal.invalid("The certificate's content is not Base64");
            }
            return new Certificate(xml.require("name"), content);
        }

        Xml toXml(boolean withContent) {
            return Xml.of("certificate")
                    .add("content", withContent ? content : null)
                    .add("name", name)
                    .add("type", TYPE);
        }
    }

    /** Reads a new account, or new values for a stored one, which keeps the secrets that the body leaves out. */
    public static Account read(Identity identity, Xml body, Optional<Account> stored, Settings settings) {
        CloudPlatform cloud = CloudPlatform.ofAccount(body);
        if (stored.filter(account -> account.cloud != cloud).isPresent()) {
            throw Refusal.invalid("An account cannot move to another cloud");
        }
        if (!cloud.platformName().equals(body.require("targetPlatform/name"))) {
            throw Refusal.invalid("The target platform of a " + cloud.accountType() + " is " + cloud.platformName());
        }
        Map<String, String> values = Field.readAll(
                cloud.accountFields(), body, stored.map(Account::values).orElse(Map.of()));
        if (cloud == CloudPlatform.OPENSTACK && !Set.of("v2.0", "v3").contains(values.get("keystoneVersion"))) {
            throw Refusal.invalid("keystoneVersion must be v2.0 or v3");
        }
        Optional<Certificate> certificate =
                cloud == CloudPlatform.GOOGLE ? Optional.of(readCertificate(body, stored)) : Optional.empty();
        String given = body.require("name");
        String name = stored.map(Account::name)
                .filter(old -> settings.isSameName(old, given))
                .orElse(given);
        return new Account(
                identity,
                name,
                cloud,
                body.text("targetPlatform/uri").flatMap(Organisation::owning),
                values,
                certificate);
    }

    private static Certificate readCertificate(Xml body, Optional<Account> stored) {
        return body.child("certificates/certificate")
                .filter(xml -> xml.child("content").isPresent())
                .map(Certificate::read)
                .or(() -> stored.flatMap(Account::certificate))
                .orElseThrow(() -> Refusal.invalid("The account has no certificate with content"));
    }

    public String uri(Settings settings) {
        return settings.userUri() + "/accounts/" + identity.id();
    }

    public Xml toXml(Settings settings) {
        boolean withSecrets = !settings.has(Quirk.ACCOUNT_SECRETS_MISSING);
        Xml xml = identity.addTo(Xml.typed("credAccount", cloud.accountType()))
                .add("name", name)
                .add("parentUri", settings.userUri())
                .add("uri", uri(settings))
                .add(cloud.toPlatformXml(organisation.orElse(Organisation.DEMO)))
                .add("secretsMissing", !withSecrets);
        // The vendor's client fails on an AWS account without this wrapper, empty though it is.
        if (cloud == CloudPlatform.AWS || cloud == CloudPlatform.GOOGLE) {
            xml.addList("certificates", certificate.stream().map(key -> key.toXml(withSecrets)));
        }
        for (Field field : cloud.accountFields()) {
            if (withSecrets || field.kind() != Field.Kind.SECRET) {
                xml.add(field.name(), values.get(field.name()));
            }
        }
        return xml;
    }

    public AccountView view() {
        Map<String, String> all = new HashMap<>(values);
        certificate.ifPresent(
                key -> all.put("certificate", new String(Base64.getDecoder().decode(key.content()), UTF_8)));
        return new AccountView(identity.idText(), name, cloud.platformName(), Map.copyOf(all));
    }
}
