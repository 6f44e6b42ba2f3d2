package io.jenkins.plugins.uforge.engine.workflow.image;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.operation.Activity;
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
 * @param own whether the build that the user named made or reused it
 */
record FoundPublication(
        Publication publication, String cloudId, String location, boolean own, Overwritten overwritten) {
    /** @param recorded what the named build knows of it, which is more than a server may show; null if nothing */
    static FoundPublication of(
            Publication publication, @CheckForNull RecordedImage.Published recorded, Overwritten overwritten) {
        return new FoundPublication(
                publication,
                recorded == null ? publication.cloudId() : recorded.cloudId(),
                recorded == null || recorded.location().isEmpty() ? publication.location() : recorded.location(),
                recorded != null && recorded.own(),
                overwritten);
    }

    /**
     * Those that the user can mean. The newest stands for all that went to the same target.
     *
     * @param publications oldest first
     * @param onlyOwn whether no publication may take the place of the named build's own
     */
    static List<FoundPublication> choices(List<FoundPublication> publications, boolean onlyOwn) {
        Map<String, FoundPublication> byTarget = new LinkedHashMap<>();
        publications.stream()
                .filter(it -> it.overwritten != Overwritten.YES && (it.own || !onlyOwn))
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
        map.put("location", location);
        map.put("settings", publication.settings());
        map.put("overwritten", overwritten == Overwritten.YES);
        return map;
    }

    Activity activity(String templateId) {
        List<String> places =
                publication.target().map(PublishTarget::overwritableNames).orElse(List.of());
        String taken =
                overwritten == Overwritten.PERHAPS ? "perhaps" : Boolean.toString(overwritten == Overwritten.YES);
        Map<String, String> details = Map.ofEntries(
                Map.entry("imageId", publication.imageId()),
                Map.entry(
                        "platform",
                        publication.cloud().map(CloudType::platformName).orElse("")),
                Map.entry("cloudId", cloudId),
                Map.entry("location", location),
                Map.entry(Activity.PLACES, String.join(" ", places)),
                Map.entry(Activity.OVERWRITTEN, taken),
                Map.entry(Activity.FOUND, "true"));
        return Activity.succeeded(
                Activity.Kind.PUBLICATION,
                publication.id(),
                templateId,
                publication.accountName(),
                Duration.ZERO,
                details);
    }

    void log(Reporter reporter) {
        String label =
                "Publication " + publication.id() + " to " + PublishTarget.label(publication.accountName(), location)
                        + (cloudId.isEmpty() ? "" : " (cloud ID " + cloudId + ")");
        if (overwritten == Overwritten.NO) {
            reporter.log(label);
        } else {
            reporter.warn(label + (overwritten == Overwritten.YES ? " has" : " may have")
                    + " been overwritten by another image. Publish this image again before relying on it.");
        }
    }
}
