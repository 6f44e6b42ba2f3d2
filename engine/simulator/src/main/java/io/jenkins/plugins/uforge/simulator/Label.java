package io.jenkins.plugins.uforge.simulator;

/** The name and version that make a template or a software component unique. */
record Label(String name, String version) {

    static Label read(Xml body) {
        return new Label(body.require("name"), body.require("version"));
    }

    /** This with whatever part the body gives. */
    Label updatedBy(Xml body) {
        return new Label(
                body.child("name").isPresent() ? body.require("name") : name,
                body.child("version").isPresent() ? body.require("version") : version);
    }

    @Override
    public String toString() {
        return name + " " + version;
    }
}
