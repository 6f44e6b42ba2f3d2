package io.jenkins.plugins.uforge.record;

import io.jenkins.plugins.uforge.config.Endpoint;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** The results that come before one point of a build, oldest first. */
@Restricted(NoExternalUse.class)
public record Scope(List<StepOutput> results) {
    static Scope at(BranchPath branchPath, List<StepOutput> all) {
        return new Scope(all.stream()
                .filter(result -> !result.branchPath().isBeside(branchPath))
                .toList());
    }

    public Scope on(Endpoint endpoint) {
        return new Scope(results.stream()
                .filter(result -> result.endpoint().isSameServer(endpoint))
                .toList());
    }

    /** The results that gave a variable its latest value. There are several after branches that each set it have joined. */
    public List<StepOutput> latest(String variable) {
        List<StepOutput> setters = results.stream()
                .filter(result -> result.names().contains(variable))
                .toList();
        Set<String> seen = new HashSet<>();
        return latest(setters, 0)
                .filter(result -> !result.value(variable).isEmpty())
                .filter(result -> seen.add(result.endpoint().serverKey() + " " + result.value(variable)))
                .toList();
    }

    /** Every variable that has been set. One that was cleared, or that has several values, is empty. */
    Map<String, String> variables() {
        Map<String, String> variables = new TreeMap<>();
        results.stream().flatMap(result -> result.names().stream()).distinct().forEach(name -> {
            List<StepOutput> latest = latest(name);
            variables.put(name, latest.size() == 1 ? latest.get(0).value(name) : "");
        });
        return variables;
    }

    private static Stream<StepOutput> latest(List<StepOutput> candidates, int level) {
        if (candidates.isEmpty()) {
            return Stream.empty();
        }
        StepOutput last = candidates.get(candidates.size() - 1);
        if (last.branchPath().depth() == level) {
            return Stream.of(last);
        }
        String parallel = last.branchPath().parallel(level);
        Map<String, List<StepOutput>> byBranch = candidates.stream()
                .filter(result -> result.branchPath().depth() > level
                        && result.branchPath().parallel(level).equals(parallel))
                .collect(Collectors.groupingBy(
                        result -> result.branchPath().branch(level), LinkedHashMap::new, Collectors.toList()));
        return byBranch.values().stream().flatMap(branch -> latest(branch, level + 1));
    }
}
