package io.jenkins.plugins.uforge.engine.faults;

import io.jenkins.plugins.uforge.engine.rig.Steps;
import java.util.List;

/** What the fault sweep disturbs of creating templates. */
final class TemplateScenarios {
    private TemplateScenarios() {}

    static List<Scenario> all() {
        return List.of(
                new Scenario("create-template").step("create template", play -> Steps.create("updateTo", "2019-06-30")),
                new Scenario("reset-template")
                        .withTemplate()
                        .step("reset template", play -> Steps.create("profile", "Server")),
                new Scenario("replace-template")
                        .withTemplate()
                        .step(
                                "replace template",
                                play -> Steps.create("ifExists", "replace", "os", "Debian", "osVersion", 9)));
    }
}
