package io.jenkins.plugins.uforge.simulator;

import java.util.Map;

/**
 * A publication.
 *
 * @param cloudId empty until it is complete, and for registries
 * @param settings the cloud's own fields, by the schema's names
 */
public record PublicationView(
        String id,
        String imageId,
        String account,
        JobState state,
        String cloudId,
        Map<String, String> settings,
        String requestXml) {}
