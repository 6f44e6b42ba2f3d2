package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import com.fasterxml.jackson.databind.ObjectMapper;
import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What the {@link Deleter} has deleted and what it has left. A clean-up returns each record under its field names. */
final class Deletions implements Serializable {
    private static final long serialVersionUID = 1L;

    private static final ObjectMapper ROWS = new ObjectMapper();

    final ArrayList<Template> templates = new ArrayList<>();
    final ArrayList<Image> images = new ArrayList<>();
    final ArrayList<Kept> kept = new ArrayList<>();

    /** All of it, also that which went with a template. */
    final ArrayList<Software> software = new ArrayList<>();

    /** @param bytes those of its images and its software */
    record Template(
            String templateId,
            String version,
            String serverVersion,
            List<String> softwareIds,
            List<String> imageIds,
            long bytes)
            implements Serializable {
        Template with(Software its) {
            List<String> ids = Stream.concat(softwareIds.stream(), Stream.of(its.softwareId))
                    .toList();
            return new Template(templateId, version, serverVersion, ids, imageIds, bytes + its.bytes);
        }
    }

    record Image(String imageId, String templateId, String version, String format, long bytes)
            implements Serializable {}

    record Software(String softwareId, String name, String version, long bytes) implements Serializable {}

    record Kept(String templateId, String version, String serverVersion, String reason) implements Serializable {}

    void keep(StoredTemplate template, String reason) {
        kept.add(new Kept(template.id(), template.version(), template.serverVersion(), reason));
    }

    /** Notes a template or an image. The result says nothing of anything else. */
    void add(@CheckForNull Serializable row) {
        if (row instanceof Template template) {
            templates.add(template);
        } else if (row instanceof Image image) {
            images.add(image);
        }
    }

    /** @param templateId the template that it went with; empty if none had it */
    void add(Software component, String templateId) {
        software.add(component);
        templates.replaceAll(it -> it.templateId.equals(templateId) ? it.with(component) : it);
    }

    /** Whether it has been deleted, or in a dry run would have been. */
    boolean hasTemplate(String id) {
        return templates.stream().anyMatch(it -> it.templateId.equals(id));
    }

    long bytes() {
        return templates.stream().mapToLong(Template::bytes).sum()
                + images.stream().mapToLong(Image::bytes).sum()
                + softwareOfNoTemplate().stream().mapToLong(Software::bytes).sum();
    }

    Map<String, Serializable> result() {
        Map<String, Serializable> result = new LinkedHashMap<>();
        result.put("deleted", ROWS.convertValue(templates, ArrayList.class));
        result.put("kept", ROWS.convertValue(kept, ArrayList.class));
        result.put("deletedImages", ROWS.convertValue(images, ArrayList.class));
        result.put("deletedSoftware", ROWS.convertValue(softwareOfNoTemplate(), ArrayList.class));
        result.put("freedBytes", bytes());
        return result;
    }

    private List<Software> softwareOfNoTemplate() {
        return software.stream()
                .filter(it -> templates.stream().noneMatch(template -> template.softwareIds.contains(it.softwareId)))
                .toList();
    }
}
