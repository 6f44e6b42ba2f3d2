package io.jenkins.plugins.uforge.simulator;

import java.util.Map;

/**
 * An import of a template archive.
 *
 * @param entries the archive's files by name, in its order; a folder has size 0 and no trailing slash
 * @param templateText the content of {@code template.yml} or {@code template.json}
 * @param templateId of the template that it made; empty if it made none
 */
public record ImportView(String id, Map<String, SizeAndChecksums> entries, String templateText, String templateId) {}
