package io.jenkins.plugins.uforge.engine.faults;

import io.jenkins.plugins.uforge.engine.rig.Steps;
import java.time.Duration;
import java.util.List;

/** What the fault sweep disturbs of creating templates. */
final class TemplateScenarios {
    private TemplateScenarios() {}

    static List<Scenario> all() {
        return List.of(
                new Scenario("create-template").step("create template", play -> Steps.create("updateTo", "2019-06-30")),
                new Scenario("sibling-template")
                        .setUp(play -> Steps.create("updateTo", "2019-06-30"))
                        .overlappingBuild()
                        .step("take a sibling", play -> Steps.create()),
                new Scenario("reset-template")
                        .setUp(play -> Steps.create("updateTo", "2019-06-30"))
                        .then(play -> {
                            play.rig.clock.elapse(Duration.ofDays(1));
                            play.rig.server().releaseSecurityUpdate("bash", "99");
                        })
                        .step("reset template", play -> Steps.create("profile", "Server", "updateTo", "security")),
                new Scenario("replace-template")
                        .withTemplate()
                        .step(
                                "replace template",
                                play -> Steps.create("ifExists", "replace", "os", "Debian", "osVersion", 9)),
                new Scenario("base-template")
                        .setUp(play -> Steps.create("name", "platform"))
                        .step(
                                "clone a base",
                                play -> Steps.create(
                                        "os", "", "osVersion", "", "base", "platform", "baseVersion", "1.0")));
    }
}
