package io.jenkins.plugins.uforge.engine.faults;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.workflow.image.FindImage;
import io.jenkins.plugins.uforge.engine.workflow.image.WriteManifest;
import io.jenkins.plugins.uforge.engine.workflow.image.WriteSbom;
import io.jenkins.plugins.uforge.simulator.Quirk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** What the fault sweep disturbs of generating, reusing, finding, publishing, downloading and cleaning up. */
final class ImageScenarios {
    private ImageScenarios() {}

    static List<Scenario> all() {
        return List.of(
                new Scenario("image")
                        .comparing(ImageScenarios::filesInSbom)
                        .withTemplate()
                        .file("out/lib/c.txt", "packed")
                        .setUp(play -> Steps.upload(play.templateId()))
                        .step(
                                "generate image",
                                play -> Steps.generate(play.templateId(), "compress", true, "reuse", true))
                        .step("publish image", play -> Steps.publish(play.get("imageId")))
                        .step("download image", play -> Steps.download(play.get("imageId"), "path", "image.tgz"))
                        .nextBuild()
                        .step(
                                "write its SBOM in another build",
                                play -> new WriteSbom(Rig.given("imageId", play.get("imageId"), "path", "sbom.json"))),
                manifest(),
                new Scenario("reuse")
                        .withTemplate()
                        .setUp(play -> container(play.templateId()))
                        .setUp(play -> push(play.get("imageId")))
                        .overlappingBuild()
                        .withTemplate()
                        .step("reuse another template's image", play -> container(play.templateId()))
                        .step("reuse its publication", play -> push(play.get("imageId")))
                        .step("find it", play -> new FindImage(Rig.given("name", "shop", "version", "1.0"))),
                new Scenario("security-updates")
                        .quirks(Quirk.ERRATA)
                        .withTemplate()
                        .setUp(play -> Steps.generate(play.templateId()))
                        .nextBuild()
                        .then(play -> {
                            play.rig.clock.elapse(Duration.ofDays(1));
                            play.rig.server().releasePackage("bash", "99");
                        })
                        .setUp(play -> Steps.create("updateTo", "security"))
                        .step("reuse despite a bug fix", play -> Steps.generate(play.templateId(), "reuse", true)),
                new Scenario("join")
                        .withTemplate()
                        .setUp(play -> Steps.generate(play.templateId()))
                        .then(play -> play.run.tickUntil(
                                Steps.publish(play.get("imageId")),
                                () -> play.rig.server().count("GET", ".*/pimages/.*/status") > 0))
                        .overlappingBuild()
                        .step("join a publication", play -> Steps.publish(play.get("imageId"), "reuse", true)),
                new Scenario("keep-images")
                        .withTemplate()
                        .setUp(play -> Steps.upload(play.templateId(), "files", "out/a.rpm"))
                        .setUp(play -> Steps.upload(play.templateId(), "files", "out/b.txt"))
                        .setUp(play -> Steps.generate(play.templateId(), "dryRun", true))
                        .nextBuild()
                        .withTemplate()
                        .step("delete an image and displaced software", play -> Steps.cleanup(1, "keepImages", 1)),
                new Scenario("clean-up")
                        .withTemplate()
                        .setUp(play -> Steps.upload(play.templateId(), "version", "2", "files", "out/a.rpm"))
                        .then(play -> {
                            play.run.pass();
                            play.run = play.rig.newBuild(
                                    "job:other", play.run.client().connection());
                        })
                        .step("clean up another job's", play -> Steps.cleanup(0, "allOwners", true)));
    }

    private static List<String> filesInSbom(Play play) throws IOException {
        Path sbom = play.rig.workspace().resolve("sbom.json");
        return Pattern.compile("/opt/[^\"]+")
                .matcher(Files.exists(sbom) ? Files.readString(sbom) : "")
                .results()
                .map(MatchResult::group)
                .toList();
    }

    private static Scenario manifest() {
        return new Scenario("manifest")
                .comparing(ImageScenarios::artifactsInManifest)
                .withTemplate()
                .setUp(play -> container(play.templateId()))
                .setUp(play -> push(play.get("imageId")))
                .nextBuild()
                .step(
                        "write a manifest in another build",
                        play -> new WriteManifest(Rig.given("publishIds", play.get("publishId"))));
    }

    private static List<String> artifactsInManifest(Play play) throws IOException {
        Path manifest = play.rig.workspace().resolve("packer-manifest.json");
        return Files.exists(manifest)
                ? new ObjectMapper().readTree(manifest.toFile()).findValuesAsText("artifact_id")
                : List.of();
    }

    private static Operation container(String templateId) throws UForgeException {
        return Steps.generate(templateId, "format", "Docker", "entrypoint", "sh", "reuse", true);
    }

    private static Operation push(String imageId) throws UForgeException {
        String settings = "namespace=acme\nrepositoryName=shop\ntagName=latest";
        return Steps.publish(imageId, "account", "demo-docker", "settings", settings, "reuse", true);
    }
}
