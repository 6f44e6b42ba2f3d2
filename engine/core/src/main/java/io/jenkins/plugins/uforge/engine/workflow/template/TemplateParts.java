package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.InstallProfiles;
import io.jenkins.plugins.uforge.engine.resources.InstallProfiles.Accounts;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Meaning;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.StoredArtifact;
import io.jenkins.plugins.uforge.engine.resources.StoredComponent;
import io.jenkins.plugins.uforge.engine.resources.StoredProject;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The lists that make up a template that is to be cloned, and the digests that show whether it has changed. Markers hold
 * two of those, so what goes into them must stay as it is.
 */
public record TemplateParts(
        Templates templates,
        Element template,
        List<Element> packages,
        List<StoredComponent> software,
        List<StoredProject> projects,
        List<StoredArtifact> bootScripts) {
    public static TemplateParts read(Templates templates, Element template, boolean windows)
            throws IOException, InterruptedException {
        return new TemplateParts(
                templates,
                template,
                windows ? List.of() : templates.packages(template),
                templates.software(template.id()),
                templates.projects(template.id()),
                templates.bootScripts(template.id()));
    }

    /** A digest of each list, by a name that is fit for messages. */
    Map<String, String> digests() {
        return new TreeMap<>(Map.of(
                "packages", Meaning.ofAll(packages.stream().map(TemplateParts::packageKey)),
                "software", Meaning.ofAll(software.stream().map(StoredComponent::key)),
                "catalogue projects", Meaning.ofAll(projects.stream().map(StoredProject::key)),
                "boot scripts", Meaning.ofAll(bootScripts.stream().map(StoredArtifact::key))));
    }

    /** A short digest of the lists and the settings, and if so asked of the package date. */
    public String digestAsImported(boolean withDate) throws IOException, InterruptedException {
        List<String> all = new ArrayList<>(digests().values());
        all.add(meaning(InstallProfiles.read(templates, template)));
        PackageDate.of(template).filter(date -> withDate).ifPresent(date -> all.add(date.toString()));
        return Digests.ofParts(all).substring(0, 8);
    }

    /**
     * A hash of everything in it that shapes an image, but for its package date. While that stays the same, the images of
     * its clones can be reused.
     */
    String digestAsBase() throws IOException, InterruptedException {
        UForgeClient client = templates.client();
        Element settings = InstallProfiles.read(templates, template);
        Element osProfile = client.get(templates.osProfile(template));
        List<String> facts = origin(settings);
        facts.add("system " + template.idAt("distributionUri") + " " + osProfile.idAt("standardProfileUri") + " "
                + osProfile.flag("excludeDocs") + " " + template.idAt("oasPackageUri"));
        template.all("confMgmtPlatformUris/uri").forEach(uri -> facts.add(Element.relative(uri.text())));
        facts.add("settings " + hash(settings));
        // Hashed passwords count too. Each is keyed, since the digest is public and must not allow guessing.
        Stream.concat(settings.all("rootUser").stream(), Accounts.USERS.of(settings).stream())
                .filter(user -> !user.flag("disablePasswordLogin"))
                .map(user -> "password " + user.name() + " " + client.keyedDigest(user.text("password")))
                .forEach(facts::add);
        packages.forEach(pkg -> facts.add("package " + packageKey(pkg)));
        Meaning meaning = new Meaning(client::keyedDigest);
        projects.forEach(project -> facts.add("project " + project.digestAsBase(meaning)));
        bootScripts.forEach(script -> facts.add("boot script " + script.digestAsBase(meaning)));
        for (StoredComponent component : software) {
            String place = "software " + component.id() + " ";
            facts.add(place + component.digestAsBase(meaning));
            new Components(client).artifacts(component.id()).forEach(it -> facts.add(place + it.digestAsBase(meaning)));
        }
        return Meaning.ofAll(facts.stream()).substring(0, 16);
    }

    /** Its identity and time of change, to cover what the server hides, such as passwords. */
    private List<String> origin(Element settings) {
        List<String> facts = new ArrayList<>();
        Marker marker = Marker.of(template);
        // Any build may have changed a shared import, so like someone's own template it counts by its ID.
        if (!marker.isPresent()
                || marker.has(Marker.CONTENT) && StoredTemplate.of(template).isShared()) {
            facts.add("template " + template.id());
        }
        Element root = settings.child("rootUser");
        boolean hidesPassword =
                root.flag("passwordAuto") && !root.flag("disablePasswordLogin") && !root.has("password");
        if (marker.isPresent()) {
            facts.add("content " + marker.get(Marker.CONTENT));
            facts.add("root " + marker.get(Marker.ROOT));
            facts.add("base " + marker.get(Marker.BASE));
        } else if (hidesPassword) {
            facts.add("changed " + Templates.label(template) + template.text("revision") + template.text("lastModified")
                    + settings.text("lastModified"));
        }
        return facts;
    }

    private String hash(Element element) {
        return meaning(element.without("description"));
    }

    private String meaning(Element element) {
        return new Meaning(templates.client()::keyedDigest).of(element);
    }

    /** Unless it is pinned, a package's version follows from the date, whichever build was added. */
    private static String packageKey(Element pkg) {
        return key(pkg, "name", "arch") + (pkg.flag("sticky") ? " " + key(pkg, "epoch", "version", "release") : "");
    }

    private static String key(Element item, String... fields) {
        return Stream.of(fields)
                .map(item::text)
                .collect(Collectors.joining(" "))
                .toLowerCase(Locale.ROOT);
    }
}
