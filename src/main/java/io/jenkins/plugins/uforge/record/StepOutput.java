package io.jenkins.plugins.uforge.record;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.config.Endpoint;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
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

    /** Null if it is not known. */
    @CheckForNull
    private final String stage;

    public StepOutput(
            Endpoint endpoint, BranchPath position, @CheckForNull String stage, Map<String, String> variables) {
        this.stage = stage;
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

    Optional<String> stage() {
        return Optional.ofNullable(stage);
    }

    StepOutput orInStage(String otherwise) {
        return new StepOutput(endpoint, position, stage().orElse(otherwise), variables);
    }

    StepOutput inheritedFrom(int buildNumber) {
        return new StepOutput(endpoint, position.inheritedFrom(buildNumber), stage, variables);
    }

    BranchPath branchPath() {
        return position;
    }

    Set<String> names() {
        return Collections.unmodifiableSet(variables.keySet());
    }
}
