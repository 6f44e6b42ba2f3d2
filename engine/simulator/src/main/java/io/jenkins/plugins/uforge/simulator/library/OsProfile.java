package io.jenkins.plugins.uforge.simulator.library;

import io.jenkins.plugins.uforge.simulator.catalogue.PackageBuild;
import io.jenkins.plugins.uforge.simulator.catalogue.PackageUpdate;
import io.jenkins.plugins.uforge.simulator.catalogue.Repository;
import io.jenkins.plugins.uforge.simulator.catalogue.StandardProfile;
import io.jenkins.plugins.uforge.simulator.catalogue.StockPackages;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A template's own copy of a standard profile, whose packages can change. */
public final class OsProfile {
    private final Identity identity;
    private final String templateUri;
    private final StandardProfile standard;
    private final Map<String, PackageBuild> packages = new LinkedHashMap<>();
    private final Set<PackageBuild> pinned = new HashSet<>();

    /** A package in an image; level 0 was asked for, and higher levels are dependencies. */
    public record Installed(PackageBuild pkg, int level) {}

    public OsProfile(Identity identity, String templateUri, StandardProfile standard) {
        this.identity = identity;
        this.templateUri = templateUri;
        this.standard = standard;
        standard.packages().forEach(this::add);
    }

    public OsProfile copy(Identity newIdentity, String newTemplateUri) {
        OsProfile copy = new OsProfile(newIdentity, newTemplateUri, standard);
        copy.replace(packages.values());
        copy.pinned.addAll(pinned);
        return copy;
    }

    public long id() {
        return identity.id();
    }

    public String name() {
        return standard.name();
    }

    public String uri() {
        return templateUri + "/osprofile/" + identity.id();
    }

    public List<PackageBuild> packages() {
        return List.copyOf(packages.values());
    }

    boolean isPinned(PackageBuild pkg) {
        return pinned.contains(pkg);
    }

    public void add(PackageBuild pkg) {
        packages.put(pkg.nameAndArch(), pkg);
    }

    public void pin(PackageBuild pkg) {
        add(pkg);
        pinned.add(pkg);
    }

    public void replace(Collection<PackageBuild> wanted) {
        packages.clear();
        wanted.forEach(this::add);
        pinned.retainAll(wanted);
    }

    /** What an image gets. The date decides each version, not the build that was added, unless that is pinned. */
    public List<Installed> resolve(Instant date) {
        Repository repository = standard.distribution().repository();
        Set<String> seen = new HashSet<>(packages.keySet());
        List<Installed> installed = new ArrayList<>();
        for (PackageBuild pkg : packages.values()) {
            installed.add(new Installed(isPinned(pkg) ? pkg : repository.currentAt(pkg, date), 0));
        }
        for (int i = 0; i < installed.size(); i++) {
            Installed parent = installed.get(i);
            for (String name : StockPackages.dependenciesOf(parent.pkg().name())) {
                PackageBuild dependency =
                        repository.currentAt(repository.newest(name).orElseThrow(), date);
                if (seen.add(dependency.nameAndArch())) {
                    installed.add(new Installed(dependency, parent.level() + 1));
                }
            }
        }
        return installed;
    }

    /** What would change in an image if the date moved. Pinned packages never do, and dependencies are not listed. */
    public List<PackageUpdate> updates(Instant from, Instant to) {
        Repository repository = standard.distribution().repository();
        if (!repository.hasBuildsAfter(from)) {
            return List.of();
        }
        return resolve(from).stream()
                .filter(installed -> installed.level() == 0)
                .map(Installed::pkg)
                .filter(pkg -> !isPinned(pkg))
                .map(pkg -> new PackageUpdate(repository.buildsAfter(pkg, to)))
                .filter(update -> !update.builds().isEmpty())
                .toList();
    }

    public Xml toPackagesXml() {
        return PackageBuild.list(packages.values().stream().map(pkg -> pkg.toXml(isPinned(pkg))));
    }

    public Xml toXml() {
        Xml xml = identity.addTo(Xml.typed("distribProfile", standard.xsiType()))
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
