package io.jenkins.plugins.uforge.engine.templatefile.pack;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.files.LocalWorkspace;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.targets.CloudType;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Document;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Item;
import io.jenkins.plugins.uforge.engine.templatefile.parse.JsonSyntax;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Problems;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Section;
import io.jenkins.plugins.uforge.engine.workflow.image.ImageOptions;
import java.io.IOException;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * One entry of {@code builders}, without the secrets of an inline account.
 *
 * @param options the parameters of a generation, but for its format
 * @param accounts those that it may mean: one, or all of an accounts file; none if it is not to be published
 * @param keys every other key, with its value only if some cloud has such a setting
 */
public record BuilderSpec(
        Stack.Located type, Map<String, String> options, List<Account> accounts, Map<String, Stack.Located> keys)
        implements Serializable {

    /** A saved account's name, and the platform that the file gives for it. */
    public record Account(String name, String type, int line) implements Serializable {}

    private static final Set<String> OWN_KEYS =
            Set.of("type", "hardwareSettings", "installation", "entrypoint", "disableRootLogin", "account");

    static BuilderSpec read(Section builder, LocalWorkspace workspace, boolean publish)
            throws IOException, InterruptedException {
        Map<String, String> options = new LinkedHashMap<>();
        Map<String, Stack.Located> keys = new LinkedHashMap<>();
        Map<String, List<String>> groups = Map.of(
                "installation", List.of("diskSize", "swapSize"), "hardwareSettings", List.of("memory", "hwType"));
        for (Map.Entry<String, List<String>> group : new TreeMap<>(groups).entrySet()) {
            Section section = builder.section(group.getKey());
            for (String key : section.keys()) {
                if (group.getValue().contains(key)) {
                    option(section, key, options);
                } else {
                    keys.put(group.getKey() + "." + key, new Stack.Located("", section.line(key)));
                }
            }
        }
        option(builder, "disableRootLogin", options);
        options.put("entrypoint", entrypoint(builder));
        for (String key : builder.keys()) {
            if (!OWN_KEYS.contains(key)) {
                boolean setting = Stream.of(CloudType.values()).anyMatch(cloud -> isSetting(cloud, key));
                keys.put(key, new Stack.Located(setting ? builder.text(key) : "", builder.line(key)));
            }
        }
        return new BuilderSpec(
                new Stack.Located(builder.required("type"), builder.line("type")),
                options,
                publish && builder.has("account") ? accounts(builder, workspace) : List.of(),
                keys);
    }

    public static boolean isSetting(@CheckForNull CloudType cloud, String key) {
        return cloud != null && cloud.publishSettings().stream().anyMatch(setting -> setting.isCalled(key));
    }

    /** Each is checked alone, so that each mistake is reported with its own line. */
    private static void option(Section section, String key, Map<String, String> options)
            throws IOException, InterruptedException {
        String value = section.text(key);
        section.problems()
                .check(section.line(key), () -> ImageOptions.from(new Parameters(Map.of("format", "any", key, value))))
                .ifPresent(valid -> options.put(key, value));
    }

    /** Without quotes around it, the exec form is a list. */
    private static String entrypoint(Section builder) throws IOException {
        Item given = builder.get("entrypoint");
        if (given.items().isEmpty()) {
            return builder.text("entrypoint");
        }
        Item words = Item.empty(Item.Kind.LIST, given.line());
        for (Item word : given.items()) {
            if (word.kind() != Item.Kind.TEXT && word.kind() != Item.Kind.BARE) {
                builder.problem("entrypoint", "Put quotes around each word of 'entrypoint'.");
            }
            words.items().add(new Item(Item.Kind.TEXT, word.line(), word.text()));
        }
        return JsonSyntax.write(words);
    }

    private static List<Account> accounts(Section builder, LocalWorkspace workspace)
            throws IOException, InterruptedException {
        int line = builder.line("account");
        if (!builder.get("account").text().isBlank()) {
            return List.of(new Account(builder.text("account"), "", line));
        }
        Section account = builder.section("account");
        if (account.has("name") || !account.has("file")) {
            String name = account.required("name");
            return name.isEmpty() ? List.of() : List.of(new Account(name, "", account.line("name")));
        }
        String file = account.required("file");
        return builder.problems()
                .check(account.line("file"), () -> listed(workspace, file, line))
                .orElse(List.of());
    }

    private static List<Account> listed(LocalWorkspace workspace, String file, int line) throws IOException {
        Problems problems = new Problems(file);
        Section top =
                new Section("The file", Document.read(workspace, file, problems).root(), problems);
        List<Account> accounts = top.list("accounts").stream()
                .map(account -> new Account(account.required("name"), account.text("type"), line))
                .toList();
        if (accounts.isEmpty()) {
            top.missing("accounts");
        }
        problems.throwIfAny();
        return accounts;
    }
}
