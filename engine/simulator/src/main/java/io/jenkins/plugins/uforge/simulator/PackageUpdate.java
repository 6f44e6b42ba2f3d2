package io.jenkins.plugins.uforge.simulator;

import java.time.Instant;
import java.util.List;

/**
 * The newer builds of a package in a template.
 *
 * @param builds oldest first, and never empty
 */
record PackageUpdate(Pkg current, List<Pkg> builds) {
    boolean isSecurity() {
        return builds.stream().anyMatch(Pkg::security);
    }

    Xml toXml(Instant date) {
        return Xml.of("update")
                .add(current.toXml().renamed("currPkg"))
                .add("date", date)
                .add(builds.get(builds.size() - 1).toXml().renamed("newPkg"))
                .add("numUpdates", builds.size())
                .addList("pkgs", builds.stream().map(Pkg::toXml));
    }
}
