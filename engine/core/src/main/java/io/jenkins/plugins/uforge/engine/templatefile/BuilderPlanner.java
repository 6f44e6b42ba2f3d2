package io.jenkins.plugins.uforge.engine.templatefile;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Node;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.targets.Cloud;
import io.jenkins.plugins.uforge.engine.targets.Format;
import io.jenkins.plugins.uforge.engine.targets.Setting;
import io.jenkins.plugins.uforge.engine.targets.Settings;
import io.jenkins.plugins.uforge.engine.workflow.Catalogue;
import io.jenkins.plugins.uforge.engine.workflow.ImageOptions;
import io.jenkins.plugins.uforge.engine.workflow.PublishTarget;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Looks up a builder's format and account, and checks its settings. */
record BuilderPlanner(Catalogue catalogue, Problems problems, List<String> warnings) {
    /** Types of early hammr releases that are not the name of a primitive format, with the primitive. */
    private static final Map<String, String> OLD_TYPES = Map.of(
            "ami", "aws",
            "gce", "google",
            "vcd", "vcloud",
            "vsphere", "vcenter",
            "cloudstack-qcow2", "cloudstackqcow2",
            "cloudstack-vhd", "cloudstackvhd",
            "cloudstack-ova", "cloudstackova");

    /** Keys of early hammr releases, with today's. */
    private static final Map<String, String> OLD_KEYS =
            Map.of("tenant", "tenantName", "imageName", "displayName", "s3bucket", "bucket", "location", "region");

    /** @param sized whether the stack gives a disk size */
    Optional<Plan.Target> plan(Builder builder, boolean windows, boolean sized)
            throws IOException, InterruptedException {
        int line = builder.type().line();
        String type = builder.type().text();
        Node format =
                type.isEmpty() ? null : problems.check(line, () -> format(type)).orElse(null);
        Cloud cloud = format == null
                ? Cloud.named(type).orElse(null)
                : Format.of(format).cloud();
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
        if (Format.of(format).is(Format.Trait.EBS)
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

    private Node format(String type) throws IOException, InterruptedException {
        List<Node> formats = catalogue.formats();
        String primitive = OLD_TYPES.getOrDefault(type.toLowerCase(Locale.ROOT), type);
        Cloud cloud = Cloud.named(type).orElse(null);
        List<Node> meant = Names.matching(primitive, formats, format -> format.text("format/name"));
        if (meant.isEmpty() && cloud != null) {
            meant = formats.stream()
                    .filter(format -> Format.of(format).cloud() == cloud)
                    .toList();
        }
        if (meant.isEmpty() || !Names.matching(type, formats, Node::name).isEmpty()) {
            return catalogue.format(type);
        }
        if (meant.size() > 1) {
            throw new UForgeException("The type '" + type + "' now stands for several formats. Change it to one of "
                    + Names.quoted(meant.stream().map(Node::name).toList()) + ".");
        }
        return meant.get(0);
    }

    /** hammr passes over keys that it does not know, so they only warn. */
    private Map<String, String> settings(Builder builder, @CheckForNull Cloud cloud) {
        Map<String, String> settings = new LinkedHashMap<>();
        builder.keys().forEach((key, value) -> {
            String successor = OLD_KEYS.getOrDefault(key, "");
            if (Builder.isSetting(cloud, key)) {
                settings.put(key, value.text());
            } else if (!successor.isEmpty()
                    && Builder.isSetting(cloud, successor)
                    && !builder.accounts().isEmpty()) {
                problems.add(value.line(), "'" + key + "' is obsolete. Change it to '" + successor + "'.");
            } else {
                warnings.add("'" + key + "' on line " + value.line() + " does not apply to the type '"
                        + builder.type().text() + "', and is ignored.");
            }
        });
        return settings;
    }

    private String account(Builder builder, Node format, Map<String, String> settings)
            throws IOException, InterruptedException {
        Cloud cloud = Format.of(format).cloud();
        List<String> names = builder.accounts().stream()
                .filter(account -> builder.accounts().size() == 1
                        || account.type().equalsIgnoreCase(builder.type().text())
                        || cloud != null && Cloud.named(account.type()).orElse(null) == cloud)
                .map(Builder.Account::name)
                .toList();
        if (names.size() != 1) {
            throw new UForgeException("The accounts file has " + Text.count(names.size(), "account") + " for '"
                    + format.name() + "'. Give the account's 'name' instead of 'file'.");
        }
        if (Names.matching(names.get(0), catalogue.accounts(), Node::name).isEmpty()) {
            if (cloud != null) {
                // So that the run after the account is saved does not bring fresh problems.
                problems.check(
                        builder.type().line(),
                        () -> Settings.check(
                                "Publishing to " + cloud.platformName(),
                                cloud.publishSettings().stream()
                                        .filter(it -> it.need() == Setting.Need.ALWAYS)
                                        .toList(),
                                required(cloud, settings),
                                Node.create()));
            }
            throw new UForgeException("Unknown account '" + names.get(0) + "'. Only its name is read from the file,"
                    + " so save it in UForge first. "
                    + Names.choices(
                            names.get(0),
                            catalogue.accounts().stream()
                                    .filter(it -> Cloud.ofAccount(it).orElse(null) == cloud)
                                    .map(Node::name)
                                    .toList()));
        }
        return PublishTarget.resolve(catalogue, format, names.get(0), settings)
                .account()
                .name();
    }

    private static Map<String, String> required(Cloud cloud, Map<String, String> settings) {
        Map<String, String> required = new LinkedHashMap<>(settings);
        required.keySet().removeIf(key -> cloud.publishSettings().stream()
                .noneMatch(it -> it.need() == Setting.Need.ALWAYS && it.isCalled(key)));
        return required;
    }
}
