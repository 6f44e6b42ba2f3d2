package io.jenkins.plugins.uforge.simulator.library;

import io.jenkins.plugins.uforge.simulator.files.Digester;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.time.Instant;

/** The identity of a stored object. */
public record Identity(long id, Instant created) {

    /** Adds the fields with which every object starts. */
    public Xml addTo(Xml xml) {
        return xml.add("created", created).add("dbId", id).add("lastModified", created);
    }

    /** Likewise for an object that counts its changes. */
    public Xml addTo(Xml xml, Instant modified, int revision) {
        return xml.add("created", created)
                .add("dbId", id)
                .add("digest", Digester.sha256(id + " " + revision).substring(0, 32))
                .add("lastModified", modified);
    }

    public String idText() {
        return Long.toString(id);
    }
}
