package io.jenkins.plugins.uforge.engine.inventory;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.jenkins.plugins.uforge.engine.client.ServerUrl;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Inventory;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;

/** An image's inventory as a CycloneDX 1.5 document in JSON. */
public final class Sbom {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final String IMAGE_REF = "image";
    private static final String SYSTEM_REF = "operating-system";

    private Sbom() {}

    /**
     * The serial number stands for the image, so it is the same whichever build or command writes the document.
     *
     * @param recorded the time to give if the image's row does not say when it was created
     */
    public static String of(URI server, Activity image, Inventory inventory, Instant recorded) throws IOException {
        String templateName = image.details().getOrDefault("templateName", "");
        String created = image.details().getOrDefault("created", "");
        Instant built = created.isEmpty() ? recorded : Instant.parse(created);
        UUID serial = UUID.nameUUIDFromBytes((ServerUrl.normalForm(server) + " " + image.id()).getBytes(UTF_8));
        ScannerNames system = ScannerNames.of(inventory.system(), inventory.systemVersion());
        // By bom-ref, since the schema refuses a repeated one.
        Map<String, ObjectNode> packages = new LinkedHashMap<>();
        for (Inventory.OsPackage pkg : inventory.packages()) {
            String purl = purl(system, pkg);
            packages.put(
                    purl,
                    component("library", pkg.name())
                            .put("version", Versions.label(pkg))
                            .put("purl", purl));
        }
        Map<String, ObjectNode> files = new LinkedHashMap<>();
        inventory.files().forEach(file -> files.put("file:" + file.softwareId() + ":" + file.path(), file(file)));

        ObjectNode bom = JSON.createObjectNode()
                .put("bomFormat", "CycloneDX")
                .put("specVersion", "1.5")
                .put("serialNumber", "urn:uuid:" + serial)
                .put("version", 1);
        ObjectNode root = component(
                        "application", templateName.isEmpty() ? "template " + image.templateId() : templateName)
                .put("bom-ref", IMAGE_REF)
                .put("version", image.id());
        property(root, "uforge:templateId", image.templateId());
        property(root, "uforge:format", image.name());
        bom.putObject("metadata")
                .put("timestamp", built.truncatedTo(ChronoUnit.SECONDS).toString())
                .set("component", root);

        ArrayNode components = bom.putArray("components").add(system(system, inventory));
        packages.forEach((ref, component) -> components.add(component.put("bom-ref", ref)));
        files.forEach((ref, component) -> components.add(component.put("bom-ref", ref)));
        ArrayNode dependencies = bom.putArray("dependencies");
        ArrayNode ofImage = dependencies
                .addObject()
                .put("ref", IMAGE_REF)
                .putArray("dependsOn")
                .add(SYSTEM_REF);
        files.keySet().forEach(ofImage::add);
        packages.keySet()
                .forEach(dependencies.addObject().put("ref", SYSTEM_REF).putArray("dependsOn")::add);

        return JSON.writerWithDefaultPrettyPrinter().writeValueAsString(bom);
    }

    /** Trivy reads the name, and Syft, which reads for Grype, lets its own properties override it. */
    private static ObjectNode system(ScannerNames system, Inventory inventory) {
        ObjectNode component = component("operating-system", system.family())
                .put("bom-ref", SYSTEM_REF)
                .put("version", system.version())
                .put("description", (inventory.system() + " " + inventory.systemVersion()).strip());
        property(component, "syft:distro:id", system.osReleaseId());
        property(component, "syft:distro:versionID", system.version());
        return component;
    }

    private static void property(ObjectNode component, String name, String value) {
        component.withArray("properties").addObject().put("name", name).put("value", value);
    }

    private static ObjectNode file(Inventory.UploadedFile file) {
        ObjectNode component = component("file", file.path()).put("group", file.software());
        if (file.sha256().matches("\\p{XDigit}{64}")) {
            component.withArray("hashes").addObject().put("alg", "SHA-256").put("content", file.sha256());
        }
        if (file.md5().matches("\\p{XDigit}{32}")) {
            component.withArray("hashes").addObject().put("alg", "MD5").put("content", file.md5());
        }
        return component;
    }

    private static ObjectNode component(String type, String name) {
        return JSON.createObjectNode().put("type", type).put("name", name);
    }

    /** Scanners match on this. A Debian epoch is part of the version, and an RPM's is a qualifier. */
    private static String purl(ScannerNames system, Inventory.OsPackage pkg) {
        boolean deb = system.usesDeb();
        return "pkg:" + (deb ? "deb" : "rpm") + "/" + encode(system.namespace()) + "/" + encode(pkg.name()) + "@"
                + encode(deb ? Versions.label(pkg) : Versions.withoutEpoch(pkg)) + "?"
                + (pkg.arch().isEmpty() ? "" : "arch=" + encode(pkg.arch()) + "&")
                + "distro=" + encode(system.osReleaseId() + "-" + system.version())
                + (deb || Versions.epoch(pkg).equals("0") ? "" : "&epoch=" + encode(pkg.epoch()));
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }
}
