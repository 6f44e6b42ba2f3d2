package io.jenkins.plugins.uforge.simulator;

import java.util.Optional;

/** Reads the {@code os} section of a template file. */
final class OsImporter {
    private OsImporter() {}

    /** A minor release such as 7.6 is only a milestone of its major one. */
    static Distribution distribution(Section os, Catalogue catalogue, Settings settings) {
        String name = os.require("name");
        String version = os.require("version");
        String arch = os.require("arch");
        return catalogue
                .distribution(each -> settings.isSameName(Quirk.CATALOGUE_NAMES_UPPER_CASE, each.name(), name)
                        && (version + ".").startsWith(each.version() + "."))
                .filter(found -> arch.equals(Distribution.ARCH))
                .orElseThrow(() -> Refusal.notFound("Distribution " + name + " " + version + " " + arch));
    }

    static void apply(Section os, Template template, Stamp stamp, Settings settings) {
        Distribution distribution = template.distribution();
        String name = os.require("profile");
        Profile standard = distribution
                .profile(each ->
                        each.active() && settings.isSameName(Quirk.CATALOGUE_NAMES_UPPER_CASE, each.name(), name))
                .orElseThrow(() -> Refusal.notFound("Profile " + name + " of " + distribution.fullName()));
        OsProfile profile = new OsProfile(stamp, template.uri(), standard);
        for (Section wanted : os.list("pkgs")) {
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

    private static Pkg build(Section wanted, Repository repository) {
        Optional<String> fullName = wanted.text("fullName");
        if (fullName.isPresent()) {
            return repository.all().stream()
                    .filter(pkg -> pkg.isNamed(fullName.get()))
                    .findFirst()
                    .orElseThrow(() -> Refusal.notFound("Package " + fullName.get()));
        }
        Label label = wanted.label();
        String arch = wanted.text("arch")
                .or(() -> repository.newest(label.name()).map(Pkg::arch))
                .orElse("");
        return repository.index().named(label.name()).stream()
                .filter(pkg ->
                        pkg.version().equals(label.version()) && pkg.arch().equals(arch))
                .filter(pkg -> wanted.text("release").map(Pkg.RELEASE::equals).orElse(true))
                .findFirst()
                .orElseThrow(() -> Refusal.notFound("Package " + label));
    }
}
