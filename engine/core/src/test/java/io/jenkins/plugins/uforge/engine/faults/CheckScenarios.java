package io.jenkins.plugins.uforge.engine.faults;

import io.jenkins.plugins.uforge.engine.workflow.check.CheckTopics;
import java.util.List;

/** What the fault sweep disturbs of checking a server: its questions and its clean-up. Its other topics are steps. */
final class CheckScenarios {
    private CheckScenarios() {}

    static List<Scenario> all() {
        Scenario check = new Scenario("check-server")
                .file("single.txt", "single")
                .setUp(play -> CheckTopics.start("CREATE", "", ""))
                .setUp(play -> CheckTopics.start("ADD_PACKAGE", play.templateId(), ""))
                .setUp(play -> CheckTopics.start("UPLOAD", play.templateId(), ""));
        for (String topic : List.of(
                "CONNECTION",
                "ENTITLEMENTS",
                "QUOTAS",
                "PAGING",
                "DATES",
                "TIME_ZONES",
                "SSH_KEYS",
                "PACKAGE_CHANGES",
                "LISTING",
                "EQUAL_NAMES",
                "ERRATA")) {
            check.step(topic, play -> CheckTopics.start(topic, play.templateId(), play.get("softwareId")));
        }
        check.setUp(play -> CheckTopics.start("SECOND", "", ""));
        for (String topic : List.of("DELETE_FIRST", "DELETE")) {
            check.step(topic, play -> CheckTopics.start(topic, play.templateId(), ""));
        }
        return List.of(check);
    }
}
