package io.jenkins.plugins.uforge.engine.resources.profile;

import io.jenkins.plugins.uforge.engine.client.Element;

/** The part of a template that says which of the system's profiles it started with. */
public record OsProfile(Element element) {
    public String name() {
        return element.name();
    }

    public String standardProfileId() {
        return element.idAt("standardProfileUri");
    }

    public boolean excludesDocs() {
        return element.flag("excludeDocs");
    }
}
