package io.jenkins.plugins.uforge.engine.templatefile.run;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Reporter;
import io.jenkins.plugins.uforge.engine.resources.UpdatePolicy;
import io.jenkins.plugins.uforge.engine.resources.catalogue.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.catalogue.PackageSearch;
import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredSystem;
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

/** Looks up a template file's names on the server. It only reads, and throws every problem at once. */
record Planner(Catalogue catalogue, TemplateFile.Summary summary, Problems problems) {
    Planner(UForgeClient client, TemplateFile.Summary summary) {
        // The summary's own list stays as it is, since a failure of the server has the planning start again.
        this(new Catalogue(client), summary, summary.problems().apart());
        problems.addAll(summary.problems());
    }

    Plan plan(BuilderChoice choice, Reporter reporter) throws IOException, InterruptedException {
        Stack stack = summary.stack();
        Stack.Os os = stack.os();
        Optional<StoredSystem> system =
                List.of(os.name(), os.version(), os.arch()).contains("")
                        ? Optional.empty()
                        : problems.check(os.line(), () -> system(os));
        Optional<StoredSystem.Profile> profile = Optional.empty();
        if (system.isPresent()) {
            profile = problems.check(
                    os.profile().line(),
                    () -> catalogue.profile(system.get(), os.profile().text()));
            new PackageCheck(new PackageSearch(catalogue.client(), system.get()), problems).check(stack);
            checkUpdateTo(stack, system.get());
        }
        BuilderPlanner builders = new BuilderPlanner(catalogue, problems);
        List<Plan.Target> targets = new ArrayList<>();
        for (BuilderSpec builder : choice.among(summary.builders(), new BuilderTypes(catalogue), problems)) {
            builders.plan(builder, system.filter(StoredSystem::isWindows).isPresent(), stack.sized())
                    .ifPresent(targets::add);
        }
        // A warning often explains an error, as a placeholder does that was not filled.
        problems.warnings().forEach(warning -> reporter.warn(Text.oneLine(warning)));
        problems.throwIfAny();
        StoredSystem found = system.orElseThrow();

        return new Plan(
                stack.name(),
                stack.version(),
                found.label(),
                found.isWindows(),
                Map.of(
                        "name", found.name(),
                        "version", isMilestone(os, found) ? os.version() : found.version(),
                        "arch", found.arch(),
                        "profile", profile.orElseThrow().name()),
                summary.content(),
                targets,
                stack.sshKeys(),
                isMilestone(os, found)
                        ? UpdatePolicy.DATE
                        : UpdatePolicy.of(stack.updateTo().text()),
                stack.blankRootPassword());
    }

    /** A minor release that the server has only as a milestone stands for a date. */
    private static boolean isMilestone(Stack.Os os, StoredSystem system) {
        return !system.version().equalsIgnoreCase(os.version());
    }

    private void checkUpdateTo(Stack stack, StoredSystem system) {
        Stack.Located updateTo = stack.updateTo();
        if (UpdatePolicy.isWord(updateTo.text()) && system.isWindows()) {
            problems.add(updateTo.line(), UpdatePolicy.NOT_ON_WINDOWS);
        } else if (UpdatePolicy.isWord(updateTo.text()) && isMilestone(stack.os(), system)) {
            problems.add(
                    updateTo.line(),
                    "The version " + stack.os().version()
                            + " stands for the packages of one date. Remove 'updateTo', or give the version "
                            + system.version() + ".");
        }
    }

    /** A minor release such as 7.6 may be only a milestone of the listed 7, which the import resolves. */
    private StoredSystem system(Stack.Os os) throws IOException, InterruptedException {
        List<String> versions = Names.matching(os.name(), catalogue.systems(), StoredSystem::name).stream()
                .map(StoredSystem::version)
                .toList();
        String listed = versions.stream()
                .filter(version -> (os.version() + ".").startsWith(version + "."))
                .max(Comparator.comparing(String::length))
                .orElse(os.version());
        return catalogue.system(os.name(), listed, os.arch());
    }
}
