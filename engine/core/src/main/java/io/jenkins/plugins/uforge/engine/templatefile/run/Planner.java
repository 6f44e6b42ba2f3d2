package io.jenkins.plugins.uforge.engine.templatefile.run;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.PackageSearch;
import io.jenkins.plugins.uforge.engine.templatefile.pack.BuilderSpec;
import io.jenkins.plugins.uforge.engine.templatefile.pack.Stack;
import io.jenkins.plugins.uforge.engine.templatefile.pack.TemplateFile;
import io.jenkins.plugins.uforge.engine.templatefile.parse.Problems;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Looks up a template file's names on the server. It only reads, and throws every problem at once. */
final class Planner {
    private static final int MOST_SUGGESTIONS = 20;

    private final UForgeClient client;
    private final Catalogue catalogue;
    private final TemplateFile.Summary summary;
    private final Problems problems;
    private final List<String> warnings = new ArrayList<>();

    Planner(UForgeClient client, TemplateFile.Summary summary) {
        this.client = client;
        this.catalogue = new Catalogue(client);
        this.summary = summary;
        this.problems = summary.problems().copy();
    }

    Plan plan() throws IOException, InterruptedException {
        Stack stack = summary.stack();
        Stack.Os os = stack.os();
        Optional<Element> system = List.of(os.name(), os.version(), os.arch()).contains("")
                ? Optional.empty()
                : problems.check(os.line(), () -> system(os));
        Optional<Element> profile = Optional.empty();
        if (system.isPresent()) {
            profile = problems.check(
                    os.profile().line(),
                    () -> catalogue.profile(system.get(), os.profile().text()));
            checkPackages(system.get(), stack.packages());
        }
        BuilderPlanner builders = new BuilderPlanner(catalogue, problems, warnings);
        List<Plan.Target> targets = new ArrayList<>();
        for (BuilderSpec builder : summary.builders()) {
            builders.plan(builder, system.filter(Catalogue::isWindows).isPresent(), stack.sized())
                    .ifPresent(targets::add);
        }
        problems.throwIfAny();
        Element found = system.orElseThrow();
        String version = found.text("version");
        return new Plan(
                stack.name(),
                stack.version(),
                Catalogue.label(found),
                Map.of(
                        "name", found.name(),
                        "version", version.equalsIgnoreCase(os.version()) ? version : os.version(),
                        "arch", found.text("arch"),
                        "profile", profile.orElseThrow().name()),
                summary.content(),
                targets);
    }

    List<String> warnings() {
        return warnings;
    }

    /** A minor release such as 7.6 may be only a milestone of the listed 7, which the import resolves. */
    private Element system(Stack.Os os) throws IOException, InterruptedException {
        List<String> versions = Names.matching(os.name(), catalogue.systems(), Element::name).stream()
                .map(system -> system.text("version"))
                .toList();
        String listed = versions.stream()
                .filter(version -> (os.version() + ".").startsWith(version + "."))
                .max(Comparator.comparing(String::length))
                .orElse(os.version());
        return catalogue.system(os.name(), listed, os.arch());
    }

    private void checkPackages(Element system, List<Stack.Located> packages) throws IOException, InterruptedException {
        if (packages.isEmpty()) {
            return;
        }
        if (Catalogue.isWindows(system)) {
            problems.add(
                    packages.get(0).line(), "Windows has no packages. Remove 'pkgs', and put installers in a bundle.");
            return;
        }
        PackageSearch search = new PackageSearch(client, system);
        Set<String> known = search.find(
                        packages.stream().map(Stack.Located::text).distinct().toList())
                .keySet();
        int unknown = 0;
        for (Stack.Located pkg : packages) {
            if (!known.contains(pkg.text())) {
                problems.add(
                        pkg.line(),
                        ++unknown <= MOST_SUGGESTIONS
                                ? search.describeUnknown(List.of(pkg.text()))
                                : "Unknown package '" + pkg.text() + "'.");
            }
        }
    }
}
