package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.workflow.software.Artifact;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A hash of everything that shapes an image, read from the server and not from what this build did. Fields that we
 * do not know count too, and what cannot be told apart yields no fingerprint at all.
 */
final class Fingerprint {
    /** Changes whenever the hash would come to cover something else. */
    private static final String RECIPE = "1";

    private static final int LENGTH = 20;
    private static final int MOST_KEPT = 16;
    private static final Pattern BOOKKEEPING =
            Pattern.compile("created|dbId|digest|lastModified|status|uploadedTime|uri|.*Uris?");

    private final Templates templates;
    private final UForgeClient client;
    private final List<String> parts = new ArrayList<>(List.of(RECIPE));
    private String doubt = "";

    Fingerprint(Templates templates, Element template, Element request) throws IOException, InterruptedException {
        this.templates = templates;
        this.client = templates.session().client();
        Marker marker = Marker.of(template).filter(Marker::isReady).orElse(null);
        if (marker == null) {
            doubt = "the template was not made by this plugin";
            return;
        }
        add(request.with("targetFormat", request.child("targetFormat").inOrder(List.of("name", "format"))));
        parts.add(marker.get(Marker.ROOT));
        addSystem(template);
        Element settings = client.get(templates.installProfile(template));
        Element root = settings.child("rootUser");
        // The password behind a disabled login is random anew on each reset.
        add(root.flag("disablePasswordLogin") ? settings.with("rootUser", root.without("password")) : settings);
        for (Element software : sorted(templates.software(template.id()))) {
            addSoftware(software.id());
        }
        if (template.has("bootScriptUris/uri")
                || template.has("bootScripts/bootScript")
                || template.has("confMgmtPlatformUris/uri")
                || !template.text("oasPackageUri").isBlank()
                || !templates.projects(template.id()).isEmpty()) {
            doubt = "the template has catalogue projects, boot scripts or configuration management of its own";
        }
    }

    /** Why there is no fingerprint; empty if there is one. */
    String doubt() {
        return doubt;
    }

    /** Empty in case of doubt. */
    String value() {
        return doubt.isEmpty() ? Digests.ofParts(parts).substring(0, LENGTH) : "";
    }

    /** The IDs that a marker holds for a fingerprint, newest first. */
    static List<String> images(Marker marker, String fingerprint) {
        return entries(marker)
                .filter(entry -> entry.endsWith(":" + fingerprint))
                .map(entry -> entry.split(":")[0])
                .filter(id -> id.matches("\\d+"))
                .toList();
    }

    static Marker remember(Marker marker, String imageId, String fingerprint) {
        Stream<String> others = entries(marker).filter(entry -> !entry.endsWith(":" + fingerprint));
        return marker.with(
                Marker.IMAGES,
                Stream.concat(Stream.of(imageId + ":" + fingerprint), others)
                        .limit(MOST_KEPT)
                        .collect(Collectors.joining(",")));
    }

    private static Stream<String> entries(Marker marker) {
        return Stream.of(marker.get(Marker.IMAGES).split(",")).filter(entry -> !entry.isEmpty());
    }

    private void addSystem(Element template) throws IOException, InterruptedException {
        Element profile = client.get(templates.osProfile(template));
        parts.addAll(List.of(
                template.name(),
                template.text("version"),
                template.text("distributionUri"),
                profile.name(),
                profile.text("standardProfileUri"),
                profile.text("excludeDocs")));
        if (Catalogue.isWindows(new Catalogue(client).systemOf(template))) {
            return;
        }
        Optional<PackageDate> date = PackageDate.of(template);
        if (date.isEmpty()) {
            doubt = "the server does not tell the template's package date";
        }
        parts.add(date.map(it -> it.instant().toString()).orElse(""));
        // Unless it is pinned, a package's version follows from the date, whichever build was added.
        for (Element pkg : sorted(templates.packages(template))) {
            add(pkg.inOrder(
                    pkg.flag("sticky")
                            ? List.of("name", "arch", "epoch", "version", "release", "fullName")
                            : List.of("name", "arch")));
        }
    }

    private void addSoftware(String id) throws IOException, InterruptedException {
        Components components = new Components(client);
        Element component = components.get(id);
        String content = Marker.of(component)
                .filter(Marker::isReady)
                .map(marker -> marker.get(Marker.CONTENT))
                .orElse("");
        parts.add(content);
        add(component.without("description", "revision", "size", "installedSize"));
        List<Element> artifacts = new ArrayList<>(components.artifacts(id));
        artifacts.sort(Comparator.comparing(Artifact::place));
        for (Element artifact : artifacts) {
            add(artifact);
            if ((artifact.text("sha256sum") + artifact.text("md5sum")).isBlank()) {
                parts.add(artifact.text("uploadedTime"));
                if (content.isEmpty()) {
                    doubt = "the server has no checksums for the software '" + component.name() + "'";
                }
            }
        }
    }

    private void add(Element node) {
        parts.add(node.text());
        for (String name : new TreeSet<>(node.names())) {
            if (!name.isEmpty() && !BOOKKEEPING.matcher(name).matches()) {
                for (Element child : node.all(name)) {
                    parts.add("<" + name);
                    // The fingerprint is public, so it must not let anyone test guesses at a password.
                    add(
                            name.equals("password")
                                    ? Element.create().with("digest-of", client.keyedDigest(child.text()))
                                    : child);
                    parts.add(">");
                }
            }
        }
    }

    private static List<Element> sorted(List<Element> things) {
        return things.stream()
                .sorted(Comparator.comparing(Element::name)
                        .thenComparing(it -> it.text("arch"))
                        .thenComparing(it -> it.text("version")))
                .toList();
    }
}
