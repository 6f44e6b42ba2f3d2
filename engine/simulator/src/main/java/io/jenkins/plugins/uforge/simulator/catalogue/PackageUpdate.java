package io.jenkins.plugins.uforge.simulator.catalogue;

import java.util.List;

/**
 * The newer builds of a package in a template.
 *
 * @param builds oldest first, and never empty
 */
public record PackageUpdate(List<PackageBuild> builds) {
    public boolean isSecurity() {
        return builds.stream().anyMatch(PackageBuild::security);
    }
}
