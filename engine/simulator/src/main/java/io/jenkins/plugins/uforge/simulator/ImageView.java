package io.jenkins.plugins.uforge.simulator;

import java.util.List;

/**
 * A generation and its image.
 *
 * @param format the target format's name when it started
 * @param packages full names, with dependencies, as resolved by the template's package date
 * @param software what was attached when it started, each as name, a space and version
 */
public record ImageView(
        String id,
        String templateId,
        String format,
        JobState state,
        String requestXml,
        List<String> packages,
        List<String> software) {}
