package io.jenkins.plugins.uforge.simulator;

import java.util.List;

/** A standard selection of a distribution's packages, from which a template starts. */
record Profile(long id, Distribution distribution, String name, List<String> packageNames, boolean active) {

    String uri() {
        return distribution.uri() + "/profiles/" + id;
    }

    String xsiType() {
        return distribution.isWindows() ? "WindowsProfile" : "LinuxProfile";
    }

    List<Pkg> packages() {
        return packageNames.stream()
                .map(packageName ->
                        distribution.repository().newest(packageName).orElseThrow())
                .toList();
    }

    Xml toXml() {
        return Xml.typed("distribProfile", xsiType())
                .add("dbId", id)
                .add("active", active)
                .add("distributionUri", distribution.uri())
                .add("name", name)
                .add("uri", uri())
                .add("packagesUri", distribution.isWindows() ? null : uri() + "/pkgs");
    }
}
