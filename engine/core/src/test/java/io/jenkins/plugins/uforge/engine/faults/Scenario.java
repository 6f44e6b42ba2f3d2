package io.jenkins.plugins.uforge.engine.faults;

import io.jenkins.plugins.uforge.engine.client.Connection;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import io.jenkins.plugins.uforge.engine.workflow.account.CreateCloudAccount;
import io.jenkins.plugins.uforge.simulator.Quirk;
import java.io.IOException;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Steps of consecutive builds, on a server that starts empty. Between them the stories use every operation. */
enum Scenario {
    MAIN_JOB(
            new Step("create template", ids -> Steps.create("updateTo", "2019-06-30")),
            new Step(
                    "add packages",
                    ids -> Steps.packages(ids.get("templateId"), "packages", "nginx, gcc-c++", "remove", "postfix")),
            new Step("upload software", ids -> Steps.upload(ids.get("templateId"))),
            new Step("generate image", ids -> Steps.generate(ids.get("templateId"), "compress", true, "reuse", true)),
            new Step("publish image", ids -> Steps.publish(ids.get("imageId"))),
            new Step("download image", ids -> Steps.download(ids.get("imageId"), "path", "image.tgz")),
            new Step("create account", ids -> Steps.account()),
            new Step("update account", ids -> Steps.account("settings", "login=other"))),
    CHANGES(
            Step.NEW_TEMPLATE,
            new Step(Step.SET_UP, ids -> Steps.upload(ids.get("templateId"), "version", "2", "files", "out/a.rpm")),
            new Step(
                    "replace that version",
                    ids -> Steps.upload(ids.get("templateId"), "version", "2", "files", "out/b.txt")),
            new Step("clean up", ids -> Steps.cleanup(0))),
    RERUNS(
            Step.NEW_TEMPLATE,
            new Step("reset template", ids -> Steps.create("profile", "Server")),
            new Step("replace template", ids -> Steps.create("ifExists", "replace", "os", "Debian", "osVersion", 9))),
    TEMPLATE_FILE(new Step("build template file", ids -> new BuildTemplateFile(Rig.given("file", "template.yml"))));

    private static final String FILE =
            """
            stack:
              name: shop
              version: 1
              os: {name: CentOS, version: 7, arch: x86_64, profile: Minimal}
            builders:
              - {type: Outscale, account: {name: demo-outscale}, region: eu-west-2}
            """;

    final List<Step> steps;

    Scenario(Step... steps) {
        this.steps = List.of(steps);
    }

    record Step(String name, Recipe recipe) {
        /** The name of a step that another story disturbs already. */
        static final String SET_UP = "set up";

        static final Step NEW_TEMPLATE = new Step(SET_UP, ids -> Steps.create());
    }

    interface Recipe {
        Operation make(Map<String, String> ids) throws IOException;
    }

    /** Takes an operation to its end, and returns its result. */
    interface Driver {
        Map<String, Object> drive(int step, Operation operation, TestRun run) throws Exception;
    }

    /** Starts a server of its own for one telling. Jobs last a few polls. */
    static void stage(Rig rig, Quirk... quirks) throws IOException {
        rig.start(server -> server.quirks(quirks)
                .jobDuration(Duration.ofMillis(150))
                .imageSize(4096)
                .packageCount(1));
        Files.deleteIfExists(rig.workspace().resolve("image.tgz"));
        rig.file("out/a.rpm", "package");
        rig.file("out/b.txt", "text");
        rig.file("template.yml", FILE);
    }

    /** Runs the first steps, and gives each one's result with all that the server and the workspace then hold. */
    List<String> tell(Rig rig, Connection connection, int length, Driver driver) throws Exception {
        TestRun run = rig.newRun("job:shop", connection);
        StateSnapshot picture = new StateSnapshot(rig);
        Map<String, String> ids = new HashMap<>();
        List<String> pictures = new ArrayList<>();
        for (int step = 0; step < length; step++) {
            Operation operation = steps.get(step).recipe().make(ids);
            run.credential = operation instanceof CreateCloudAccount ? new Credential("ci", "cloud-s3cret", "") : null;
            Map<String, Object> result = driver.drive(step, operation, run);
            result.forEach((key, value) -> ids.put(key, value.toString()));
            pictures.add(picture.take(result));
        }
        return pictures;
    }
}
