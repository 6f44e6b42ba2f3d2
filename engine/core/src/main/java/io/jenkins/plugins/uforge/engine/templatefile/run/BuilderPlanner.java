package io.jenkins.plugins.uforge.engine.templatefile.run;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.Unexpanded;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.resources.catalogue.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.catalogue.TargetFormat;
import io.jenkins.plugins.uforge.engine.resources.cloud.CloudAccount;
import io.jenkins.plugins.uforge.engine.resources.cloud.CloudAccounts;
import io.jenkins.plugins.uforge.engine.resources.image.ImageOptions;
import io.jenkins.plugins.uforge.engine.targets.CloudType;
import io.jenkins.plugins.uforge.engine.targets.Format;
import io.jenkins.plugins.uforge.engine.targets.Setting;
import io.jenkins.plugins.uforge.engine.targets.Settings;
import io.jenkins.plugins.uforge.engine.templatefile.pack.BuilderSpec;
import io.jenkins.plugins.uforge.engine.templatefile.pack.Stack;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Problems;
import io.jenkins.plugins.uforge.engine.workflow.image.PublishTarget;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Looks up builders' formats and accounts, each only once, and checks their settings. */
final class BuilderPlanner {
    /** Keys of early hammr releases, with today's. */
    private static final Map<String, String> OLD_KEYS = Map.of("s3bucket", "bucket", "location", "region");

    private final Catalogue catalogue;
    private final Problems problems;
    private final Map<String, TargetFormat> formatsByType = new HashMap<>();
    private final Map<List<String>, CloudAccount> accountsByFormatAndName = new HashMap<>();

    BuilderPlanner(Catalogue catalogue, Problems problems) {
        this.catalogue = catalogue;
        this.problems = problems;
    }

    /** @param sized whether the stack gives a disk size */
    Optional<Plan.Target> plan(BuilderSpec builder, boolean windows, boolean sized)
            throws IOException, InterruptedException {
        problems.addAll(builder.problems());
        int line = builder.type().line();
        String type = builder.type().text();
        TargetFormat format =
                type.isEmpty() ? null : problems.check(line, () -> format(type)).orElse(null);
        CloudType cloud = format == null
                ? CloudType.named(type).orElse(null)
                : format.kind().cloud();
        Map<String, String> settings = settings(builder, cloud);
        if (format == null) {
            return Optional.empty();
        }
        Map<String, String> options = new LinkedHashMap<>(builder.options());
        options.put("format", format.name());
        problems.check(line, () -> {
            ImageOptions.from(new Parameters(options)).check(format, windows);
            return format;
        });
        if (format.is(Format.Trait.EBS)
                && !sized
                && options.getOrDefault("diskSize", "").isEmpty()) {
            problems.add(
                    line,
                    "The format '" + format.name() + "' needs a 'diskSize' under 'installation' for its EBS volume.");
        }
        String account = builder.accounts().isEmpty()
                ? ""
                : problems.check(builder.accounts().get(0).line(), () -> account(builder, format, settings))
                        .orElse("");
        return Optional.of(new Plan.Target(line, format.name(), options, account, settings));
    }

    private TargetFormat format(String type) throws IOException, InterruptedException {
        if (!formatsByType.containsKey(type)) {
            formatsByType.put(type, new BuilderTypes(catalogue).format(type));
        }
        return formatsByType.get(type);
    }

