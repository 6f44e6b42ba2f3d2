package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.resources.StoredImage;
import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What a user asks a clean-up to keep. Each branch of each owner counts on its own.
 *
 * @param allOwners whether other owners' templates and software are covered too
 * @param keep how many versions; {@link #ALL} if none is to go
 * @param keepImages how many good images of each format in each version; null if no image is to go on its own
 */
record Retention(String name, boolean allOwners, int keep, @CheckForNull Integer keepImages) implements Serializable {
    static final int ALL = Integer.MAX_VALUE;

    /**
     * The images that stay in one version of one branch.
     *
     * @param counted its good images, from those of the latest build back
     * @param latest those that its latest build returned, which stay in any case
     */
    Set<String> staying(List<StoredImage> counted, List<String> latest) {
        // If no marker says what the latest build returned, the newest image stays in its place.
        boolean known = counted.stream().anyMatch(image -> latest.contains(image.id()));
        int allowed = keepImages == null ? ALL : Math.max(known ? 0 : 1, keepImages);
        Map<String, Integer> seen = new HashMap<>();
        Set<String> staying = new HashSet<>(latest);
        for (StoredImage image : counted) {
            if (seen.merge(image.formatKey(), 1, Integer::sum) <= allowed) {
                staying.add(image.id());
            }
        }
        return staying;
    }
}
