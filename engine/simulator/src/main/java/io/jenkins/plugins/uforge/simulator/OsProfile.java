package io.jenkins.plugins.uforge.simulator;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A template's own copy of a standard profile, whose packages can change. */
final class OsProfile {
    private final Stamp stamp;
    private final String templateUri;
    private final Profile standard;
    private final Map<String, Pkg> packages = new LinkedHashMap<>();
    private final Set<Pkg> pinned = new HashSet<>();

    /** A package in an image; level 0 was asked for, and higher levels are dependencies. */
    record Installed(Pkg pkg, int level) {}

    OsProfile(Stamp stamp, String templateUri, Profile standard) {
        this.stamp = stamp;
        this.templateUri = templateUri;
        this.standard = standard;
        standard.packages().forEach(this::add);
    }

    OsProfile copy(Stamp newStamp, String newTemplateUri) {
        OsProfile copy = new OsProfile(newStamp, newTemplateUri, standard);
        copy.replace(packages.values());
        copy.pinned.addAll(pinned);
        return copy;
    }

    long id() {
        return stamp.id();
    }

    String name() {
        return standard.name();
    }

    String uri() {
        return templateUri + "/osprofile/" + stamp.id();
    }

    List<Pkg> packages() {
        return List.copyOf(packages.values());
    }

    boolean isPinned(Pkg pkg) {
        return pinned.contains(pkg);
    }

    void add(Pkg pkg) {
        packages.put(pkg.slot(), pkg);
    }

    void pin(Pkg pkg) {
        add(pkg);
        pinned.add(pkg);
    }

    void replace(Collection<Pkg> wanted) {
        packages.clear();
        wanted.forEach(this::add);
        pinned.retainAll(wanted);
    }

    /** What an image gets. The date decides each version, not the build that was added, unless that is pinned. */
    List<Installed> resolve(Instant date) {
        Repository repository = standard.distribution().repository();
        Set<String> seen = new HashSet<>(packages.keySet());
        List<Installed> installed = new ArrayList<>();
        for (Pkg pkg : packages.values()) {
            installed.add(new Installed(isPinned(pkg) ? pkg : repository.currentAt(pkg, date), 0));
        }
        for (int i = 0; i < installed.size(); i++) {
            Installed parent = installed.get(i);
            for (String name : StockPackages.dependenciesOf(parent.pkg().name())) {
                Pkg dependency = repository.currentAt(repository.newest(name).orElseThrow(), date);
                if (seen.add(dependency.slot())) {
                    installed.add(new Installed(dependency, parent.level() + 1));
                }
            }
        }
        return installed;
    }

    /** What would change in an image if the date moved. Pinned packages never do. */
    List<PackageUpdate> updates(Instant from, Instant to, Settings settings) {
        Repository repository = standard.distribution().repository();
        if (!repository.hasBuildsAfter(from)) {
            return List.of();
        }
        return resolve(from).stream()
                .filter(installed -> installed.level() == 0 || !settings.has(Quirk.UPDATES_IGNORE_DEPENDENCIES))
                .map(Installed::pkg)
                .filter(pkg -> !isPinned(pkg))
                .map(pkg -> new PackageUpdate(pkg, repository.buildsAfter(pkg, to)))
                .filter(update -> !update.builds().isEmpty())
                .toList();
    }

    Xml toPackagesXml() {
        return Pkg.list(packages.values().stream().map(pkg -> pkg.toXml(isPinned(pkg))));
    }

    Xml toXml() {
        Xml xml = stamp.begin(Xml.typed("distribProfile", standard.xsiType()))
                .add("applianceUri", templateUri)
                .add("distributionUri", standard.distribution().uri())
                .add("name", standard.name())
                .add("standardProfileUri", standard.uri())
                .add("uri", uri());
        return standard.distribution().isWindows()
                ? xml
                : xml.add("packagesUri", uri() + "/pkgs").add("updatesUri", uri() + "/updates");
    }
}
