package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.HandOut;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Slot;
import io.jenkins.plugins.uforge.engine.resources.StoredImage;
import io.jenkins.plugins.uforge.engine.resources.TemplateSearch;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the image that a generation would only repeat, and notes a new one for later builds.
 *
 * @param options resolved
 * @param fingerprint of the template as it was before the generation; empty in case of doubt
 */
record ImageReuse(Session session, ImageOptions options, String fingerprint) {
    /** @param relatives all the templates of that name */
    Optional<StoredImage> find(TemplateContents contents, Element format, List<Element> relatives)
            throws IOException, InterruptedException {
        List<Element> siblings = new TemplateSearch(relatives)
                .siblings(Slot.of(contents.template()).version());
        Set<String> fingerprints = new HashSet<>(Set.of(fingerprint));
        if (RememberedImages.anyFromFirstRelease(siblings)) {
            fingerprints.addAll(FirstFingerprint.of(new Templates(session), contents, options.body(format)));
        }
        return RememberedImages.find(session, siblings, fingerprints);
    }

    /**
     * Notes in the marker that an image was handed out, and its fingerprint. The caller has the template's lock.
     *
     * @param order see {@link HandOut#order}
     */
    void note(String templateId, String imageId, long order) throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        Element template = templates.get(templateId);
        Marker marker = Marker.of(template).orElse(null);
        if (marker != null) {
            Marker noted = fingerprint.isEmpty()
                    ? marker
                    : withFingerprint(templates, template, imageId).orElse(marker);
            templates.mark(template, HandOut.of(template).plus(noted, session, order, imageId, options.format()));
        }
    }

    /** The server may read the template at any time during a generation, so it must be the same at both ends. */
    private Optional<Marker> withFingerprint(Templates templates, Element template, String imageId)
            throws IOException, InterruptedException {
        TemplateContents contents = TemplateContents.read(templates, template)
                .filter(it -> it.doubt().isEmpty())
                .orElse(null);
        if (contents == null) {
            return Optional.empty();
        }
        Element format = new Catalogue(session.client()).of(template).format(options.format());
        String now = new Fingerprint(session.client()).of(contents, options, format);
        boolean unchanged = fingerprint.length() == FirstFingerprint.LENGTH
                ? FirstFingerprint.of(templates, contents, options.body(format)).contains(fingerprint)
                : fingerprint.equals(now);
        return unchanged ? Optional.of(RememberedImages.plus(templates, contents, imageId, now)) : Optional.empty();
    }
}
