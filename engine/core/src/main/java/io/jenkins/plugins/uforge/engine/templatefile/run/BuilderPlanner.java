package io.jenkins.plugins.uforge.engine.templatefile.run;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.targets.CloudType;
import io.jenkins.plugins.uforge.engine.targets.Format;
import io.jenkins.plugins.uforge.engine.targets.Setting;
import io.jenkins.plugins.uforge.engine.targets.Settings;
import io.jenkins.plugins.uforge.engine.templatefile.pack.BuilderSpec;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Problems;
import io.jenkins.plugins.uforge.engine.workflow.image.ImageOptions;
import io.jenkins.plugins.uforge.engine.workflow.image.PublishTarget;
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
    Optional<Plan.Target> plan(BuilderSpec builder, boolean windows, boolean sized)
            throws IOException, InterruptedException {
        int line = builder.type().line();
        String type = builder.type().text();
        Element format =
                type.isEmpty() ? null : problems.check(line, () -> format(type)).orElse(null);
        CloudType cloud = format == null
                ? CloudType.named(type).orElse(null)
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

    private Element format(String type) throws IOException, InterruptedException {
        List<Element> formats = catalogue.formats();
        String primitive = OLD_TYPES.getOrDefault(type.toLowerCase(Locale.ROOT), type);
        CloudType cloud = CloudType.named(type).orElse(null);
        List<Element> meant = Names.matching(primitive, formats, format -> format.text("format/name"));
        if (meant.isEmpty() && cloud != null) {
            meant = formats.stream()
                    .filter(format -> Format.of(format).cloud() == cloud)
                    .toList();
        }
        if (meant.isEmpty() || !Names.matching(type, formats, Element::name).isEmpty()) {
            return catalogue.format(type);
        }
        if (meant.size() > 1) {
            throw new UForgeException("The type '" + type + "' now stands for several formats. Change it to one of "
                    + Names.quoted(meant.stream().map(Element::name).toList()) + ".");
        }
        return meant.get(0);
    }

    /** hammr passes over keys that it does not know, so they only warn. */
    private Map<String, String> settings(BuilderSpec builder, @CheckForNull CloudType cloud) {
        Map<String, String> settings = new LinkedHashMap<>();
        builder.keys().forEach((key, value) -> {
            String successor = OLD_KEYS.getOrDefault(key, "");
            if (BuilderSpec.isSetting(cloud, key)) {
                settings.put(key, value.text());
            } else if (!successor.isEmpty()
                    && BuilderSpec.isSetting(cloud, successor)
                    && !builder.accounts().isEmpty()) {
                problems.add(value.line(), "'" + key + "' is obsolete. Change it to '" + successor + "'.");
            } else {
                warnings.add("'" + key + "' on line " + value.line() + " does not apply to the type '"
                        + builder.type().text() + "', and is ignored.");
            }
        });
        return settings;
    }

    private String account(BuilderSpec builder, Element format, Map<String, String> settings)
            throws IOException, InterruptedException {
        CloudType cloud = Format.of(format).cloud();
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
        if (Names.matching(names.get(0), catalogue.accounts(), Element::name).isEmpty()) {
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
                                Element.create()));
            }
            throw new UForgeException("Unknown account '" + names.get(0) + "'. Only its name is read from the file,"
                    + " so save it in UForge first. "
                    + Names.choices(
                            names.get(0),
                            catalogue.accounts().stream()
                                    .filter(it -> CloudType.ofAccount(it).orElse(null) == cloud)
                                    .map(Element::name)
                                    .toList()));
        }
        return PublishTarget.resolve(catalogue, format, names.get(0), settings)
                .account()
                .name();
    }

    private static Map<String, String> required(CloudType cloud, Map<String, String> settings) {
        Map<String, String> required = new LinkedHashMap<>(settings);
        required.keySet().removeIf(key -> cloud.publishSettings().stream()
                .noneMatch(it -> it.need() == Setting.Need.ALWAYS && it.isCalled(key)));
        return required;
    }
}
