package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.operation.Activity;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An image in the record of another build.
 *
 * @param publications that build's successful publications of it, by their IDs
 */
public record RecordedImage(String imageId, String templateId, String format, Map<String, Published> publications)
        implements Serializable {
    public RecordedImage {
        publications = Map.copyOf(publications);
    }

    /** @param own whether that build made or reused the publication, and did not merely find it */
    public record Published(String cloudId, String location, boolean own) implements Serializable {}

    /**
     * The images among what a build has done on one server, the one that it stands for last. An image that it only
     * looked at comes before any that it generated, reused or published.
     */
    public static List<RecordedImage> among(List<Activity> succeeded) {
        return succeeded.stream()
                .filter(it -> it.kind() == Activity.Kind.IMAGE)
                .sorted(Comparator.comparing(image ->
                        !image.is(Activity.FOUND) || of(image, succeeded).hasOwnPublication()))
                .map(image -> of(image, succeeded))
                .toList();
    }

    boolean hasOwnPublication() {
        return publications.values().stream().anyMatch(Published::own);
    }

    private static RecordedImage of(Activity image, List<Activity> succeeded) {
        Map<String, Published> publications = new HashMap<>();
        for (Activity it : succeeded) {
            Map<String, String> details = it.details();
            if (it.kind() == Activity.Kind.PUBLICATION && image.id().equals(details.get("imageId"))) {
                publications.put(
                        it.id(),
                        new Published(
                                details.getOrDefault("cloudId", ""),
                                details.getOrDefault("location", ""),
                                !it.is(Activity.FOUND)));
            }
        }
        return new RecordedImage(image.id(), image.templateId(), image.name(), publications);
    }
}
