package io.jenkins.plugins.uforge.engine.templatefile.pack;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.resources.image.ImageOptions;
import io.jenkins.plugins.uforge.engine.targets.CloudType;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Item;
import io.jenkins.plugins.uforge.engine.templatefile.parse.JsonSyntax;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Problems;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Section;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * One entry of {@code builders}, without the secrets of an inline account.
 *
 * @param name what {@code only} and {@code except} may call it; empty text if it has none
 * @param options the parameters of a generation, but for its format
 * @param accounts those that it may mean: one, or all of an accounts file; none if it is not to be published
 * @param keys every other key, with its value only if it is published and some cloud has such a setting
 * @param problems the mistakes in this builder, which fail the step only if the builder is to run
 */
public record BuilderSpec(
        Stack.Located name,
        Stack.Located type,
        Map<String, String> options,
        List<Account> accounts,
        Map<String, Stack.Located> keys,
        Problems problems)
        implements Serializable {

    /** A saved account's name, and the platform that the file gives for it. */
    public record Account(String name, String type, int line) implements Serializable {}

    private static final Set<String> OWN_KEYS =
            Set.of("name", "type", "hardwareSettings", "installation", "entrypoint", "disableRootLogin", "account");
    private static final Map<String, List<String>> GROUPS =
            Map.of("installation", List.of("diskSize", "swapSize"), "hardwareSettings", List.of("memory", "hwType"));
    /** Keys that hammr's manual still shows, with the settings that they stand for. */
    public static final Map<String, String> SYNONYMS = Map.of("tenant", "tenantName", "imageName", "displayName");

    /** Keys of hammr's manual, samples and code that are no cloud's setting today. */
    private static final Set<String> VENDORS_KEYS = Set.of(
            "endpoint keystoneEndpoint location orgName osUser paraVirtMode password publicBaseBox s3bucket sshKey username"
                    .split(" "));

    /** @param accounts null if nothing is published */
    static BuilderSpec read(Section entry, @CheckForNull AccountReader accounts)
            throws IOException, InterruptedException {
        Section builder =
                new Section(entry.label(), entry.item(), entry.problems().apart());
        builder.keys().removeIf(KnownKeys::isOwn);
        builder.rename("hardwareSetting", "hardwareSettings");
        boolean publishes = accounts != null && builder.has("account");
        Map<String, String> options = new LinkedHashMap<>();
        Map<String, Stack.Located> keys = new LinkedHashMap<>();
        for (Map.Entry<String, List<String>> group : new TreeMap<>(GROUPS).entrySet()) {
            Section section = builder.section(group.getKey());
            for (String key : section.keys()) {
                if (group.getValue().contains(key)) {
                    option(section, key, options);
                } else if (!KnownKeys.isOwn(key)) {
                    keys.put(group.getKey() + "." + key, new Stack.Located("", section.line(key)));
                }
            }
        }
        option(builder, "disableRootLogin", options);
        options.put("entrypoint", entrypoint(builder));
        options.values().removeIf(String::isEmpty);
        for (String key : builder.keys()) {
            if (!OWN_KEYS.contains(key)) {
                keys.put(key, new Stack.Located(publishes ? setting(builder, key) : "", builder.line(key)));
            }
        }
        return new BuilderSpec(
                new Stack.Located(entry.text("name"), entry.line("name")),
                new Stack.Located(builder.required("type"), builder.line("type")),
                options,
                publishes ? accounts.accountsOf(builder) : List.of(),
                keys,
                builder.problems());
    }

    /** Whether the vendor has the key for some type of builder. */
    public static boolean isVendors(String key) {
        return VENDORS_KEYS.contains(key) || isAnyCloudsSetting(key);
    }

    private static boolean isAnyCloudsSetting(String key) {
        return SYNONYMS.containsKey(key) || Stream.of(CloudType.values()).anyMatch(cloud -> isSetting(cloud, key));
    }

    /** A key's value if it is a cloud setting, and otherwise empty, since any other value might be a secret. */
    private static String setting(Section builder, String key) {
        String text = isAnyCloudsSetting(key) ? builder.text(key) : "";
        String variable = builder.get(key).isFilled() ? KnownValues.variable(key, text) : "";
        if (!variable.isEmpty()) {
            builder.problem(key, variable);
        }
        return text;
    }

    /** A sentence, after a space, on what a key that does not apply could be meant as; empty if nothing is near. */
    public static String hint(String path, @CheckForNull CloudType cloud) {
        String group = path.replaceAll("\\..*", "");
        String key = path.substring(path.indexOf('.') + 1);
        for (Map.Entry<String, List<String>> home : GROUPS.entrySet()) {
            if (home.getValue().contains(key)) {
                return " It belongs under '" + home.getKey() + "'.";
            }
        }
        List<String> known = new ArrayList<>(GROUPS.containsKey(group) ? GROUPS.get(group) : OWN_KEYS);
        if (cloud != null && !GROUPS.containsKey(group)) {
            cloud.publishSettings().forEach(setting -> known.addAll(List.of(setting.name(), setting.alias())));
        }
        known.removeIf(String::isEmpty);
        return Problems.suggestion(key, known);
    }

    public static boolean isSetting(@CheckForNull CloudType cloud, String key) {
        return cloud != null && cloud.publishSettings().stream().anyMatch(setting -> setting.isCalled(key));
    }

    /** Checks one option of a generation by itself, so that a mistake is reported with its own line. */
    private static void option(Section section, String key, Map<String, String> options)
            throws IOException, InterruptedException {
        // hammr's manual explains a hardware version in place: "7 (ESXi>4.x)".
        String value =
                key.equals("hwType") ? section.text(key).replaceFirst("(?<=\\d) *\\(.*\\)$", "") : section.text(key);
        section.problems()
                .check(section.line(key), () -> ImageOptions.from(new Parameters(Map.of("format", "any", key, value))))
                .ifPresent(valid -> options.put(key, spelling(key, valid, value)));
    }

    /** Spells equal values alike, so that two builders that want the same image have equal options. */
    private static String spelling(String key, ImageOptions valid, String value) {
        return Objects.toString(
                switch (key) {
                    case "diskSize" -> valid.diskSize();
                    case "swapSize" -> valid.swapSize();
                    case "memory" -> valid.memory();
                    case "disableRootLogin" -> valid.disableRootLogin();
                    default -> value;
                },
                "");
    }

    /** Docker's exec form, such as ["nginx", "-g"], is parsed as a list unless the file has quotes around it. */
    private static String entrypoint(Section builder) throws IOException {
        Item given = builder.get("entrypoint");
        if (given.items().isEmpty()) {
            return builder.text("entrypoint");
        }
        given.requireFilled(builder.problems());
        Item words = Item.empty(Item.Kind.LIST, given.line());
        for (Item word : given.items()) {
            if (word.kind() != Item.Kind.TEXT && word.kind() != Item.Kind.BARE) {
                builder.problem("entrypoint", "Put quotes around each word of 'entrypoint'.");
            }
            words.items().add(new Item(Item.Kind.TEXT, word.line(), word.text()));
        }
        return JsonSyntax.write(words);
    }
}
