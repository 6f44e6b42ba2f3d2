package io.jenkins.plugins.uforge.execution;

import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.record.Position;
import java.io.Serializable;

/** What ties an operation to its build. A running Pipeline stores it, so it holds names and no secret. */
final class Binding implements Serializable {
    private static final long serialVersionUID = 1L;

    final Endpoint endpoint;

    /** The credentials of a root password or a cloud secret; empty for none. */
    final String secretId;

    final Position position;

    Binding(Endpoint endpoint, String secretId, Position position) {
        this.endpoint = endpoint;
        this.secretId = secretId;
        this.position = position;
    }
}
