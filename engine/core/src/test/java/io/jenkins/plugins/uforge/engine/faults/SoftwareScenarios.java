package io.jenkins.plugins.uforge.engine.faults;

import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import java.util.List;

/** What the fault sweep disturbs of uploading software. */
final class SoftwareScenarios {
    private SoftwareScenarios() {}

    static List<Scenario> all() {
        return List.of(
                new Scenario("upload")
                        .withTemplate()
                        .file("out/lib/b.txt", "more")
                        .step("upload a package and a tree", play -> Steps.upload(play.templateId())),
                new Scenario("boot-order")
                        .withTemplate()
                        .then(play -> play.rig.server().colleague().addBootScript(play.templateId(), "own.sh", 3))
                        .setUp(play -> script(play, "first"))
                        .step("upload a later boot script", play -> script(play, "second")),
                new Scenario("changed-software")
                        .withTemplate()
                        .setUp(play -> Steps.upload(play.templateId(), "version", "2", "files", "out/a.rpm"))
                        .step(
                                "upload other content under that version",
                                play -> Steps.upload(play.templateId(), "version", "2", "files", "out/b.txt")));
    }

    private static Operation script(Play play, String name) throws Exception {
        return Steps.upload(play.templateId(), "name", name, "files", "out/b.txt", "bootScript", "firstboot");
    }
}
