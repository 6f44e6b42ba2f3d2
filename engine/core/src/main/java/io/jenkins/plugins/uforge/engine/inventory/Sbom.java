package io.jenkins.plugins.uforge.engine.inventory;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Inventory;
import java.io.IOException;
import java.net.URLEncoder;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;

/** An image's inventory as a CycloneDX 1.5 document in JSON. */
public final class Sbom {
    private static final ObjectMapper JSON = new ObjectMapper();

    private Sbom() {}

    /** @param templateName empty if it is not known */
    public static String of(String templateName, Activity image, Inventory inventory, Instant built)
            throws IOException {
        ObjectNode bom = JSON.createObjectNode()
                .put("bomFormat", "CycloneDX")
                .put("specVersion", "1.5")
                .put("version", 1);
        ObjectNode metadata = bom.putObject("metadata")
                .put("timestamp", built.truncatedTo(ChronoUnit.SECONDS).toString());
        ArrayNode properties = metadata.putObject("component")
                .put("type", "application")
                .put("name", templateName.isEmpty() ? "template " + image.templateId() : templateName)
                .put("version", image.id())
                .putArray("properties");
        properties.addObject().put("name", "uforge:templateId").put("value", image.templateId());
        properties.addObject().put("name", "uforge:format").put("value", image.name());

        // The schema refuses a repeated component.
        Set<ObjectNode> components = new LinkedHashSet<>();
        components.add(component("operating-system", inventory.system()).put("version", inventory.systemVersion()));
        inventory
                .packages()
                .forEach(pkg -> components.add(component("library", pkg.name())
                        .put("version", Versions.label(pkg))
                        .put("purl", purl(inventory, pkg))));
        inventory.files().forEach(file -> components.add(file(file)));
        bom.putArray("components").addAll(components);
        return JSON.writerWithDefaultPrettyPrinter().writeValueAsString(bom);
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
    private static String purl(Inventory inventory, Inventory.OsPackage pkg) {
        String vendor = inventory.system().toLowerCase(Locale.ROOT).replaceAll("\\s+", "-");
        boolean deb = vendor.matches("debian|ubuntu");
        return "pkg:" + (deb ? "deb" : "rpm") + "/" + encode(vendor) + "/" + encode(pkg.name()) + "@"
                + encode(deb ? Versions.label(pkg) : Versions.withoutEpoch(pkg)) + "?"
                + (pkg.arch().isEmpty() ? "" : "arch=" + encode(pkg.arch()) + "&")
                + "distro=" + encode(vendor + "-" + inventory.systemVersion())
                + (deb || Versions.epoch(pkg).equals("0") ? "" : "&epoch=" + encode(pkg.epoch()));
    }

    private static String encode(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20");
    }
}
