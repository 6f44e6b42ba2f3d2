package io.jenkins.plugins.uforge.engine.faults;

import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.TerminateInstance;
import java.util.List;
import java.util.TreeMap;

/** What the fault sweep disturbs of starting a machine, terminating it, and cleaning up after one. */
final class MachineScenarios {
    private MachineScenarios() {}

    static List<Scenario> all() {
        return List.of(
                published("machine")
                        .step("start a machine", play -> Steps.start(play.get("publishId")))
                        .step("terminate it", MachineScenarios::termination),
                published("machine-on-fire")
                        .then(play -> play.rig.server().failNextDeployment("No capacity"))
                        .failingStep("start a machine that burns", play -> Steps.start(play.get("publishId")))
                        .step("terminate it", MachineScenarios::termination),
                published("left-machine")
                        .setUp(play -> Steps.start(play.get("publishId")))
                        .nextBuild()
                        .step("clean up a machine", play -> Steps.cleanup(1)));
    }

    private static Scenario published(String name) {
        return new Scenario(name)
                .comparing(play -> play.rig.server().deployments() + " started, listed: "
                        + play.rig.server().deployed().stream()
                                .map(it -> it.state() + new TreeMap<>(it.settings()))
                                .toList())
                .withTemplate()
                .setUp(play -> Steps.generate(play.templateId()))
                .setUp(play -> Steps.publish(play.get("imageId")));
    }

    private static Operation termination(Play play) {
        return new TerminateInstance(play.rig.server().deployed().get(0).name().split("-")[1]);
    }
}
