package io.jenkins.plugins.uforge.record;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.config.Endpoint;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** The variables that one successful step set, what it published, and where it ran. */
@Restricted(NoExternalUse.class)
public final class StepOutput {
    private final Endpoint endpoint;
    private final BranchPath position;
    private final TreeMap<String, String> variables;

    /** Null if there are none. */
    @CheckForNull
    private final ArrayList<String> publishIds;

    /** Null if it is not known. */
    @CheckForNull
    private final String stage;

    public StepOutput(
            Endpoint endpoint,
            BranchPath position,
            @CheckForNull String stage,
            Map<String, String> variables,
            List<String> publishIds) {
        this.stage = stage;
        this.endpoint = endpoint;
        this.position = position;
        this.variables = new TreeMap<>(variables);
        this.publishIds = publishIds.isEmpty() ? null : new ArrayList<>(publishIds);
    }

    public Endpoint endpoint() {
        return endpoint;
    }

    /** Empty if the step cleared the variable or did not set it. */
    public String value(String variable) {
        return variables.getOrDefault(variable, "");
    }

    public List<String> publishIds() {
        return publishIds == null ? List.of() : List.copyOf(publishIds);
    }

    Optional<String> stage() {
        return Optional.ofNullable(stage);
    }

    StepOutput orInStage(String otherwise) {
        return new StepOutput(endpoint, position, stage().orElse(otherwise), variables, publishIds());
    }

    StepOutput inheritedFrom(int buildNumber) {
        return new StepOutput(endpoint, position.inheritedFrom(buildNumber), stage, variables, publishIds());
    }

    BranchPath branchPath() {
        return position;
    }

    Set<String> names() {
        return Collections.unmodifiableSet(variables.keySet());
    }
}
