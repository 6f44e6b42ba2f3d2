package io.jenkins.plugins.uforge.engine.faults;

import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.simulator.Quirk;
import java.util.List;

/** What the fault sweep disturbs of changing packages. */
final class PackageScenarios {
    private PackageScenarios() {}

    static List<Scenario> all() {
        return List.of(change("add-packages"), change("packages-put-replaces").quirks(Quirk.PACKAGES_PUT_REPLACES));
    }

    private static Scenario change(String name) {
        return new Scenario(name)
                .withTemplate()
                .step(
                        "add packages",
                        play -> Steps.packages(play.templateId(), "packages", "nginx, gcc-c++", "remove", "postfix"));
    }
}
