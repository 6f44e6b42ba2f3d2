package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.StoredImage;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** What the {@link Deleter} has deleted and what it has left, as a clean-up returns them. */
final class Deletions implements Serializable {
    private static final long serialVersionUID = 1L;

    final ArrayList<Template> templates = new ArrayList<>();
    final ArrayList<Image> images = new ArrayList<>();
    final ArrayList<Software> software = new ArrayList<>();
    final ArrayList<Kept> kept = new ArrayList<>();

    /** @param bytes those of its images */
    record Template(String id, String version, String serverVersion, List<String> imageIds, long bytes)
            implements Serializable {}

    record Kept(String id, String version, String serverVersion, String reason) implements Serializable {
        static Kept of(StoredTemplate template, String reason) {
            return new Kept(template.id(), template.version(), template.serverVersion(), reason);
        }
    }

    /** @param condition empty for a good image */
    record Image(String id, String templateId, String version, String format, String condition, long bytes)
            implements Serializable {
        static Image of(StoredImage image, String version) {
            return new Image(
                    image.id(),
                    image.template().id(),
                    version,
                    image.format(),
                    image.isGood() ? "" : image.condition(),
                    image.bytes());
        }
    }

    /**
     * @param templateId the template that it goes with; empty if none has it
     * @param uploadLock the lock that a build has while it fills this component
     */
    record Software(String id, String name, String version, String templateId, String uploadLock, long bytes)
            implements Serializable {
        static Software of(Components components, Element component, String templateId)
                throws IOException, InterruptedException {
            return new Software(
                    component.id(),
                    component.name(),
                    component.text("version"),
                    templateId,
                    components.uploadLockName(component),
                    components.size(component));
        }
    }

    /** Whether it has been deleted, or in a dry run would have been. */
    boolean hasTemplate(String id) {
        return templates.stream().anyMatch(it -> it.id.equals(id));
    }

    boolean hasSoftware(String id) {
        return software.stream().anyMatch(it -> it.id.equals(id));
    }

    long bytes() {
        return templates.stream().mapToLong(Template::bytes).sum()
                + images.stream().mapToLong(Image::bytes).sum()
                + software.stream().mapToLong(Software::bytes).sum();
    }

    Map<String, Serializable> result() {
        Map<String, Serializable> result = new LinkedHashMap<>();
        result.put("deleted", rows(templates, this::describe));
        result.put(
                "kept",
                rows(
                        kept,
                        it -> List.of(
                                "templateId",
                                it.id,
                                "version",
                                it.version,
                                "serverVersion",
                                it.serverVersion,
                                "reason",
                                it.reason)));
        result.put(
                "deletedImages",
                rows(
                        images,
                        it -> List.of(
                                "imageId",
                                it.id,
                                "templateId",
                                it.templateId,
                                "version",
                                it.version,
                                "format",
                                it.format,
                                "bytes",
                                it.bytes)));
        result.put(
                "deletedSoftware",
                rows(
                        softwareOf(""),
                        it -> List.of("softwareId", it.id, "name", it.name, "version", it.version, "bytes", it.bytes)));
        result.put("freedBytes", bytes());
        return result;
    }

    List<Software> softwareOf(String templateId) {
        return software.stream().filter(it -> it.templateId.equals(templateId)).toList();
    }

    private List<?> describe(Template template) {
        List<Software> its = softwareOf(template.id);
        return List.of(
                "templateId",
                template.id,
                "version",
                template.version,
                "serverVersion",
                template.serverVersion,
                "softwareIds",
                new ArrayList<>(its.stream().map(Software::id).toList()),
                "imageIds",
                new ArrayList<>(template.imageIds),
                "bytes",
                template.bytes + its.stream().mapToLong(Software::bytes).sum());
    }

    /** @param fields gives names and values in turn */
    private static <T> ArrayList<Map<Object, Object>> rows(List<T> things, Function<T, List<?>> fields) {
        ArrayList<Map<Object, Object>> rows = new ArrayList<>();
        for (T thing : things) {
            Map<Object, Object> row = new LinkedHashMap<>();
            for (Iterator<?> parts = fields.apply(thing).iterator(); parts.hasNext(); ) {
                row.put(parts.next(), parts.next());
            }
            rows.add(row);
        }
        return rows;
    }
}
