package io.jenkins.plugins.uforge.simulator.catalogue;

import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.time.Instant;
import java.util.stream.Stream;

/** One build of a package in a distribution's repository. */
public record PackageBuild(
        long id,
        String parentUri,
        String name,
        String version,
        String arch,
        String type,
        Instant built,
        boolean security) {
    public static final String RELEASE = "1";
    private static final long SIZE = 250_000;

    public String uri() {
        return parentUri + "/pkgs/" + id;
    }

    /** What tells packages apart in a profile, which holds one build of each. */
    public String nameAndArch() {
        return name + "." + arch;
    }

    public String fullName() {
        return type.equals("DEB")
                ? name + "_" + version + "-" + RELEASE + "_" + arch + ".deb"
                : name + "-" + version + "-" + RELEASE + "." + arch + ".rpm";
    }

    /** Whether this is its full name, in which the vendor's manual also puts a dash before the architecture. */
    public boolean isNamed(String text) {
        return text.equals(fullName()) || text.equals(fullName().replace("." + arch + ".rpm", "-" + arch + ".rpm"));
    }

    public Xml toXml() {
        return toXml(false);
    }

    public Xml toXml(boolean sticky) {
        return Xml.of("pkg")
                .add("dbId", id)
                .add("size", SIZE)
                .add("arch", arch)
                .add("fullName", fullName())
                .add("name", name)
                .add("pkgBuildDate", built)
                .add("release", RELEASE)
                .add("sticky", sticky)
                .add("type", type)
                .add("uri", uri())
                .add("version", version)
                .add("epoch", 0);
    }

    /** The types are those of yum's {@code updateinfo.xml}. */
    public Xml toErratumXml() {
        return Xml.of("pkgUpdateInfo").add("date", built).add("type", security ? "security" : "bugfix");
    }

    public static Xml list(Stream<Xml> packages) {
        return Xml.of("packages").addList("pkgs", packages);
    }
}
