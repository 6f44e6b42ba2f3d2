package io.jenkins.plugins.uforge.record;

import java.io.Serializable;
import java.util.ArrayList;

/** {@link BranchPath} as release 1.0 stored it in a running Pipeline. */
final class Position implements Serializable {
    private static final long serialVersionUID = 1L;

    private final ArrayList<String> path = new ArrayList<>();

    private Position() {}

    private Object readResolve() {
        return new BranchPath(path);
    }
}
