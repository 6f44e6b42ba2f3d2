package io.jenkins.plugins.uforge.simulator;

/** Software from the organisation's catalogue, which someone may have added to a template by hand. */
record Project(long id, String name) {

    String uri() {
        return Organisation.DEMO.uri() + "/projects/" + id;
    }

    Xml toXml() {
        return Xml.of("project")
                .add("dbId", id)
                .add("name", name)
                .add("version", "1.0")
                .add("uri", uri());
    }
}
