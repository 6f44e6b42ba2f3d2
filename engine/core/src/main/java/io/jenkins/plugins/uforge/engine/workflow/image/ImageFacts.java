package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Activity.Kind;
import io.jenkins.plugins.uforge.engine.operation.Variables;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import java.io.Serializable;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a step returns, sets and records about an image, whether it was generated, reused or found.
 *
 * @param template any of the image's name and version
 * @param holderId the template that the image is filed under
 */
record ImageFacts(StoredTemplate template, String holderId, String id, String format, Element image) {
    private String fileName() {
        return Text.oneLine(image.text("fileName"));
    }

    private String registeringName() {
        return Text.oneLine(image.text("registeringName"));
    }

    long size() {
        return image.number("fileSize", 0);
    }

    Map<String, Serializable> result() {
        Map<String, Serializable> result = new LinkedHashMap<>();
        result.put("templateId", holderId);
        result.put("imageId", id);
        result.put("format", format);
        result.put("uri", image.uri());
        result.put("fileName", fileName());
        result.put("fileSize", size());
        result.put("registeringName", registeringName());
        return result;
    }

    /** Clears the publication's variables, which belong to an earlier image. */
    Map<String, String> variables() {
        Map<String, String> variables = new LinkedHashMap<>();
        variables.put(Variables.IMAGE_ID, id);
        variables.put(Variables.REGISTERING_NAME, registeringName());
        variables.put(Variables.PUBLISH_ID, "");
        variables.put(Variables.CLOUD_ID, "");
        return variables;
    }

    /** @param origin details on how the run came by it */
    Activity activity(Duration age, Map<String, String> origin) {
        Map<String, String> details = new HashMap<>(origin);
        details.putAll(Map.of(
                "fileName", fileName(),
                "size", Long.toString(size()),
                "registeringName", registeringName(),
                "templateName", Text.oneLine(template.name()),
                "version", Text.oneLine(template.version())));
        return Activity.succeeded(Kind.IMAGE, id, holderId, format, age, details);
    }
}
