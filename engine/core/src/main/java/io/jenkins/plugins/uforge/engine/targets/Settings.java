package io.jenkins.plugins.uforge.engine.targets;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.Unexpanded;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks what a user gave against a cloud's settings. */
public final class Settings {
    private Settings() {}

    /**
     * The values to send, under the schema's names and in its order.
     *
     * @param action what they are for, to start a sentence: "Publishing to OpenStack"
     * @param keystoneVersion that of the account, if it has one, which decides which settings are required
     * @throws UForgeException with every problem at once; it quotes no value, which might be a misplaced secret
     */
    public static Map<String, String> check(
            String action, List<Setting> known, Map<String, String> given, String keystoneVersion)
            throws UForgeException {
        List<String> problems = new ArrayList<>();
        given.keySet().stream()
                .filter(key -> known.stream().noneMatch(setting -> setting.isCalled(key)))
                .forEach(key -> problems.add("'" + key + "' is not a setting"));
        Map<String, String> values = new LinkedHashMap<>();
        for (Setting setting : known) {
            List<String> found = given.entrySet().stream()
                    .filter(entry -> setting.isCalled(entry.getKey())
                            && !entry.getValue().isBlank())
                    .map(entry -> entry.getValue().strip())
                    .distinct()
                    .toList();
            Optional<String> problem = problem(setting, found, keystoneVersion);
            problem.ifPresent(text -> problems.add("'" + setting.name() + "' " + text));
            String value = found.isEmpty() ? setting.defaultValue() : found.get(0);
            if (problem.isEmpty() && !value.isEmpty() && setting.need() != Setting.Need.IGNORED) {
                values.put(setting.name(), normalise(setting, value).orElseThrow());
            }
        }
        if (!problems.isEmpty()) {
            throw new UForgeException(
                    action + ": " + String.join("; ", problems) + ".\n" + describe(known, keystoneVersion));
        }
        return values;
    }

    /** Refuses any cloud's secret before it can be saved with an operation, and any value that holds a variable. */
    public static Map<String, String> withoutSecrets(Map<String, String> given) throws UForgeException {
        List<String> secrets = given.keySet().stream()
                .filter(key -> Stream.of(CloudType.values())
                        .flatMap(cloud -> cloud.accountSettings().stream())
                        .anyMatch(setting -> setting.isSecret() && setting.isCalled(key)))
                .toList();
        if (!secrets.isEmpty()) {
            throw new UForgeException("Secrets are refused in 'settings' (" + Names.quoted(secrets)
                    + "). They come from the account's cloud credentials. If a job or a command has run with this secret,"
                    + " Jenkins has already stored it with the step's arguments, or the shell in its history,"
                    + " so change it in the cloud.");
        }
        for (Map.Entry<String, String> setting : given.entrySet()) {
            Unexpanded.refuse(setting.getKey(), setting.getValue());
        }
        return given;
    }

    /** A sentence that lists the settings. */
    public static String describe(List<Setting> known, String keystoneVersion) {
        String list = known.stream()
                .filter(setting -> !setting.isSecret() && setting.need() != Setting.Need.IGNORED)
                .map(setting -> setting.name() + (setting.isRequired(keystoneVersion) ? " (required)" : ""))
                .collect(Collectors.joining(", "));
        return list.isEmpty() ? "There are no settings." : "The settings are: " + list + ".";
    }

    private static Optional<String> problem(Setting setting, List<String> found, String keystoneVersion) {
        if (found.isEmpty()) {
            return Optional.of("is missing").filter(text -> setting.isRequired(keystoneVersion) && !setting.isSecret());
        }
        if (found.size() > 1) {
            return Optional.of("is given twice, with different values");
        }
        if (!setting.rule().allows(found.get(0))) {
            return Optional.of(setting.rule().demand());
        }
        if (normalise(setting, found.get(0)).isPresent()) {
            return Optional.empty();
        }
        return Optional.of(
                switch (setting.type()) {
                    case FLAG -> "must be true or false";
                    case NUMBER -> "must be a whole number";
                    default -> "must be one of " + Names.quoted(setting.choices());
                });
    }

    private static Optional<String> normalise(Setting setting, String value) {
        return switch (setting.type()) {
            case FLAG -> Text.flag(value).map(String::valueOf);
            case NUMBER -> Optional.of(value).filter(text -> text.matches("\\d{1,9}"));
            default -> setting.choices().isEmpty()
                    ? Optional.of(value)
                    : setting.choices().stream().filter(value::equalsIgnoreCase).findFirst();
        };
    }
}