    /** The vendor's own samples have keys that do not apply to their type, so those only warn. */
    private Map<String, String> settings(BuilderSpec builder, @CheckForNull CloudType cloud) {
        Map<String, String> settings = new LinkedHashMap<>();
        builder.keys().forEach((key, value) -> {
            String successor = OLD_KEYS.getOrDefault(key, "");
            String synonym = BuilderSpec.SYNONYMS.getOrDefault(key, key);
            if (cloud != null && BuilderSpec.isSetting(cloud, key)) {
                settings.put(key, checked(builder, cloud, key, value));
            } else if (cloud != null
                    && BuilderSpec.isSetting(cloud, synonym)
                    && !builder.keys().containsKey(synonym)) {
                settings.put(synonym, checked(builder, cloud, synonym, value));
            } else if (!successor.isEmpty()
                    && BuilderSpec.isSetting(cloud, successor)
                    && !builder.accounts().isEmpty()) {
                problems.add(value.line(), "'" + key + "' is obsolete. Change it to '" + successor + "'.");
            } else if (!BuilderSpec.isVendors(key)) {
                String hint = BuilderSpec.hint(key, cloud);
                problems.add(
                        value.line(),
                        "'" + key + "' is not a known key of a builder."
                                + (hint.isEmpty() ? " Remove it, or start it with 'x-'." : hint));
            } else {
                problems.warn(List.of("'" + key + "' on line " + value.line() + " does not apply to the type '"
                        + builder.type().text() + "', and is ignored." + BuilderSpec.hint(key, cloud)));
            }
        });
        return settings;
    }

    /** Reports a value that the cloud would refuse, and returns a valid one so that no later check reports it again. */
    private String checked(BuilderSpec builder, CloudType cloud, String key, Stack.Located value) {
        for (Setting setting : cloud.publishSettings()) {
            if (setting.isCalled(key)
                    && !builder.accounts().isEmpty()
                    && !value.text().isEmpty()
                    && !setting.rule().allows(value.text())) {
                // A variable in it has been reported already.
                if (Unexpanded.describe(key, value.text()).isEmpty()) {
                    problems.add(
                            value.line(),
                            "Publishing to " + cloud.platformName() + ": '" + key + "' "
                                    + setting.rule().demand() + ".");
                }
                return setting.rule().example();
            }
        }
        return value.text();
    }

    private String account(BuilderSpec builder, TargetFormat format, Map<String, String> settings)
            throws IOException, InterruptedException {
        CloudType cloud = format.kind().cloud();
        List<String> names = builder.accounts().stream()
                .filter(account -> builder.accounts().size() == 1
                        || account.type().equalsIgnoreCase(builder.type().text())
                        || cloud != null && CloudType.named(account.type()).orElse(null) == cloud)
                .map(BuilderSpec.Account::name)
                .toList();
        if (names.size() != 1) {
            throw new UForgeException("The accounts file has " + Text.count(names.size(), "account") + " for '"
                    + format.name() + "'. Give the account's 'name' instead of 'file'.");
        }
        List<String> key = List.of(format.name(), names.get(0));
        if (!accountsByFormatAndName.containsKey(key)) {
            accountsByFormatAndName.put(key, lookUp(names.get(0), builder, format, settings));
        }
        return PublishTarget.of(accountsByFormatAndName.get(key), settings)
                .account()
                .name();
    }

    private CloudAccount lookUp(String name, BuilderSpec builder, TargetFormat format, Map<String, String> settings)
            throws IOException, InterruptedException {
        CloudType cloud = format.kind().cloud();
        CloudAccounts accounts = new CloudAccounts(catalogue.client());
        if (Names.matching(name, accounts.candidatesFor(name, it -> true), CloudAccount::name)
                .isEmpty()) {
            if (cloud != null) {
                // The settings are checked even so, to report all problems in one run.
                problems.check(
                        builder.type().line(),
                        () -> Settings.check(
                                "Publishing to " + cloud.platformName(),
                                cloud.publishSettings().stream()
                                        .filter(it -> it.need() == Setting.Need.ALWAYS)
                                        .toList(),
                                required(cloud, settings),
                                ""));
            }
            throw new UForgeException("Unknown account '" + name + "'. Only its name is read from the file,"
                    + " so save it in UForge first. "
                    + Names.choices(
                            name,
                            accounts.all().stream()
                                    .filter(it -> it.isFor(cloud))
                                    .map(CloudAccount::name)
                                    .toList()));
        }
        return PublishTarget.account(catalogue.client(), format, name);
    }

    private static Map<String, String> required(CloudType cloud, Map<String, String> settings) {
        Map<String, String> required = new LinkedHashMap<>(settings);
        required.keySet().removeIf(key -> cloud.publishSettings().stream()
                .noneMatch(it -> it.need() == Setting.Need.ALWAYS && it.isCalled(key)));
        return required;
    }
}
