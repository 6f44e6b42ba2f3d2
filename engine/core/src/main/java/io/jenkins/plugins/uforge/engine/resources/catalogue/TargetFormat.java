package io.jenkins.plugins.uforge.engine.resources.catalogue;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.targets.Format;

/** A format as the server lists it, or as an image names it. */
public record TargetFormat(Element element) {
    public static final TargetFormat NONE = new TargetFormat(Element.create());

    /** Administrators can change this name. */
    public String name() {
        return element.name();
    }

    /** The name of the built-in format behind it, in the server's spelling; empty if the server leaves it out. */
    public String primitive() {
        return element.text("format/name");
    }

    /** What we know of formats of this kind. */
    public Format kind() {
        return Format.of(primitive(), name());
    }

    public boolean is(Format.Trait trait) {
        return kind().is(trait);
    }
}
