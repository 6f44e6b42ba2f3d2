package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.client.Element;
import java.util.List;
import java.util.Locale;

/** Software from the organisation's catalogue that a template has. Only people attach it, so we only keep it there. */
public record StoredProject(Element element) {

    /** How a template's request names it. */
    Element reference() {
        return element.inOrder(List.of("name", "version", "uri"));
    }

    /** Its name and version, which stay the same in a clone of its template. */
    public String key() {
        return (element.name() + " " + element.text("version")).toLowerCase(Locale.ROOT);
    }

    /** Its part of a base's digest. Markers hold that, so what goes into it must not change. */
    public String digestAsBase(ElementDigest digest) {
        return element.id() + " " + digest.of(element.without("description"));
    }
}
