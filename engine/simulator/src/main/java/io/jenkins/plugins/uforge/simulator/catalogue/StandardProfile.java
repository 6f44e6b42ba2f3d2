package io.jenkins.plugins.uforge.simulator.catalogue;

import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.List;

/** A standard selection of a distribution's packages, from which a template starts. */
public record StandardProfile(
        long id, Distribution distribution, String name, List<String> packageNames, boolean active) {

    public String uri() {
        return distribution.uri() + "/profiles/" + id;
    }

    public String xsiType() {
        return distribution.isWindows() ? "WindowsProfile" : "LinuxProfile";
    }

    public List<PackageBuild> packages() {
        return packageNames.stream()
                .map(packageName ->
                        distribution.repository().newest(packageName).orElseThrow())
                .toList();
    }

    public Xml toXml() {
        return Xml.typed("distribProfile", xsiType())
                .add("dbId", id)
                .add("active", active)
                .add("distributionUri", distribution.uri())
                .add("name", name)
                .add("uri", uri())
                .add("packagesUri", distribution.isWindows() ? null : uri() + "/pkgs");
    }
}
