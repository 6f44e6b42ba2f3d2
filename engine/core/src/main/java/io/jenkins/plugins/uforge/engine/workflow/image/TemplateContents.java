package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.InstallProfiles;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * All that shapes a template's images, read from the server and not taken from what this build did. It holds
 * passwords, so it is never stored.
 */
record TemplateContents(
        Element template,
        Marker marker,
        boolean windows,
        Element osProfile,
        List<Element> packages,
        Element settings,
        List<Software> software,
        List<Element> projects) {
    /** An attached component with its files. */
    record Software(Element component, List<Element> artifacts) {
        static List<Software> of(Templates templates, String templateId) throws IOException, InterruptedException {
            Components components = new Components(templates.session().client());
            List<Software> software = new ArrayList<>();
            for (Element listed : templates.software(templateId)) {
                software.add(new Software(components.get(listed.id()), components.artifacts(listed.id())));
            }
            return software;
        }

        /** The hash of what we uploaded; empty if someone else did. */
        String content() {
            return Marker.of(component)
                    .filter(Marker::isReady)
                    .map(marker -> marker.get(Marker.CONTENT))
                    .orElse("");
        }

        static boolean hasChecksum(Element artifact) {
            return !(artifact.text("sha256sum") + artifact.text("md5sum")).isBlank();
        }
    }

    /** Empty unless we made the template. */
    static Optional<TemplateContents> read(Templates templates, Element template)
            throws IOException, InterruptedException {
        Marker marker = Marker.of(template).filter(Marker::isReady).orElse(null);
        if (marker == null) {
            return Optional.empty();
        }
        UForgeClient client = templates.session().client();
        boolean windows = Catalogue.isWindows(new Catalogue(client).systemOf(template));
        return Optional.of(new TemplateContents(
                template,
                marker,
                windows,
                client.get(templates.osProfile(template)),
                windows ? List.of() : templates.packages(template),
                InstallProfiles.read(templates, template),
                Software.of(templates, template.id()),
                templates.projects(template.id())));
    }

    int bootScriptCount() {
        return Math.max(
                template.all("bootScriptUris/uri").size(),
                template.all("bootScripts/bootScript").size());
    }

    /** Why the same contents might yet give another image; empty if they cannot. */
    String doubt() {
        if (!windows && PackageDate.of(template).isEmpty()) {
            return "the server does not tell the template's package date";
        }
        if (!marker.get(Marker.BASE).isEmpty()) {
            // The digest of the base covers what cannot be read here.
            return "";
        }
        boolean imported = !marker.get(Marker.CONTENT).isEmpty();
        if (bootScriptCount() > 0 && !imported
                || template.has("confMgmtPlatformUris/uri")
                || !template.text("oasPackageUri").isEmpty()
                || !projects.isEmpty()) {
            return "the template has catalogue projects, boot scripts or configuration management of its own";
        }
        return software.stream()
                .filter(it -> it.content().isEmpty() && !it.artifacts().stream().allMatch(Software::hasChecksum))
                .map(it -> "the server has no checksums for the software '"
                        + Text.oneLine(it.component().name()) + "'")
                .findFirst()
                .orElse("");
    }
}
