package io.jenkins.plugins.uforge.cli;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import java.util.Map;
import java.util.Optional;

/**
 * What stands in for Jenkins's credentials while a command runs.
 *
 * @param main the root password or the cloud's secret
 * @param byId the passwords of the image's users
 */
record Secrets(Optional<Credential> main, Map<String, Credential> byId) {
    static final Secrets NONE = new Secrets(Optional.empty(), Map.of());

    /** Finds the secrets that a command needs. */
    interface Source {
        Secrets read(Parameters given, Environment environment) throws UForgeException;
    }
}
