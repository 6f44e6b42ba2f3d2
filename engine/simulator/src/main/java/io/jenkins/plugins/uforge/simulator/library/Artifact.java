package io.jenkins.plugins.uforge.simulator.library;

import io.jenkins.plugins.uforge.simulator.ArtifactView;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.SizeAndChecksums;
import io.jenkins.plugins.uforge.simulator.common.Refusal;
import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.common.Urls;
import io.jenkins.plugins.uforge.simulator.files.Digester;
import io.jenkins.plugins.uforge.simulator.files.StoredFile;
import io.jenkins.plugins.uforge.simulator.xml.Field;
import io.jenkins.plugins.uforge.simulator.xml.Xml;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * A file of a software component, or a boot script of a template.
 *
 * @param declared the size and checksums that the client announced, by field
 * @param upload present once it is uploaded
 */
public record Artifact(
        Identity identity,
        ArtifactKind kind,
        Map<String, String> values,
        Map<String, String> declared,
        Optional<Upload> upload) {
    public static final String DEFAULT_MODE = "755";
    public static final String DEFAULT_OWNER = "root:root";

    private static final List<Field> DECLARATIONS =
            List.of(Field.number("size"), Field.optional("sha256sum"), Field.optional("md5sum"));

    /**
     * What arrived.
     *
     * @param parentPath the folder artifact that holds it in the image; only imports make those
     */
    public record Upload(StoredFile file, boolean folder, Optional<String> parentPath) {}

    public static Artifact read(Identity identity, Xml body) {
        ArtifactKind kind = ArtifactKind.of(body);
        Map<String, String> values = Field.readAll(kind.fields(), body, Map.of());
        if (kind == ArtifactKind.BOOT_SCRIPT
                && !Set.of("firstboot", "everyboot").contains(values.get("bootType"))) {
            throw Refusal.invalid("bootType must be firstboot or everyboot");
        }
        if (values.get("name").contains("/")) {
            throw Refusal.invalid("An artifact's name is a file name, not a path: " + values.get("name"));
        }
        if (!values.getOrDefault("rights", DEFAULT_MODE).matches("0?[0-7]{1,4}")) {
            throw Refusal.invalid("rights must be an octal mode such as 644, not '" + values.get("rights") + "'");
        }
        return new Artifact(identity, kind, values, Field.readAll(DECLARATIONS, body, Map.of()), Optional.empty());
    }

    public Artifact uploaded(StoredFile file) {
        return uploaded(file, false, Optional.empty());
    }

    public Artifact uploaded(StoredFile file, boolean folder, Optional<String> parentPath) {
        SizeAndChecksums received = file.content();
        checkDeclared("size", Long.toString(received.size()));
        checkDeclared("sha256sum", received.sha256());
        if (!received.md5().isEmpty()) {
            checkDeclared("md5sum", received.md5());
        }
        return new Artifact(identity, kind, values, declared, Optional.of(new Upload(file, folder, parentPath)));
    }

    private void checkDeclared(String field, String actual) {
        if (!declared.getOrDefault(field, actual).equalsIgnoreCase(actual)) {
            throw Refusal.invalid("The " + field + " of " + name() + " is " + actual + ", not " + declared.get(field));
        }
    }

    /** As it was sent. */
    public String name() {
        return values.get("name");
    }

    /** A server probably names an RPM from its header. This one takes each for release 1, for any architecture. */
    public String listedName(Settings settings) {
        boolean renamed = upload.isPresent() && isInstalled() && !settings.has(Quirk.RPM_KEEPS_ITS_NAME);
        return renamed ? name().replaceFirst("(?<!\\.(noarch|x86_64|i.86))\\.rpm$", "-1.noarch.rpm") : name();
    }

    private Optional<SizeAndChecksums> content() {
        return upload.map(arrived -> arrived.file().content());
    }

    public long size() {
        return content().map(SizeAndChecksums::size).orElse(0L);
    }

    public boolean awaitsUpload() {
        return upload.isEmpty() && kind != ArtifactKind.OS_PACKAGE;
    }

    private boolean isPackage() {
        return kind == ArtifactKind.FILE && name().matches("(?i).*\\.(rpm|deb)");
    }

    /** Whether it is installed instead of copied. As in the vendor's interface, a package is unless told otherwise. */
    public boolean isInstalled() {
        return isPackage() && Boolean.parseBoolean(values.getOrDefault("install", "true"));
    }

    /** The folder of the image that it goes in. */
    public String folder(String ofSoftware) {
        return Optional.ofNullable(values.get("installLocation"))
                .or(() -> upload.flatMap(Upload::parentPath))
                .orElse(ofSoftware);
    }

    public Xml toXml(String softwareUri, Settings settings) {
        return addFields(Xml.typed("softwareArtifact", kind.xsiType()), softwareUri, "/artifacts/", settings);
    }

    public Xml toBootScriptXml(String templateUri, Settings settings) {
        return addFields(Xml.of("bootScript"), templateUri, "/bootscripts/", settings);
    }

    private Xml addFields(Xml xml, String parentUri, String collection, Settings settings) {
        String uri = parentUri + collection + identity.id();
        String fileName =
                settings.has(Quirk.BINARY_URI_WITHOUT_NAME) ? "" : "/" + Urls.encodeSegment(listedName(settings));
        identity.addTo(xml);
        content().ifPresent(received -> Digester.addChecksums(xml, received, settings));
        xml.add("size", upload.isPresent() ? size() : Long.parseLong(declared.getOrDefault("size", "0")))
                .add("uploaded", upload.isPresent())
                .add("uri", uri)
                .add("binaryUri", uri + "/bin" + fileName)
                .add("parentUri", parentUri);
        Map<String, String> shown = shown(settings);
        kind.fields().forEach(field -> xml.add(field.name(), shown.get(field.name())));
        return xml;
    }

    private Map<String, String> shown(Settings settings) {
        Map<String, String> shown = new HashMap<>(values);
        String listedName = listedName(settings);
        if (!listedName.equals(name())) {
            List.of("name", "fullName", "origName").forEach(field -> shown.put(field, listedName));
        }
        if (!settings.has(Quirk.INSTALL_AS_SENT) && !isPackage()) {
            shown.put("install", "true");
        }
        if (settings.has(Quirk.DEFAULTS_SPELT_OUT)) {
            shown.putIfAbsent("rights", DEFAULT_MODE);
            shown.putIfAbsent("ownerGroup", DEFAULT_OWNER);
        }
        if (settings.has(Quirk.INSTALL_LOCATION_OMITTED)) {
            shown.remove("installLocation");
        } else if (settings.has(Quirk.INSTALL_LOCATION_WITH_NAME)) {
            shown.computeIfPresent(
                    "installLocation", (field, folder) -> folder.replaceFirst("/$", "") + "/" + listedName);
        }
        return shown;
    }

    public ArtifactView view() {
        return new ArtifactView(
                identity.idText(),
                kind.xsiType(),
                name(),
                values.getOrDefault("installLocation", ""),
                size(),
                content().map(SizeAndChecksums::sha256).orElse(""),
                upload.isPresent(),
                Map.copyOf(values));
    }
}
