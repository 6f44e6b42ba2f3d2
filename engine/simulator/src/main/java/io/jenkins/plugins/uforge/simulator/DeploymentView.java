package io.jenkins.plugins.uforge.simulator;

import java.util.Map;

/**
 * A deployment that the server still lists, and that therefore costs money.
 *
 * @param state {@code starting}, {@code running}, {@code on-fire} or {@code stopping}
 * @param settings the instance's fields, by the schema's names
 */
public record DeploymentView(
        String id, String name, String publishId, String state, String host, Map<String, String> settings) {}
