package io.jenkins.plugins.uforge.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Makes up the account that each cloud starts with. */
final class DemoAccounts {
    private DemoAccounts() {}

    static Account of(Cloud cloud, Stamp stamp) {
        String name = "demo-" + cloud.name().toLowerCase(Locale.ROOT);
        Map<String, String> values = new LinkedHashMap<>();
        for (Field field : cloud.accountFields()) {
            if (field.kind() == Field.Kind.SECRET) {
                values.put(field.name(), Simulator.CLOUD_SECRET);
            } else if (field.kind() == Field.Kind.REQUIRED) {
                values.put(field.name(), value(name, field.name()));
            }
        }
        String key = Base64.getEncoder().encodeToString(Simulator.CLOUD_SECRET.getBytes(UTF_8));
        Optional<Account.Certificate> certificate =
                cloud == Cloud.GOOGLE ? Optional.of(new Account.Certificate("key.json", key)) : Optional.empty();
        return new Account(stamp, name, cloud, Optional.empty(), values, certificate);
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
