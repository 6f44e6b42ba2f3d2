package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.resources.HandOut;
import io.jenkins.plugins.uforge.engine.resources.StoredImage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What a user asks a clean-up to keep.
 *
 * @param keep how many versions; {@link #ALL} if none is to go
 * @param keepImages how many good images of each format in each version; null if no image is to go on its own
 */
record Retention(int keep, @CheckForNull Integer keepImages, boolean includePublished) {
    static final int ALL = Integer.MAX_VALUE;

    /** With an explicit 0 the user asks for the last good image to go too. */
    boolean keepsNothing() {
        return keep == 0;
    }

    /** The images of one version that are failed, cancelled, dry runs or too old. @param images newest first */
    List<StoredImage> surplus(List<StoredImage> images, HandOut latest) {
        if (keepImages == null) {
            return List.of();
        }
        // If no marker says what the latest build handed out, the newest image stays in its place.
        boolean known = images.stream().anyMatch(image -> latest.has(image.id()));
        int allowed = known ? keepImages : Math.max(1, keepImages);
        Map<String, Integer> seen = new HashMap<>();
        List<StoredImage> surplus = new ArrayList<>();
        for (StoredImage image : images) {
            boolean recent = image.isGood() && seen.merge(image.formatKey(), 1, Integer::sum) <= allowed;
            if (!recent && !latest.has(image.id()) && image.state() != State.RUNNING) {
                surplus.add(image);
            }
        }
        return surplus;
    }
}
