package io.jenkins.plugins.uforge.engine.templatefile.pack;

import java.io.Serializable;
import java.util.Map;

/** A template file in the workspace, and the variables that fill it. */
public record FileInput(String file, Map<String, String> variables) implements Serializable {}
