package io.jenkins.plugins.uforge.record;

import java.io.Serializable;
import java.util.ArrayList;

/** A name under which a running Pipeline may have stored {@link BranchPath}. Its program takes no aliases. */
final class Position implements Serializable {
    private static final long serialVersionUID = 1L;

    private final ArrayList<String> path = new ArrayList<>();

    private Position() {}

    private Object readResolve() {
        return new BranchPath(path);
    }
}
