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
                .setUp(play -> CheckTopics.start("UPLOAD_FILE", play.templateId(), ""));
        for (String topic : List.of("CONNECTION", "ENTITLEMENTS", "QUOTAS", "ERRATA", "CHECKSUMS", "DELETE")) {
            check.step(topic, play -> CheckTopics.start(topic, play.templateId(), play.get("softwareId")));
        }
        return List.of(check);
    }
}
