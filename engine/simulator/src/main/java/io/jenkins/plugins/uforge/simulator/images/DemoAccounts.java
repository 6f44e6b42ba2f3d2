package io.jenkins.plugins.uforge.simulator.images;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.jenkins.plugins.uforge.simulator.catalogue.CloudPlatform;
import io.jenkins.plugins.uforge.simulator.common.DemoCredentials;
import io.jenkins.plugins.uforge.simulator.library.Identity;
import io.jenkins.plugins.uforge.simulator.xml.Field;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Makes up the account that each cloud starts with. */
public final class DemoAccounts {
    private DemoAccounts() {}

    public static Account of(CloudPlatform cloud, Identity identity) {
        String name = "demo-" + cloud.name().toLowerCase(Locale.ROOT);
        Map<String, String> values = new LinkedHashMap<>();
        for (Field field : cloud.accountFields()) {
            if (field.kind() == Field.Kind.SECRET) {
                values.put(field.name(), DemoCredentials.CLOUD_SECRET);
            } else if (field.kind() == Field.Kind.REQUIRED) {
                values.put(field.name(), value(name, field.name()));
            }
        }
        String key = Base64.getEncoder().encodeToString(DemoCredentials.CLOUD_SECRET.getBytes(UTF_8));
        Optional<Account.Certificate> certificate = cloud == CloudPlatform.GOOGLE
                ? Optional.of(new Account.Certificate("key.json", key))
                : Optional.empty();
        return new Account(identity, name, cloud, Optional.empty(), values, certificate);
    }

    private static String value(String account, String field) {
        if (field.endsWith("Url")) {
            return "https://" + account + ".invalid";
        }
        return switch (field) {
            case "keystoneVersion" -> "v3";
            case "hostname" -> account + ".invalid";
            default -> "demo-" + field;
        };
    }
}
