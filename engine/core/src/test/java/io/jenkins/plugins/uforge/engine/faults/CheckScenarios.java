package io.jenkins.plugins.uforge.engine.faults;

import java.util.List;

/** What the fault sweep disturbs of checking a server. */
final class CheckScenarios {
    private CheckScenarios() {}

    static List<Scenario> all() {
        return List.of();
    }
}
