package io.jenkins.plugins.uforge.engine.faults;

import io.jenkins.plugins.uforge.engine.workflow.check.CheckStages;
import java.util.List;

/** What the fault sweep disturbs of checking a server: its questions and its clean-up. Its other stages are steps. */
final class CheckScenarios {
    private CheckScenarios() {}

    static List<Scenario> all() {
        Scenario check = new Scenario("check-server")
                .file("single.txt", "single")
                .setUp(play -> CheckStages.start("CREATE", "", ""))
                .setUp(play -> CheckStages.start("ADD_PACKAGE", play.templateId(), ""))
                .setUp(play -> CheckStages.start("UPLOAD", play.templateId(), ""));
        for (String stage : List.of(
                "CONNECTION",
                "PAGING",
                "DATES",
                "TIME_ZONES",
                "SSH_KEYS",
                "PACKAGE_CHANGES",
                "LISTING",
                "EQUAL_NAMES",
                "DETACHING",
                "DELETE")) {
            check.step(stage, play -> CheckStages.start(stage, play.templateId(), play.get("softwareId")));
        }
        return List.of(check);
    }
}
