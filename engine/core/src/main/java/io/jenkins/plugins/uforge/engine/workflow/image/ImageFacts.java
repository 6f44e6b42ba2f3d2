package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Activity.Kind;
import io.jenkins.plugins.uforge.engine.operation.Variables;
import io.jenkins.plugins.uforge.engine.resources.Dates;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.image.StoredImage;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * What a step returns, sets and records about an image, whether it was generated, reused or found.
 *
 * @param format the name of the image's format, which the image itself may not have
 */
record ImageFacts(StoredImage image, String format) {
    Map<String, Serializable> result() {
        Map<String, Serializable> result = new LinkedHashMap<>();
        result.put("templateId", image.templateId());
        result.put("imageId", image.id());
        result.put("format", format);
        result.put("uri", image.uri());
        result.put("fileName", image.fileName());
        result.put("fileSize", image.fileSize());
        result.put("registeringName", image.registeringName());
        return result;
    }

    /** Clears the publication's variables, which belong to an earlier image. */
    Map<String, String> variables() {
        Map<String, String> variables = new LinkedHashMap<>();
        variables.put(Variables.IMAGE_ID, image.id());
        variables.put(Variables.REGISTERING_NAME, image.registeringName());
        variables.put(Variables.PUBLISH_ID, "");
        variables.put(Variables.CLOUD_ID, "");
        return variables;
    }

    /**
     * @param template any of the image's name and version
     * @param origin details on how the run came by the image
     */
    Activity activity(StoredTemplate template, Duration age, Map<String, String> origin) {
        Map<String, String> details = new HashMap<>(origin);
        details.putAll(Map.of(
                "fileName",
                image.fileName(),
                "size",
                Long.toString(image.fileSize()),
                "registeringName",
                image.registeringName(),
                "created",
                Dates.parse(image.created()).map(Instant::toString).orElse(""),
                "templateName",
                Text.oneLine(template.name()),
                "version",
                Text.oneLine(template.version())));
        return Activity.succeeded(Kind.IMAGE, image.id(), image.templateId(), format, age, details);
    }
}
