package io.jenkins.plugins.uforge.simulator.library;

import static io.jenkins.plugins.uforge.simulator.xml.Field.flag;
import static io.jenkins.plugins.uforge.simulator.xml.Field.number;
import static io.jenkins.plugins.uforge.simulator.xml.Field.optional;
import static io.jenkins.plugins.uforge.simulator.xml.Field.required;

import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.xml.Field;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.List;
import java.util.stream.Stream;

/** The subtypes of a software artifact, each with its fields in the schema's order. */
public enum ArtifactKind {
    FILE("softwareFile", "SoftwareFile", optional("ownerGroup"), optional("rights"), optional("symlink")),
    BOOT_SCRIPT("bootScript", "BootScript", number("bootOrder"), required("bootType")),
    OS_PACKAGE("osPackage", "OSPackage");

    private final String root;
    private final String xsiType;
    private final List<Field> fields;

    ArtifactKind(String root, String xsiType, Field... own) {
        this.root = root;
        this.xsiType = xsiType;
        Stream<Field> inherited = Stream.of(
                flag("extract"),
                flag("install"),
                optional("installLocation"),
                required("name"),
                optional("fullName"),
                optional("origName"),
                optional("shortTag"),
                optional("params"));
        fields = Stream.concat(inherited, Stream.of(own)).toList();
    }

    public static ArtifactKind of(Xml body) {
        return Stream.of(values())
                .filter(kind -> kind.root.equals(body.name()) || kind.xsiType.equals(body.type()))
                .findFirst()
                .orElseThrow(() -> Refusal.invalid("A softwareArtifact needs a known xsi:type"));
    }

    public String xsiType() {
        return xsiType;
    }

    List<Field> fields() {
        return fields;
    }
}
