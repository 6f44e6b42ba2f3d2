package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.Images;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.StoredImage;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Notes images in the markers of their templates, and tells what those notes say of an image later. */
record NotedImages(Session session) {
    /** Bounds the marker of a template that commands generate from for years. */
    private static final int MOST_FINGERPRINTS = 200;

    /**
     * Notes that this build returned an image. The caller has the template's lock.
     *
     * @param fingerprint empty unless the image was generated from this template, and may be reused
     */
    void add(Element template, String imageId, String format, String fingerprint)
            throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        Marker before = Templates.markerOf(template);
        String ownFormat = Marker.shortDigest(format);
        Map<String, String> returned = before.entries(Marker.RETURNED);
        // A later run's image takes the place of an earlier one of its format.
        returned.entrySet()
                .removeIf(it -> it.getValue().equals(ownFormat)
                        && session.recall(Activity.Kind.IMAGE, it.getKey()).isEmpty());
        Marker marker = before.withEntry(Marker.RETURNED, imageId, ownFormat, returned);
        if (!fingerprint.isEmpty()) {
            Map<String, String> others = before.entries(Marker.IMAGES);
            if (!others.isEmpty()) {
                others.keySet()
                        .retainAll(templates.images(template.id()).stream()
                                .sorted(Images.NEWEST_FIRST)
                                .map(Element::id)
                                .limit(MOST_FINGERPRINTS)
                                .toList());
            }
            marker = marker.withEntry(Marker.IMAGES, imageId, fingerprint, others);
        }
        if (!marker.equals(before)) {
            templates.mark(template, marker);
        }
    }

    /** The IDs of the components that are in an image; empty if that cannot be told. */
    Optional<List<String>> softwareOf(Element template, String imageId) throws IOException, InterruptedException {
        StoredTemplate stored = StoredTemplate.of(template);
        String noted = stored.fingerprints().getOrDefault(imageId, "");
        Optional<List<TemplateContents.Software>> software = Fingerprint.isOne(noted)
                ? Optional.of(TemplateContents.read(new Templates(session), template))
                        .filter(contents -> new Fingerprint(session.client()).covers(noted, contents))
                        .map(TemplateContents::software)
                : OlderFingerprints.softwareOf(session, stored, noted);
        return software.map(all -> all.stream().map(it -> it.component().id()).toList());
    }

    /** Fails if this build has found an image of the template, and the template is no longer what that was made from. */
    void requireSameAsFound(TemplateContents contents) throws IOException, InterruptedException {
        StoredTemplate template = StoredTemplate.of(contents.template());
        boolean onlyFound = session.recall(Activity.Kind.TEMPLATE, template.id())
                .filter(seen -> seen.is(Activity.FOUND))
                .isPresent();
        Optional<Activity> image = session.recall(Activity.Kind.IMAGE).stream()
                .filter(seen -> onlyFound
                        && seen.is(Activity.FOUND)
                        && seen.templateId().equals(template.id()))
                .reduce((earlier, later) -> later);
        if (image.isPresent() && !isOriginOf(image.get().id(), template, contents)) {
            throw new UForgeException("The template " + template.label() + " may have been changed since image "
                    + image.get().id() + " was generated from it, so another image could hold something else."
                    + " Run the job that builds it, with this format too.");
        }
    }

    private boolean isOriginOf(String imageId, StoredTemplate template, TemplateContents contents)
            throws IOException, InterruptedException {
        String noted = template.fingerprints().getOrDefault(imageId, "");
        if (noted.isEmpty()) {
            // Without a doubt, an image lacks a fingerprint because the template changed during its generation.
            return !template.isOlder() && !contents.doubt().isEmpty();
        }
        if (Fingerprint.isOne(noted)) {
            return new Fingerprint(session.client()).covers(noted, contents);
        }
        Element image = session.client().get(new Images(session).resource(template.id(), imageId));
        Element format = new Catalogue(session.client())
                .of(template.element())
                .format(new StoredImage(template.element(), image, Activity.State.SUCCEEDED).format());
        return new ImageReuse(session, contents, ImageOptions.echoedBy(image, format), format).isUnchangedSince(noted);
    }
}
