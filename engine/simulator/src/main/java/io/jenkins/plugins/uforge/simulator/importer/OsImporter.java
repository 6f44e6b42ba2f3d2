package io.jenkins.plugins.uforge.simulator.importer;

import io.jenkins.plugins.uforge.simulator.catalogue.Catalogue;
import io.jenkins.plugins.uforge.simulator.catalogue.Distribution;
import io.jenkins.plugins.uforge.simulator.catalogue.PackageBuild;
import io.jenkins.plugins.uforge.simulator.catalogue.PackageDates;
import io.jenkins.plugins.uforge.simulator.catalogue.Repository;
import io.jenkins.plugins.uforge.simulator.catalogue.StandardProfile;
import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.library.Identity;
import io.jenkins.plugins.uforge.simulator.library.NameAndVersion;
import io.jenkins.plugins.uforge.simulator.library.OsProfile;
import io.jenkins.plugins.uforge.simulator.library.Template;
import java.util.Optional;

/** Reads the {@code os} section of a template file. */
final class OsImporter {
    private OsImporter() {}

    /** A minor release such as 7.6 is only a milestone of its major one. */
    static Distribution distribution(TemplateSection os, Catalogue catalogue) {
        String name = os.require("name");
        String version = os.require("version");
        String arch = os.require("arch");
        return catalogue
                .distribution(each -> each.name().equals(name) && (version + ".").startsWith(each.version() + "."))
                .filter(found -> arch.equals(Distribution.ARCH))
                .orElseThrow(() -> Refusal.notFound("Distribution " + name + " " + version + " " + arch));
    }

    static void apply(TemplateSection os, Template template, Identity identity) {
        Distribution distribution = template.distribution();
        String name = os.require("profile");
        StandardProfile standard = distribution
                .profile(each -> each.active() && each.name().equals(name))
                .orElseThrow(() -> Refusal.notFound("Profile " + name + " of " + distribution.fullName()));
        OsProfile profile = new OsProfile(identity, template.uri(), standard);
        for (TemplateSection wanted : os.list("pkgs")) {
            if (wanted.has("fullName") || wanted.has("version")) {
                profile.pin(build(wanted, distribution.repository()));
            } else {
                String pkg = wanted.require("name");
                profile.add(
                        distribution.repository().newest(pkg).orElseThrow(() -> Refusal.notFound("Package " + pkg)));
            }
        }
        template.osProfile(Optional.of(profile));
        os.text("updateTo").map(PackageDates::parse).ifPresent(template::packageDate);
    }

    private static PackageBuild build(TemplateSection wanted, Repository repository) {
        Optional<String> fullName = wanted.text("fullName");
        if (fullName.isPresent()) {
            return repository.all().stream()
                    .filter(pkg -> pkg.isNamed(fullName.get()))
                    .findFirst()
                    .orElseThrow(() -> Refusal.notFound("Package " + fullName.get()));
        }
        NameAndVersion nameAndVersion = wanted.nameAndVersion();
        String arch = wanted.text("arch")
                .or(() -> repository.newest(nameAndVersion.name()).map(PackageBuild::arch))
                .orElse("");
        return repository.index().named(nameAndVersion.name()).stream()
                .filter(pkg -> pkg.version().equals(nameAndVersion.version())
                        && pkg.arch().equals(arch))
                .filter(pkg ->
                        wanted.text("release").map(PackageBuild.RELEASE::equals).orElse(true))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("Package " + nameAndVersion));
    }
}
