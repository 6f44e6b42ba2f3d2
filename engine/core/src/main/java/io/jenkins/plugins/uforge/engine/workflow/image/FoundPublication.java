package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Activity.Kind;
import io.jenkins.plugins.uforge.engine.operation.Reporter;
import io.jenkins.plugins.uforge.engine.targets.CloudType;
import io.jenkins.plugins.uforge.engine.workflow.image.PublicationHistory.Overwritten;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A successful publication of an image that {@link FindImage} has found.
 *
 * @param ofSource whether the build that the user named made or reused it
 */
record FoundPublication(Publication publication, String cloudId, boolean ofSource, Overwritten overwritten) {
    /**
     * Those that the user can mean. The named build's own come before others, and the newest stands for all that went
     * to the same target.
     *
     * @param publications oldest first
     */
    static List<FoundPublication> choices(List<FoundPublication> publications) {
        List<FoundPublication> standing = publications.stream()
                .filter(it -> it.overwritten != Overwritten.YES)
                .toList();
        boolean anyOfSource = standing.stream().anyMatch(FoundPublication::ofSource);
        Map<String, FoundPublication> byTarget = new LinkedHashMap<>();
        standing.stream()
                .filter(it -> it.ofSource || !anyOfSource)
                .forEach(it -> byTarget.put(
                        it.publication.target().map(PublishTarget::digest).orElse(it.publication.id()), it));
        return List.copyOf(byTarget.values());
    }

    Map<String, Object> describe() {
        Map<String, Object> map = new LinkedHashMap<>();
        map.put("imageId", publication.imageId());
        map.put("publishId", publication.id());
        map.put("cloudId", cloudId);
        map.put("account", publication.accountName());
        map.put("settings", publication.settings());
        map.put("overwritten", overwritten == Overwritten.YES);
        return map;
    }

    Activity activity(String templateId) {
        return Activity.succeeded(
                Kind.PUBLICATION,
                publication.id(),
                templateId,
                publication.accountName(),
                Duration.ZERO,
                Map.of(
                        "imageId",
                        publication.imageId(),
                        "platform",
                        publication.cloud().map(CloudType::platformName).orElse(""),
                        "cloudId",
                        cloudId,
                        Activity.FOUND,
                        "true"));
    }

    void log(Reporter reporter) {
        String label = "Publication " + publication.id() + " to '" + publication.accountName() + "'"
                + (cloudId.isEmpty() ? "" : " (cloud ID " + cloudId + ")");
        if (overwritten == Overwritten.NO) {
            reporter.log(label);
        } else {
            reporter.warn(label + (overwritten == Overwritten.YES ? " has" : " may have")
                    + " been overwritten by another image. Publish this image again before relying on it.");
        }
    }
}
