package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.TemplateHistory;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Finds the version of a base that a job means, also if it gives none. */
final class BaseVersion {
    private static final String KIND = "base template";

    private BaseVersion() {}

    /** @param version empty for that of the trunk's latest good build */
    static TemplateHistory resolve(Session session, String name, String version)
            throws IOException, InterruptedException {
        if (!version.isEmpty()) {
            return TemplateHistory.named(session, KIND, name, version);
        }
        List<TemplateHistory> exact = TemplateHistory.ofEachVersion(session, name);
        List<TemplateHistory> versions = exact.isEmpty() ? TemplateHistory.resembling(session, KIND, name) : exact;
        List<TemplateHistory> setUp = setUpByThisBuild(session, versions);
        List<TemplateHistory> meant = setUp.isEmpty() ? latestOnTheTrunk(versions) : setUp;
        if (meant.isEmpty()) {
            throw refusal("The trunk has no good build of the base template '" + name + "'.", versions);
        }
        if (meant.size() > 1) {
            throw refusal("The latest build of the base template '" + name + "' made several versions.", meant);
        }
        TemplateHistory chosen = meant.get(0);
        session.reporter()
                .log("No baseVersion is given, so the base is " + chosen + ", made by "
                        + chosen.required(session).get(0).maker(session));
        return chosen;
    }

    private static List<TemplateHistory> setUpByThisBuild(Session session, List<TemplateHistory> versions) {
        List<String> ids = session.builds()
                .lastSetUp(versions.stream()
                        .flatMap(it -> it.templates().stream())
                        .map(StoredTemplate::id)
                        .toList());
        return versions.stream()
                .filter(it -> ids.stream().anyMatch(id -> it.withId(id).isPresent()))
                .toList();
    }

    /** A copy that {@code keep} made is as old as its content, so patching an earlier version does not promote it. */
    private static List<TemplateHistory> latestOnTheTrunk(List<TemplateHistory> versions) {
        List<TemplateHistory> ofTheTrunk = versions.stream()
                .filter(it -> !it.isOfOneBranch() && !it.current().isEmpty())
                .toList();
        if (versions.size() == 1) {
            // A lone version need not be good: it may be a person's template, which no build has made.
            return ofTheTrunk;
        }
        TreeMap<Instant, List<TemplateHistory>> byStart = ofTheTrunk.stream()
                .filter(it -> it.isGood(it.current().get(0)))
                .collect(Collectors.groupingBy(
                        it -> it.current().get(0).contentStarted(), TreeMap::new, Collectors.toList()));
        return byStart.isEmpty() ? List.of() : byStart.lastEntry().getValue();
    }

    private static UForgeException refusal(String reason, List<TemplateHistory> choices) {
        return new UForgeException(reason + " Give 'baseVersion'. "
                + Names.choices(
                        "", choices.stream().map(TemplateHistory::version).toList()));
    }
}
