package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.ElementDigest;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.StoredArtifact;
import io.jenkins.plugins.uforge.engine.resources.StoredComponent;
import io.jenkins.plugins.uforge.engine.resources.StoredProject;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredPackage;
import io.jenkins.plugins.uforge.engine.resources.profile.InstallProfile;
import io.jenkins.plugins.uforge.engine.resources.profile.InstallProfiles;
import io.jenkins.plugins.uforge.engine.resources.profile.OsProfile;
import io.jenkins.plugins.uforge.engine.resources.profile.OsProfiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The lists that make up a template that is to be cloned, and the digests that show whether it has changed. Markers hold the digests of imports and of bases, so what goes into those must not change.
 */
public record TemplateParts(
        Templates templates,
        StoredTemplate template,
        List<StoredPackage> packages,
        List<StoredComponent> software,
        List<StoredProject> projects,
        List<StoredArtifact> bootScripts) {
    public static TemplateParts read(Templates templates, StoredTemplate template, boolean windows)
            throws IOException, InterruptedException {
        return new TemplateParts(
                templates,
                template,
                windows ? List.of() : new OsProfiles(templates).packages(template),
                templates.software(template.id()),
                templates.projects(template.id()),
                templates.bootScripts(template.id()));
    }

    /** A digest of each list, by a name that is fit for messages. */
    Map<String, String> digests() {
        return new TreeMap<>(Map.of(
                "packages", ElementDigest.ofAll(packages.stream().map(StoredPackage::key)),
                "software", ElementDigest.ofAll(software.stream().map(StoredComponent::key)),
                "catalogue projects", ElementDigest.ofAll(projects.stream().map(StoredProject::key)),
                "boot scripts", ElementDigest.ofAll(bootScripts.stream().map(StoredArtifact::key))));
    }

    /** A short digest of the lists and the settings, and if so asked of the package date. */
    public String digestAsImported(boolean withDate) throws IOException, InterruptedException {
        List<String> all = new ArrayList<>(digests().values());
        all.add(new InstallProfiles(templates)
                .read(template)
                .digest(new ElementDigest(templates.client()::keyedDigest)));
        template.packageDate().filter(date -> withDate).ifPresent(date -> all.add(date.toString()));
        return Digests.ofParts(all).substring(0, 8);
    }

    /**
     * A hash of everything in it that shapes an image, but for its package date. While that stays the same, the images of
     * its clones can be reused.
     */
    String digestAsBase() throws IOException, InterruptedException {
        UForgeClient client = templates.client();
        InstallProfile settings = new InstallProfiles(templates).read(template);
        OsProfile osProfile = new OsProfiles(templates).read(template);
        List<String> facts = origin(settings);
        facts.add("system " + template.systemId() + " " + osProfile.standardProfileId() + " " + osProfile.excludesDocs()
                + " " + template.oasPackageId());
        facts.addAll(template.configurationPlatforms());
        facts.addAll(settings.factsAsBase(client::keyedDigest));
        packages.forEach(pkg -> facts.add("package " + pkg.key()));
        ElementDigest digest = new ElementDigest(client::keyedDigest);
        projects.forEach(project -> facts.add("project " + project.digestAsBase(digest)));
        bootScripts.forEach(script -> facts.add("boot script " + script.digestAsBase(digest)));
        for (StoredComponent component : software) {
            String place = "software " + component.id() + " ";
            facts.add(place + component.digestAsBase(digest));
            new Components(client).artifacts(component.id()).forEach(it -> facts.add(place + it.digestAsBase(digest)));
        }
        return ElementDigest.ofAll(facts.stream()).substring(0, 16);
    }

    /** Facts about where a template came from. They count in place of what the server hides, such as passwords. */
    private List<String> origin(InstallProfile settings) {
        List<String> facts = new ArrayList<>();
        Marker marker = template.marker();
        // A person's template may have been changed at any time, and so may an import that several builds shared.
        if (!marker.isPresent() || marker.has(Marker.CONTENT) && template.isShared()) {
            facts.add("template " + template.id());
        }

        if (marker.isPresent()) {
            facts.add("content " + marker.get(Marker.CONTENT));
            facts.add("root " + marker.get(Marker.ROOT));
            facts.add("base " + marker.get(Marker.BASE));
        } else if (settings.root().hidesPassword()) {
            facts.add("changed " + template.label() + template.revision() + settings.lastModified());
        }
        return facts;
    }
}
