package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.resources.image.StoredImage;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a user asks a clean-up to keep. Each branch of each owner counts on its own.
 *
 * @param allOwners whether other owners' templates and software are covered too
 * @param keep how many versions; {@link #ALL} if none is to go
 * @param keepImages how many good images of each format in each version; null if no image is to go on its own
 * @param keepDays for how long things stay beyond those numbers; 0 if age does not count
 */
record Retention(String name, boolean allOwners, int keep, @CheckForNull Integer keepImages, int keepDays)
        implements Serializable {
    static final String ALL_IMAGES_STAY = "every image stays without 'keepImages'";
    private static final int ALL = Integer.MAX_VALUE;

    static Retention from(Parameters parameters) throws UForgeException {
        String name = parameters.required("name");
        Integer keep = parameters.text("keep").isEmpty() ? null : parameters.count("keep", 0);
        Integer keepImages = parameters.text("keepImages").isEmpty() ? null : parameters.count("keepImages", 0);
        int keepDays = parameters.text("keepDays").isEmpty() ? 0 : parameters.count("keepDays", 1);
        boolean allOwners = parameters.flag("allOwners").orElse(false);
        if (keep != null || keepImages != null) {
            return new Retention(name, allOwners, keep == null ? ALL : keep, keepImages, keepDays);
        }
        if (keepDays == 0) {
            parameters.refuse(
                    "keep",
                    "Give 'keep' (how many versions stay), 'keepImages' (how many images) or 'keepDays' (for how long).");
        }
        // A job that has not run for a while must not lose its last image.
        return new Retention(name, allOwners, 1, 1, keepDays);
    }

    boolean keepsNothing() {
        return keep == 0 && keepDays == 0;
    }

    String whyAVersionStays() {
        return keep == ALL ? "every version stays without 'keep'" : "its version is among the " + keep + " to keep";
    }

    /**
     * Why each image stays that does so in one version of one branch, whatever its age, by its ID.
     *
     * @param counted its good images, from those of the latest build back
     * @param latest those that its latest build returned, which stay in any case
     */
    Map<String, String> staying(List<StoredImage> counted, List<String> latest) {
        // If no marker says what the latest build returned, the newest image stays in its place.
        boolean known = counted.stream().anyMatch(image -> latest.contains(image.id()));
        int allowed = keepImages == null ? ALL : Math.max(known ? 0 : 1, keepImages);
        String reason = keepImages == null ? ALL_IMAGES_STAY : "it is among the " + allowed + " latest of its format";
        Map<String, Integer> seen = new HashMap<>();
        Map<String, String> staying = new HashMap<>();
        latest.forEach(id -> staying.put(id, "the latest build returned it"));
        for (StoredImage image : counted) {
            if (seen.merge(image.formatKey(), 1, Integer::sum) <= allowed) {
                staying.putIfAbsent(image.id(), reason);
            }
        }
        return staying;
    }
}
