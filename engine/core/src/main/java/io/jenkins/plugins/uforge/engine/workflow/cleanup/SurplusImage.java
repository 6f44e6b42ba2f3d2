package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.HandOut;
import io.jenkins.plugins.uforge.engine.resources.Images;
import io.jenkins.plugins.uforge.engine.resources.Slot;
import io.jenkins.plugins.uforge.engine.resources.StoredImage;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An image that {@code keepImages} has no room for.
 *
 * @param spared why it stays all the same; empty if it does not
 */
record SurplusImage(
        String id, String templateId, String version, String format, String condition, long bytes, String spared)
        implements Serializable {
    static SurplusImage of(StoredImage image, String spared) {
        return new SurplusImage(
                image.id(),
                image.template().id(),
                Slot.of(image.template()).version(),
                image.format(),
                image.isGood() ? "" : image.condition(),
                image.bytes(),
                spared);
    }

    /** Why it must stay after all. A build may have taken it up since the survey. The caller has its template's lock. */
    Optional<String> protection(Session session, String name, Retention retention)
            throws IOException, InterruptedException {
        List<Element> siblings = new Templates(session).siblings(name, version);
        Images images = new Images(session);
        Optional<Element> image = session.client().find(images.resource(templateId, id));
        if (image.isEmpty()) {
            return Optional.empty();
        }
        if (HandOut.latest(siblings).has(id)) {
            return Optional.of(Protection.HANDED_OUT);
        }
        Element template = Element.create().with("dbId", templateId);
        return new Protection(session, retention).ofImage(images.complete(template, image.get()));
    }

    String label(String name) {
        return "image " + id + " (" + format + (condition.isEmpty() ? "" : ", " + condition) + ") of '" + name + "' "
                + version;
    }

    Map<String, Object> describe() {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("imageId", id);
        map.put("templateId", templateId);
        map.put("version", version);
        map.put("format", format);
        map.put("bytes", bytes);
        return map;
    }
}
