package io.jenkins.plugins.uforge.execution;

import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.record.BranchPath;
import java.io.Serializable;

/** A name under which a running Pipeline may have stored {@link StepConnection}. Its program takes no aliases. */
final class Binding implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Endpoint endpoint;
    private final String secretId;
    private final BranchPath position;

    private Binding(Endpoint endpoint, String secretId, BranchPath position) {
        this.endpoint = endpoint;
        this.secretId = secretId;
        this.position = position;
    }

    private Object readResolve() {
        return new StepConnection(endpoint, secretId, position);
    }
}
