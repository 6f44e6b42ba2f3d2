package io.jenkins.plugins.uforge.engine.faults;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Connection;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.workflow.template.ConfirmTemplate;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** One pass through a scenario, on a server of its own. */
final class Play {
    final Rig rig;

    /** The build that runs the next step. */
    TestRun run;

    private final Scenario scenario;
    private final Connection connection;
    private final Map<String, String> returned = new HashMap<>();

    /** Takes an operation to its end, and returns its result. */
    interface Driver {
        Map<String, Object> drive(int step, Operation operation, TestRun run) throws Exception;
    }

    Play(Rig rig, Scenario scenario, Route route) throws IOException {
        scenario.start(rig);
        this.rig = rig;
        this.scenario = scenario;
        this.connection = rig.connection(route);
        startBuild();
    }

    /** The last value that any step returned under that key. */
    String get(String key) {
        return Objects.requireNonNull(returned.get(key), "No step has returned " + key);
    }

    String templateId() {
        return get("templateId");
    }

    void remember(Map<String, Object> result) {
        result.forEach((key, value) -> returned.put(key, value.toString()));
    }

    void startBuild() {
        run = rig.newBuild("job:shop", connection);
    }

    /** Ends the build in success, and gives the operation that tells the server so. */
    Operation passBuild() {
        return new ConfirmTemplate(run.passUnnoted().get(0));
    }

    /** Runs the first steps, and gives each one's result with all that the server and the workspace then hold. */
    List<String> firstSteps(int count, Driver driver) throws Exception {
        StateSnapshot snapshot = new StateSnapshot(rig);
        List<String> states = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            Scenario.Step step = scenario.steps.get(i);
            for (Scenario.Action action : step.before()) {
                action.perform(this);
            }
            Map<String, Object> result = drive(i, step, driver);
            remember(result);
            StringBuilder state = new StringBuilder(snapshot.take(result));
            for (Scenario.Probe probe : scenario.probes()) {
                state.append('\n').append(probe.read(this));
            }
            states.add(state.toString());
        }
        assertEquals(List.of(), rig.server().violations());
        return states;
    }

    private Map<String, Object> drive(int index, Scenario.Step step, Driver driver) throws Exception {
        Operation operation = step.recipe().make(this);
        if (!step.fails()) {
            return driver.drive(index, operation, run);
        }
        UForgeException failure = assertThrows(UForgeException.class, () -> driver.drive(index, operation, run));
        // A fault changes IDs and durations.
        return Map.of("failure", failure.getMessage().replaceAll("\\d+", "N"));
    }
}
