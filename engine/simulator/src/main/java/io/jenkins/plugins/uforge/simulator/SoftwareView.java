package io.jenkins.plugins.uforge.simulator;

import java.util.List;

/**
 * A software component as stored.
 *
 * @param installLocation its own, else its default one, else empty
 */
public record SoftwareView(
        String id,
        String name,
        String version,
        String description,
        String installLocation,
        List<ArtifactView> artifacts) {}
