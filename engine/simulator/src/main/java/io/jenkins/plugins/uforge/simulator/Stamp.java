package io.jenkins.plugins.uforge.simulator;

import java.time.Instant;

/** The identity of a stored object. */
record Stamp(long id, Instant created) {

    /** Adds the fields with which every object starts. */
    Xml begin(Xml xml) {
        return xml.add("created", created).add("dbId", id).add("lastModified", created);
    }

    /** Likewise for an object that counts its changes. */
    Xml begin(Xml xml, Instant modified, int revision) {
        return xml.add("created", created)
                .add("dbId", id)
                .add("digest", Digester.sha256(id + " " + revision).substring(0, 32))
                .add("lastModified", modified);
    }

    String idText() {
        return Long.toString(id);
    }
}
