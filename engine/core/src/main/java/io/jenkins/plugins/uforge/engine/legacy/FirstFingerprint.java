package io.jenkins.plugins.uforge.engine.legacy;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.resources.ElementDigest;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.StoredArtifact;
import io.jenkins.plugins.uforge.engine.resources.StoredComponent;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredPackage;
import io.jenkins.plugins.uforge.engine.resources.profile.InstallProfiles;
import io.jenkins.plugins.uforge.engine.resources.profile.TimeZones;
import io.jenkins.plugins.uforge.engine.workflow.image.TemplateContents;
import io.jenkins.plugins.uforge.engine.workflow.image.TemplateContents.Software;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The fingerprint as release 1.0 computed it. Nothing that goes into this hash may change. */
record FirstFingerprint(UForgeClient client, PackageDate date, List<String> parts) {
    static final int LENGTH = 20;

    private static final Comparator<Element> ORDER = Comparator.comparing(Element::name)
            .thenComparing(it -> it.text("arch"))
            .thenComparing(it -> it.text("version"));

    private static final Pattern BOOKKEEPING =
            Pattern.compile("created|dbId|digest|lastModified|status|uploadedTime|uri|.*Uris?");

    /** What 1.0 would have noted for the same image. There are several, as it spelt some settings another way. */
    static Set<String> of(Templates templates, TemplateContents contents, Element request, PackageDate date)
            throws IOException, InterruptedException {
        UForgeClient client = templates.client();
        Element settings = client.get(new InstallProfiles(templates).resource(contents.template()));
        ElementDigest digest = new ElementDigest(client::keyedDigest);
        // Its hash did not cover a base, boot scripts, or users to which the server only links.
        if (contents.template().marker().has(Marker.BASE)
                || contents.template().bootScriptCount() > 0
                || !digest.of(settings).equals(contents.settings().digest(digest))) {
            return Set.of();
        }
        Stream<Element> utc = TimeZones.isUtc(settings.text("timezone"))
                ? Stream.of("UTC", "Etc/UTC", "GMT").map(zone -> settings.with("timezone", zone))
                : Stream.empty();
        return Stream.concat(Stream.of(settings), utc)
                .map(spelling -> new FirstFingerprint(client, date, new ArrayList<>(List.of("1")))
                        .hash(contents, spelling, request))
                .collect(Collectors.toSet());
    }

    private String hash(TemplateContents contents, Element settings, Element request) {
        add(request.with("targetFormat", request.child("targetFormat").inOrder(List.of("name", "format"))));
        parts.add(contents.template().marker().get(Marker.ROOT));
        addSystem(contents);
        Element root = settings.child("rootUser");
        add(root.flag("disablePasswordLogin") ? settings.with("rootUser", root.without("password")) : settings);
        contents.software().stream()
                .sorted(Comparator.comparing(it -> it.component().element(), ORDER))
                .forEach(this::addSoftware);
        return Digests.ofParts(parts).substring(0, LENGTH);
    }

    private void addSystem(TemplateContents contents) {
        Element template = contents.template().element();
        Element profile = contents.osProfile().element();
        parts.addAll(List.of(
                template.name(),
                contents.template().version(),
                template.text("distributionUri"),
                profile.name(),
                profile.text("standardProfileUri"),
                profile.text("excludeDocs")));
        if (contents.windows()) {
            return;
        }
        parts.add(date.instant().toString());
        contents.packages().stream()
                .sorted(Comparator.comparing(StoredPackage::element, ORDER))
                .forEach(pkg -> add(pkg.fieldsThatCount()));
    }

    private void addSoftware(Software software) {
        StoredComponent component = software.component();
        parts.add(component.verifiedContent());
        add(component
                .element()
                .with("version", component.givenVersion())
                .without("description", "revision", "size", "installedSize"));
        for (StoredArtifact artifact : software.artifacts().stream()
                .sorted(Comparator.comparing(StoredArtifact::place))
                .toList()) {
            add(artifact.element());
            if (!artifact.hasChecksum()) {
                parts.add(artifact.element().text("uploadedTime"));
            }
        }
    }

    private void add(Element element) {
        parts.add(element.text());
        for (String name : new TreeSet<>(element.names())) {
            if (!name.isEmpty() && !BOOKKEEPING.matcher(name).matches()) {
                for (Element child : element.all(name)) {
                    parts.add("<" + name);
                    add(
                            name.equals("password")
                                    ? Element.create().with("digest-of", client.keyedDigest(child.text()))
                                    : child);
                    parts.add(">");
                }
            }
        }
    }
}
