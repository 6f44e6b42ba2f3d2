package io.jenkins.plugins.uforge.simulator;

import java.util.Map;

/**
 * A cloud account as stored.
 *
 * @param values by the schema's field names, secrets included; Google's key is decoded, under {@code certificate}
 */
public record AccountView(String id, String name, String platform, Map<String, String> values) {}
