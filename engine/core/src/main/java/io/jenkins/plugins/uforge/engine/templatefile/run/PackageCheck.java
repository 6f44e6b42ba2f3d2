package io.jenkins.plugins.uforge.engine.templatefile.run;

import io.jenkins.plugins.uforge.engine.resources.catalogue.PackageSearch;
import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredPackage;
import io.jenkins.plugins.uforge.engine.templatefile.pack.Pin;
import io.jenkins.plugins.uforge.engine.templatefile.pack.Stack;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Problems;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Looks up a template file's packages, and the builds that it pins, in the system's repository. */
record PackageCheck(PackageSearch search, Problems problems) {
    private static final int MOST_SUGGESTIONS = 20;
    private static final int MOST_BUILDS_SHOWN = 8;

    void check(Stack stack) throws IOException, InterruptedException {
        if (search.system().isWindows()) {
            Stream.concat(
                            stack.packages().stream().map(Stack.Located::line),
                            stack.pins().stream().map(Pin::line))
                    .findFirst()
                    .ifPresent(line -> problems.add(
                            line, "Windows has no packages. Remove 'pkgs', and put installers in a bundle."));
            return;
        }
        List<Stack.Located> unknown = new ArrayList<>(stack.packages());
        Set<String> known = search.find(
                        unknown.stream().map(Stack.Located::text).distinct().toList())
                .keySet();
        unknown.removeIf(pkg -> known.contains(pkg.text()));
        for (Pin pin : stack.pins()) {
            if (!checkPin(pin)) {
                unknown.add(new Stack.Located(pin.names().get(0), pin.line()));
            }
        }
        for (int i = 0; i < unknown.size(); i++) {
            String name = unknown.get(i).text();
            problems.add(
                    unknown.get(i).line(),
                    i < MOST_SUGGESTIONS ? search.describeUnknown(List.of(name)) : "Unknown package '" + name + "'.");
        }
    }

    /** Tells whether the repository has a package of that name at all. */
    private boolean checkPin(Pin pin) throws IOException, InterruptedException {
        List<StoredPackage> builds = List.of();
        for (String name : pin.names()) {
            List<StoredPackage> named = search.builds(name);
            if (named.stream().anyMatch(pin::allows)) {
                return true;
            }
            builds = named.isEmpty() ? builds : named;
        }
        if (!builds.isEmpty()) {
            problems.add(
                    pin.line(),
                    "The repository of " + search.system().label() + " lacks the pinned package '"
                            + pin.label() + "'. Its latest builds of '"
                            + builds.get(0).name() + "' are "
                            + builds.stream()
                                    .sorted(StoredPackage.OLDEST_FIRST.reversed())
                                    .map(Pin::describe)
                                    .distinct()
                                    .limit(MOST_BUILDS_SHOWN)
                                    .collect(Collectors.joining(", "))
                            + ". Pin one of those, or give the name alone.");
        }
        return !builds.isEmpty();
    }
}
