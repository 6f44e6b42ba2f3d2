package io.jenkins.plugins.uforge.engine.faults;

import io.jenkins.plugins.uforge.engine.rig.Steps;
import java.util.List;

/** What the fault sweep disturbs of uploading software. */
final class SoftwareScenarios {
    private SoftwareScenarios() {}

    static List<Scenario> all() {
        return List.of(
                new Scenario("upload").withTemplate().step("upload software", play -> Steps.upload(play.templateId())),
                new Scenario("replace-software")
                        .withTemplate()
                        .setUp(play -> Steps.upload(play.templateId(), "version", "2", "files", "out/a.rpm"))
                        .step(
                                "replace that version",
                                play -> Steps.upload(play.templateId(), "version", "2", "files", "out/b.txt")));
    }
}
