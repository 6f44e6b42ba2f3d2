package io.jenkins.plugins.uforge.engine.templatefile.run;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.resources.catalogue.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.catalogue.TargetFormat;
import io.jenkins.plugins.uforge.engine.targets.CloudType;
import io.jenkins.plugins.uforge.engine.targets.Format;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Reads a builder's {@code type}: a format's name, its primitive, its cloud, or a name from an early hammr release. */
record BuilderTypes(Catalogue catalogue) {
    /** Types of early hammr releases that are not the name of a primitive format, with the primitive. */
    private static final Map<String, String> OLD_TYPES = Map.of(
            "ami", "aws",
            "gce", "google",
            "vcd", "vcloud",
            "vsphere", "vcenter",
            "cloudstack-ovf", "cloudstackova");

    TargetFormat format(String type) throws IOException, InterruptedException {
        List<TargetFormat> formats = catalogue.formats();
        CloudType cloud = CloudType.named(type).orElse(null);
        List<TargetFormat> meant = Names.matching(primitive(type), formats, TargetFormat::primitive);
        if (meant.isEmpty() && cloud != null) {
            meant = formats.stream()
                    .filter(format -> format.kind().cloud() == cloud)
                    .toList();
        }
        if (meant.isEmpty()
                || !Names.matching(type, formats, TargetFormat::name).isEmpty()) {
            // Under its usual name, a format to which the user has no access is reported as such.
            return catalogue.format(
                    meant.isEmpty()
                                    && Names.matching(type, formats, TargetFormat::name)
                                            .isEmpty()
                            ? usual(type).map(Format::defaultName).orElse(type)
                            : type);
        }
        if (meant.size() > 1) {
            throw new UForgeException("The type '" + type + "' now stands for several formats. Change it to one of "
                    + Names.quoted(meant.stream().map(TargetFormat::name).toList()) + ".");
        }
        return meant.get(0);
    }

    /** Whether a word names this type, in any spelling, or its cloud. The user need not have access to the format. */
    boolean covers(String word, String type) throws IOException, InterruptedException {
        Optional<Format> row = row(type);
        Optional<CloudType> cloud = row.map(Format::cloud).or(() -> CloudType.named(type));
        return word.equalsIgnoreCase(type)
                || row.isPresent() && row.equals(row(word))
                || cloud.isPresent() && cloud.equals(CloudType.named(word));
    }

    private Optional<Format> row(String type) throws IOException, InterruptedException {
        return Names.matching(type, catalogue.formats(), TargetFormat::name).stream()
                .map(TargetFormat::kind)
                .findFirst()
                .or(() -> usual(type));
    }

    private static Optional<Format> usual(String type) {
        return Format.ALL.stream()
                .filter(row -> row.primitive().equalsIgnoreCase(primitive(type))
                        || row.defaultName().equalsIgnoreCase(type))
                .findFirst();
    }

    private static String primitive(String type) {
        return OLD_TYPES
                .getOrDefault(type.toLowerCase(Locale.ROOT), type)
                .replaceFirst("(?i)^(openstack|cloudstack)-", "$1");
    }
}
