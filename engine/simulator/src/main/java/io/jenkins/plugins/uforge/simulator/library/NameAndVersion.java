package io.jenkins.plugins.uforge.simulator.library;

import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.xml.Xml;

/** The name and version that make a template or a software component unique. */
public record NameAndVersion(String name, String version) {

    public static NameAndVersion read(Xml body) {
        return new NameAndVersion(body.require("name"), body.require("version"));
    }

    /** This with whatever part the body gives. A name that is only sent back as it was listed does not change. */
    public NameAndVersion updatedBy(Xml body, Settings settings) {
        String given = body.child("name").isPresent() ? body.require("name") : name;
        return new NameAndVersion(
                settings.isSameName(name, given) ? name : given,
                body.child("version").isPresent() ? body.require("version") : version);
    }

    @Override
    public String toString() {
        return name + " " + version;
    }
}
