package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.legacy.OlderFingerprints;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredSystem;
import io.jenkins.plugins.uforge.engine.resources.image.Images;
import io.jenkins.plugins.uforge.engine.workflow.image.TemplateContents.Software;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Notes images in the markers of their templates, and tells what those notes say of an image later. */
record NotedImages(Session session) {
    /** Bounds the marker of a template that commands generate from for years. */
    private static final int MOST_FINGERPRINTS = 200;

    /** Notes an image that cannot be reused from this template. */
    void add(StoredTemplate template, String imageId, String format) throws IOException, InterruptedException {
        Marker marker = noting(template, imageId, format, "");
        if (!marker.equals(template.marker())) {
            new Templates(session).mark(template, marker);
        }
    }

    /** Notes an image of a template whose contents have just been read. */
    void add(TemplateContents contents, String imageId, String format, String fingerprint)
            throws IOException, InterruptedException {
        StoredTemplate template = contents.template();
        Marker marker = noting(template, imageId, format, fingerprint);
        if (!marker.equals(template.marker())) {
            new Templates(session)
                    .mark(
                            template,
                            marker,
                            contents.software().stream()
                                    .map(Software::component)
                                    .toList(),
                            contents.projects());
        }
    }

    /**
     * The template's marker with a note that this build returned an image. The caller has the template's lock.
     *
     * @param fingerprint empty unless the image was generated from this template, and may be reused
     */
    private Marker noting(StoredTemplate template, String imageId, String format, String fingerprint)
            throws IOException, InterruptedException {
        Marker before = template.requireMarker();
        // A later run's image takes the place of an earlier one of its format.
        Marker marker = before.returning(
                imageId, format, id -> session.recall(Activity.Kind.IMAGE, id).isPresent());
        if (!fingerprint.isEmpty()) {
            List<Map.Entry<String, String>> noted = new ArrayList<>(before.get(Marker.IMAGES));
            List<String> ids = noted.isEmpty() ? List.of() : new Images(session).idsOf(template.id());
            List<String> newest = ids.stream().limit(MOST_FINGERPRINTS).toList();
            noted.removeIf(it -> it.getKey().equals(imageId) || !newest.contains(it.getKey()));
            noted.add(0, Map.entry(imageId, fingerprint));
            marker = marker.with(Marker.IMAGES, noted);
        }
        return marker;
    }

    /** The components that are in an image; empty if that cannot be told. */
    Optional<List<Software>> softwareOf(StoredTemplate template, StoredSystem system, String imageId)
            throws IOException, InterruptedException {
        String noted = template.fingerprints().getOrDefault(imageId, "");
        Optional<List<Software>> software = OlderFingerprints.softwareOf(noted, template, session);
        if (software.isEmpty() && !noted.isEmpty()) {
            software = Optional.of(TemplateContents.read(new Templates(session), template, system))
                    .filter(contents -> new Fingerprint(session.client(), contents).covers(noted))
                    .map(TemplateContents::software);
        }
        return software;
    }

    /** Fails if this build has found an image of the template, and the template is no longer what that was made from. */
    void requireSameAsFound(TemplateContents contents) throws IOException, InterruptedException {
        StoredTemplate template = contents.template();
        boolean onlyFound = session.recall(Activity.Kind.TEMPLATE, template.id())
                .filter(seen -> seen.is(Activity.FOUND))
                .isPresent();
        Optional<Activity> image = session.recall(Activity.Kind.IMAGE).stream()
                .filter(seen -> onlyFound
                        && seen.is(Activity.FOUND)
                        && seen.templateId().equals(template.id()))
                .reduce((earlier, later) -> later);
        if (image.isPresent() && !isOriginOf(image.get().id(), contents)) {
            throw new UForgeException("The template " + template.label() + " may have been changed since image "
                    + image.get().id() + " was generated from it, so another image could hold something else."
                    + " Run the job that builds it, with this format too.");
        }
    }

    private boolean isOriginOf(String imageId, TemplateContents contents) throws IOException, InterruptedException {
        StoredTemplate template = contents.template();
        String noted = template.fingerprints().getOrDefault(imageId, "");
        if (noted.isEmpty()) {
            // If the template can have a fingerprint, the image lacks one because it changed during the generation.
            return !template.isShared() && !contents.doubt().isEmpty();
        }
        return new Fingerprint(session.client(), contents).covers(noted)
                || template.isShared() && OlderFingerprints.covers(noted, imageId, contents, session);
    }
}
