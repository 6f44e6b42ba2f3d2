package io.jenkins.plugins.uforge.engine.faults;

import io.jenkins.plugins.uforge.engine.rig.Steps;
import java.util.List;

/** What the fault sweep disturbs of changing packages. */
final class PackageScenarios {
    private PackageScenarios() {}

    static List<Scenario> all() {
        return List.of(new Scenario("add-packages")
                .withTemplate()
                .step(
                        "add packages",
                        play -> Steps.packages(play.templateId(), "packages", "nginx, gcc-c++", "remove", "postfix")));
    }
}
