package io.jenkins.plugins.uforge.execution;

import hudson.Util;
import hudson.model.Cause;
import hudson.model.Run;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.operation.Builds;
import io.jenkins.plugins.uforge.record.AsSystem;
import io.jenkins.plugins.uforge.record.BranchPath;
import io.jenkins.plugins.uforge.record.BuildRecord;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import jenkins.model.Jenkins;

/** What this controller knows of a build, as seen from one of its steps, and of the other builds. */
record ControllerBuilds(Run<?, ?> run, Endpoint endpoint, BranchPath position) implements Builds {
    @Override
    public String controller() {
        return Digests.ofParts(List.of(Jenkins.get().getLegacyInstanceId())).substring(0, 6);
    }

    @Override
    public String number() {
        return Integer.toString(run.getNumber());
    }

    @Override
    public Optional<Instant> start() {
        return Optional.of(Instant.ofEpochMilli(run.getStartTimeInMillis()));
    }

    @Override
    public Role role() {
        return AsSystem.ask(() -> Branches.roleOf(run.getParent()));
    }

    @Override
    public boolean hasBranch(String name) {
        return AsSystem.ask(() -> Branches.existsBeside(run.getParent(), name));
    }

    @Override
    public List<String> lastSetUp(Collection<String> templateIds) {
        return AsSystem.ask(() -> lastSetUp(run, position, templateIds));
    }

    @Override
    public List<String> published() {
        return BuildRecord.peek(run).scope(position).on(endpoint).results().stream()
                .flatMap(step -> step.publishIds().stream())
                .toList();
    }

    @Override
    public Set<String> goodTemplates() {
        return GoodTemplates.on(endpoint);
    }

    private List<String> lastSetUp(Run<?, ?> build, BranchPath at, Collection<String> templateIds) {
        List<String> own = BuildRecord.peek(build).lastMade(at, endpoint, templateIds);
        if (!own.isEmpty()) {
            return own;
        }
        // Once a caller has ended, its template counts only if it is good.
        return Util.filter(build.getCauses(), Cause.UpstreamCause.class).stream()
                .<Run<?, ?>>map(Cause.UpstreamCause::getUpstreamRun)
                .filter(caller -> caller != null && caller.isBuilding())
                .flatMap(caller -> lastSetUp(caller, BranchPath.TOP, templateIds).stream())
                .toList();
    }
}
