package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.HandOut;
import io.jenkins.plugins.uforge.engine.resources.Images;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Slot;
import io.jenkins.plugins.uforge.engine.resources.StoredImage;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.workflow.image.TemplateContents.Software;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The images whose fingerprints a template's marker keeps, newest first: {@code images=ID:FINGERPRINT,...}. */
final class RememberedImages {
    private static final int MOST_KEPT = 16;

    private RememberedImages() {}

    /** Fingerprints by the IDs of their images. */
    static Map<String, String> of(Element template) {
        Map<String, String> fingerprints = new LinkedHashMap<>();
        Stream.of(Marker.of(template)
                        .map(it -> it.get(Marker.IMAGES))
                        .orElse("")
                        .split(","))
                .filter(entry -> entry.matches("\\d{1,19}:\\w+"))
                .map(entry -> entry.split(":"))
                .forEach(parts -> fingerprints.put(parts[0], parts[1]));
        return fingerprints;
    }

    /** The marker with one more image, and without those that no longer exist. */
    static Marker plus(Templates templates, TemplateContents contents, String imageId, String fingerprint)
            throws IOException, InterruptedException {
        Map<String, String> others = of(contents.template());
        others.values().removeIf(fingerprint::equals);
        others.remove(imageId);
        if (!others.isEmpty()) {
            others.keySet()
                    .retainAll(templates.images(contents.template().id()).stream()
                            .map(Element::id)
                            .toList());
        }
        Stream<String> entries = Stream.concat(Stream.of(Map.entry(imageId, fingerprint)), others.entrySet().stream())
                .map(entry -> entry.getKey() + ":" + entry.getValue());
        return contents.marker().with(Marker.IMAGES, entries.limit(MOST_KEPT).collect(Collectors.joining(",")));
    }

    /** Whether release 1.0 noted any of their images. */
    static boolean anyFromFirstRelease(List<Element> templates) {
        return templates.stream()
                .flatMap(template -> of(template).values().stream())
                .anyMatch(fingerprint -> fingerprint.length() == FirstFingerprint.LENGTH);
    }

    /** Of equal images, the one handed out last is best, since it is the likeliest to be published already. */
    static Optional<StoredImage> find(Session session, List<Element> siblings, Set<String> fingerprints)
            throws IOException, InterruptedException {
        Set<String> ids = new HashSet<>();
        List<Element> holders = new ArrayList<>();
        for (Element sibling : siblings) {
            Map<String, String> matches = of(sibling);
            matches.values().retainAll(fingerprints);
            if (ids.addAll(matches.keySet())) {
                holders.add(sibling);
            }
        }
        HandOut latest = HandOut.latest(siblings);
        return new Images(session)
                .of(holders).stream()
                        .filter(image -> image.isGood() && ids.contains(image.id()))
                        .min(Comparator.comparing(image -> !latest.has(image.id())));
    }

    /** The IDs of the components that are in an image; empty unless some sibling still has just those. */
    static Optional<List<String>> softwareOf(Templates templates, Element template, String imageId)
            throws IOException, InterruptedException {
        String noted = of(template).get(imageId);
        if (noted == null) {
            return Optional.empty();
        }
        Fingerprint fingerprint = new Fingerprint(templates.session().client());
        for (Element sibling :
                templates.siblings(Templates.nameOf(template), Slot.of(template).version())) {
            List<Software> software = Software.of(templates, sibling.id());
            if (fingerprint.hasSoftware(noted, software)) {
                return Optional.of(
                        software.stream().map(it -> it.component().id()).toList());
            }
        }
        return Optional.empty();
    }
}
