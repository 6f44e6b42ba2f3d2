package io.jenkins.plugins.uforge.simulator.catalogue;

import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.time.Instant;
import java.util.List;

/**
 * The newer builds of a package in a template.
 *
 * @param builds oldest first, and never empty
 */
public record PackageUpdate(PackageBuild current, List<PackageBuild> builds) {
    public boolean isSecurity() {
        return builds.stream().anyMatch(PackageBuild::security);
    }

    public Xml toXml(Instant date) {
        return Xml.of("update")
                .add(current.toXml().renamed("currPkg"))
                .add("date", date)
                .add(builds.get(builds.size() - 1).toXml().renamed("newPkg"))
                .add("numUpdates", builds.size())
                .addList("pkgs", builds.stream().map(PackageBuild::toXml));
    }
}
