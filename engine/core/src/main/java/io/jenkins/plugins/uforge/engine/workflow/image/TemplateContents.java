package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.StoredArtifact;
import io.jenkins.plugins.uforge.engine.resources.StoredComponent;
import io.jenkins.plugins.uforge.engine.resources.StoredProject;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredPackage;
import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredSystem;
import io.jenkins.plugins.uforge.engine.resources.profile.InstallProfile;
import io.jenkins.plugins.uforge.engine.resources.profile.InstallProfiles;
import io.jenkins.plugins.uforge.engine.resources.profile.OsProfile;
import io.jenkins.plugins.uforge.engine.resources.profile.OsProfiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/**
 * All that shapes a template's images, read from the server and not taken from what this build did. It holds
 * passwords, so it is never stored.
 */
public record TemplateContents(
        StoredTemplate template,
        StoredSystem system,
        OsProfile osProfile,
        List<StoredPackage> packages,
        InstallProfile settings,
        List<Software> software,
        List<StoredProject> projects) {
    /** An attached component with its files. */
    public record Software(StoredComponent component, List<StoredArtifact> artifacts) {
        public static List<Software> of(Templates templates, String templateId)
                throws IOException, InterruptedException {
            return withIds(
                    templates.client(),
                    templates.software(templateId).stream()
                            .map(StoredComponent::id)
                            .toList());
        }

        static List<Software> withIds(UForgeClient client, List<String> ids) throws IOException, InterruptedException {
            Components components = new Components(client);
            List<Software> software = new ArrayList<>();
            for (String id : ids) {
                software.add(new Software(components.get(id), components.artifacts(id)));
            }
            return software;
        }

        static List<String> idsOf(List<Software> software) {
            return software.stream().map(it -> it.component.id()).toList();
        }
    }

    static TemplateContents read(Templates templates, StoredTemplate template, StoredSystem system)
            throws IOException, InterruptedException {
        return new TemplateContents(
                template,
                system,
                new OsProfiles(templates).read(template),
                system.isWindows() ? List.of() : new OsProfiles(templates).packages(template),
                new InstallProfiles(templates).read(template),
                Software.of(templates, template.id()),
                templates.projects(template.id()));
    }

    public boolean windows() {
        return system.isWindows();
    }

    /** Why the same contents might yet give another image; empty if they cannot. */
    String doubt() {
        Marker marker = template.marker();
        if (!marker.isReady()) {
            return "the template was not made by this plugin";
        }
        if (!windows() && template.packageDate().isEmpty()) {
            return "the server does not tell the template's package date";
        }
        if (marker.has(Marker.BASE)) {
            // The digest of the base covers what cannot be read here.
            return "";
        }
        if (template.bootScriptCount() > 0 && !marker.has(Marker.CONTENT)
                || template.hasConfigurationManagement()
                || !projects.isEmpty()) {
            return "the template has catalogue projects, boot scripts or configuration management of its own";
        }
        return software.stream()
                .filter(it -> it.component().verifiedContent().isEmpty()
                        && !it.artifacts().stream().allMatch(StoredArtifact::hasChecksum))
                .map(it -> "the server has no checksums for the software '"
                        + Text.oneLine(it.component().name()) + "'")
                .findFirst()
                .orElse("");
    }
}
