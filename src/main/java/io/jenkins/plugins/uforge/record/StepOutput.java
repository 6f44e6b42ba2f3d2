package io.jenkins.plugins.uforge.record;

import io.jenkins.plugins.uforge.config.Endpoint;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** The variables that one successful step set, and where it ran. */
@Restricted(NoExternalUse.class)
public final class StepOutput {
    private final Endpoint endpoint;
    private final BranchPath position;
    private final TreeMap<String, String> variables;

    public StepOutput(Endpoint endpoint, BranchPath position, Map<String, String> variables) {
        this.endpoint = endpoint;
        this.position = position;
        this.variables = new TreeMap<>(variables);
    }

    public Endpoint endpoint() {
        return endpoint;
    }

    /** Empty if the step cleared the variable or did not set it. */
    public String value(String variable) {
        return variables.getOrDefault(variable, "");
    }

    BranchPath position() {
        return position;
    }

    Set<String> names() {
        return Collections.unmodifiableSet(variables.keySet());
    }
}
