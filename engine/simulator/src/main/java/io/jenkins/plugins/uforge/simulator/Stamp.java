package io.jenkins.plugins.uforge.simulator;

import java.time.Instant;

/** The identity of a stored object. */
record Stamp(long id, Instant created) {

    /** Adds the fields with which every object starts. */
    Xml begin(Xml xml) {
        return begin(xml, created);
    }

    Xml begin(Xml xml, Instant modified) {
        return xml.add("created", created).add("dbId", id).add("lastModified", modified);
    }

    String idText() {
        return Long.toString(id);
    }
}
