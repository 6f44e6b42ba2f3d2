package io.jenkins.plugins.uforge.simulator.catalogue;

import io.jenkins.plugins.uforge.simulator.xml.Xml;

/** Software from the organisation's catalogue, which someone may have added to a template by hand. */
public record CatalogueProject(long id, String name) {

    public String uri() {
        return Organisation.DEMO.uri() + "/projects/" + id;
    }

    public Xml toXml() {
        return Xml.of("project")
                .add("dbId", id)
                .add("name", name)
                .add("version", "1.0")
                .add("uri", uri());
    }
}
