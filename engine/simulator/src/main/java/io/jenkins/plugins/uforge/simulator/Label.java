package io.jenkins.plugins.uforge.simulator;

/** The name and version that make a template or a software component unique. */
record Label(String name, String version) {

    static Label read(Xml body) {
        return new Label(body.require("name"), body.require("version"));
    }

    /** This with whatever part the body gives. A name that is only sent back as it was listed does not change. */
    Label updatedBy(Xml body, Settings settings) {
        String given = body.child("name").isPresent() ? body.require("name") : name;
        return new Label(
                settings.isSameName(Quirk.OWN_NAMES_UPPER_CASE, name, given) ? name : given,
                body.child("version").isPresent() ? body.require("version") : version);
    }

    @Override
    public String toString() {
        return name + " " + version;
    }
}
