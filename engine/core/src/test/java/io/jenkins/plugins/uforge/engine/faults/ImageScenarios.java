package io.jenkins.plugins.uforge.engine.faults;

import io.jenkins.plugins.uforge.engine.rig.Steps;
import java.util.List;

/** What the fault sweep disturbs of generating, publishing, downloading and cleaning up. */
final class ImageScenarios {
    private ImageScenarios() {}

    static List<Scenario> all() {
        return List.of(
                new Scenario("image")
                        .withTemplate()
                        .setUp(play -> Steps.upload(play.templateId()))
                        .step(
                                "generate image",
                                play -> Steps.generate(play.templateId(), "compress", true, "reuse", true))
                        .step("publish image", play -> Steps.publish(play.get("imageId")))
                        .step("download image", play -> Steps.download(play.get("imageId"), "path", "image.tgz")),
                new Scenario("clean-up")
                        .withTemplate()
                        .setUp(play -> Steps.upload(play.templateId(), "version", "2", "files", "out/a.rpm"))
                        .step("clean up", play -> Steps.cleanup(0)));
    }
}
