package io.jenkins.plugins.uforge.engine.faults;

import static org.junit.Assert.assertFalse;

import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.SimulatorBuilder;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Steps of consecutive builds, on a server that starts empty. Between them the scenarios use every operation. */
final class Scenario {
    final String name;
    final List<Step> steps = new ArrayList<>();

    private final List<Quirk> quirks = new ArrayList<>();
    private final List<Probe> probes = new ArrayList<>();
    private final List<Action> pending = new ArrayList<>();
    private UnaryOperator<SimulatorBuilder> server = UnaryOperator.identity();

    /** @param before what happens, undisturbed, between the previous step and this one */
    record Step(String name, List<Action> before, Recipe recipe, boolean fails) {}

    interface Recipe {
        Operation make(Play play) throws Exception;
    }

    interface Action {
        void perform(Play play) throws Exception;
    }

    interface Probe {
        Object read(Play play) throws Exception;
    }

    Scenario(String name) {
        this.name = name;
    }

    /** The scenarios of the areas, or with the names, that the system property {@code sweep} lists; else all. */
    static List<Scenario> chosen() {
        Map<String, List<Scenario>> areas = new TreeMap<>(Map.of(
                "templates",
                TemplateScenarios.all(),
                "software",
                SoftwareScenarios.all(),
                "images",
                ImageScenarios.all(),
                "template-files",
                TemplateFileScenarios.all(),
                "machines",
                MachineScenarios.all(),
                "check",
                CheckScenarios.all(),
                "packages",
                PackageScenarios.all(),
                "accounts",
                AccountScenarios.all()));
        List<String> wanted = List.of(System.getProperty("sweep", "").split(","));
        List<Scenario> chosen = new ArrayList<>();
        areas.forEach((area, scenarios) -> scenarios.stream()
                .filter(it -> !isLimited() || wanted.contains(area) || wanted.contains(it.name))
                .forEach(chosen::add));
        assertFalse("No scenario or area is called " + wanted + ". Areas: " + areas.keySet(), chosen.isEmpty());
        return chosen;
    }

    static boolean isLimited() {
        return System.getProperty("sweep") != null;
    }

    /** Starts a server whose jobs last a few polls, and leaves just two small files in the workspace. */
    static void stage(Rig rig, Quirk... quirks) throws IOException {
        stage(rig, server -> server.quirks(quirks));
    }

    private static void stage(Rig rig, UnaryOperator<SimulatorBuilder> settings) throws IOException {
        rig.reset();
        rig.start(server -> settings.apply(
                server.jobDuration(Duration.ofMillis(150)).imageSize(4096).packageCount(1)));
        rig.file("out/a.rpm", "package");
        rig.file("out/b.txt", "text");
    }

    void start(Rig rig) throws IOException {
        stage(rig, settings -> server.apply(settings.quirks(quirks.toArray(Quirk[]::new))));
    }

    Scenario quirks(Quirk... more) {
        quirks.addAll(List.of(more));
        return this;
    }

    Scenario server(UnaryOperator<SimulatorBuilder> settings) {
        server = settings;
        return this;
    }

    /** Adds to what must be the same after each step, with and without a fault. */
    Scenario comparing(Probe probe) {
        probes.add(probe);
        return this;
    }

    List<Probe> probes() {
        return probes;
    }

    /** Does anything at this point, undisturbed. */
    Scenario then(Action action) {
        pending.add(action);
        return this;
    }

    Scenario file(String path, String content) {
        return then(play -> play.rig.file(path, content));
    }

    /** The secret that the following steps of this build name; null for none. */
    Scenario credential(Credential credential) {
        return then(play -> play.run.credential = credential);
    }

    Scenario credential(String id, Credential credential) {
        return then(play -> play.run.credentials.put(id, credential));
    }

    /** Ends the build in success, and gives the following steps to a new one. */
    Scenario nextBuild() {
        return then(play -> {
            play.run.pass();
            play.startBuild();
        });
    }

    /** Gives the following steps to a new build, while the earlier one keeps what it holds. */
    Scenario overlappingBuild() {
        return then(Play::startBuild);
    }

    /** Runs an operation undisturbed, since another scenario disturbs it already. */
    Scenario setUp(Recipe recipe) {
        return then(play -> play.remember(play.run.run(recipe.make(play))));
    }

    Scenario withTemplate() {
        return setUp(play -> Steps.create());
    }

    /** An operation that is disturbed at every point. */
    Scenario step(String title, Recipe recipe) {
        return add(title, recipe, false);
    }

    /** As {@link #step}, for an operation that must fail and leave the same state each time. */
    Scenario failingStep(String title, Recipe recipe) {
        return add(title, recipe, true);
    }

    private Scenario add(String title, Recipe recipe, boolean fails) {
        steps.add(new Step(title, List.copyOf(pending), recipe, fails));
        pending.clear();
        return this;
    }
}
