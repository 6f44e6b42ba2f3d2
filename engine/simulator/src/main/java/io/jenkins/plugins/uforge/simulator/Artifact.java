package io.jenkins.plugins.uforge.simulator;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A file of a software component.
 *
 * @param declared the size and checksums that the client announced, by field
 * @param content present once it is uploaded
 */
record Artifact(
        Stamp stamp,
        String softwareUri,
        ArtifactKind kind,
        Map<String, String> values,
        Map<String, String> declared,
        Optional<Content> content) {
    private static final List<Field> DECLARATIONS =
            List.of(Field.number("size"), Field.optional("sha256sum"), Field.optional("md5sum"));

    static Artifact read(Stamp stamp, Software software, Xml body) {
        ArtifactKind kind = ArtifactKind.of(body);
        Map<String, String> values = Field.readAll(kind.fields(), body, Map.of());
        if (kind == ArtifactKind.BOOT_SCRIPT
                && !Set.of("firstboot", "everyboot").contains(values.get("bootType"))) {
            throw Refusal.invalid("bootType must be firstboot or everyboot");
        }
        if (values.get("name").contains("/")) {
            throw Refusal.invalid("An artifact's name is a file name, not a path: " + values.get("name"));
        }
        return new Artifact(
                stamp, software.uri(), kind, values, Field.readAll(DECLARATIONS, body, Map.of()), Optional.empty());
    }

    Artifact uploaded(Content received) {
        checkDeclared("size", Long.toString(received.size()));
        checkDeclared("sha256sum", received.sha256());
        if (!received.md5().isEmpty()) {
            checkDeclared("md5sum", received.md5());
        }
        return new Artifact(stamp, softwareUri, kind, values, declared, Optional.of(received));
    }

    private void checkDeclared(String field, String actual) {
        if (!declared.getOrDefault(field, actual).equalsIgnoreCase(actual)) {
            throw Refusal.invalid("The " + field + " of " + name() + " is " + actual + ", not " + declared.get(field));
        }
    }

    String name() {
        return values.get("name");
    }

    long size() {
        return content.map(Content::size).orElse(0L);
    }

    boolean awaitsUpload() {
        return content.isEmpty() && kind != ArtifactKind.OS_PACKAGE;
    }

    Xml toXml(Settings settings) {
        String uri = softwareUri + "/artifacts/" + stamp.id();
        String fileName = settings.has(Quirk.BINARY_URI_WITHOUT_NAME) ? "" : "/" + Urls.encodeSegment(name());
        Xml xml = stamp.begin(Xml.typed("softwareArtifact", kind.xsiType()));
        content.ifPresent(received -> received.addChecksumTo(xml, settings));
        return xml.add("size", content.isPresent() ? size() : Long.parseLong(declared.getOrDefault("size", "0")))
                .add("uploaded", content.isPresent())
                .add("uri", uri)
                .add("binaryUri", uri + "/bin" + fileName)
                .add("parentUri", softwareUri)
                .addAll(values);
    }

    ArtifactView view() {
        return new ArtifactView(
                stamp.idText(),
                kind.xsiType(),
                name(),
                values.getOrDefault("installLocation", ""),
                size(),
                content.map(Content::sha256).orElse(""),
                content.isPresent(),
                Map.copyOf(values));
    }
}
