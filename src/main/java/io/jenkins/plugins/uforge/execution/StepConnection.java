package io.jenkins.plugins.uforge.execution;

import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.record.BranchPath;
import java.io.Serializable;

/** What ties an operation to its build. A running Pipeline stores it, so it holds names and no secret. */
final class StepConnection implements Serializable {
    private static final long serialVersionUID = 1L;

    final Endpoint endpoint;

    /** The credentials of a root password or a cloud secret; empty for none. */
    final String secretId;

    final BranchPath position;

    StepConnection(Endpoint endpoint, String secretId, BranchPath position) {
        this.endpoint = endpoint;
        this.secretId = secretId;
        this.position = position;
    }
}
