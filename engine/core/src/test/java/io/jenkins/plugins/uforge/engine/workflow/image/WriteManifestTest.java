package io.jenkins.plugins.uforge.engine.workflow.image;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.PublicationView;
import java.nio.file.Files;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

/** The manifest has the shape of Packer's, and lists what this build published. */
public class WriteManifestTest {
    @Rule
    public final Rig rig = new Rig();

    private TestRun build;
    private String template;
    private String image;

    @Before
    public void generateAnImage() throws Exception {
        rig.start(server -> server.jobDuration(Duration.ZERO).packageCount(1));
        build = rig.newBuild();
        template = build.id("templateId", Steps.create());
        image = build.id("imageId", Steps.generate(template, "format", "Amazon AWS", "diskSize", "8GB"));
    }

    @Test
    public void theRegionsOfAnImageAreOneEntryWithPackersKeys() throws Exception {
        String us = publish(build, "us-east-1");
        String eu = publish(build, "eu-west-1");
        rig.server().clearRequests();

        JsonNode manifest = write(build, "customData", Map.of("note", "say \"hi\""));

        assertEquals(0, rig.server().count("*", ".*"));
        JsonNode entry = manifest.at("/builds/0");
        assertEquals(List.of("builds", "last_run_uuid"), keys(manifest));
        assertEquals(
                List.of("name", "builder_type", "build_time", "files", "artifact_id", "packer_run_uuid", "custom_data"),
                keys(entry));
        assertEquals(List.of(eu + "," + us), artifacts(manifest));
        assertEquals(
                List.of("shop", "amazon-ebs", "say \"hi\"", image),
                Stream.of("/name", "/builder_type", "/custom_data/note", "/custom_data/uforge_image_id")
                        .map(it -> entry.at(it).asText())
                        .toList());
        assertEquals(
                rig.clock.instant().getEpochSecond(), entry.get("build_time").longValue(), 5);
        assertTrue(entry.get("files").isNull());
        assertEquals(
                UUID.fromString(manifest.get("last_run_uuid").asText()).toString(),
                entry.get("packer_run_uuid").asText());
        assertEquals(List.of("packer-manifest.json"), rig.files());
        assertThat(
                Files.readAllLines(rig.workspace().resolve("packer-manifest.json")),
                hasItem("      \"artifact_id\": \"" + eu + "," + us + "\","));
    }

    @Test
    public void otherImagesAndCloudsAreEntriesOfTheirOwnWithTheLatestLast() throws Exception {
        String eu = publish(build, "eu-west-1");
        String openStack = build.id("cloudId", Steps.publish(build.id("imageId", Steps.generate(template))));
        image = build.id("imageId", Steps.generate(template, "format", "Amazon AWS", "diskSize", "9GB"));
        String us = publish(build, "us-east-1");

        assertEquals(List.of(eu, openStack, us), artifacts(write(build)));
    }

    @Test
    public void aReusedPublicationCountsOnceAndAnEarlierBuildsFileIsReplaced() throws Exception {
        String eu = publish(build, "eu-west-1");
        publish(build, "us-east-1");
        JsonNode earlier = write(build);
        TestRun next = rig.newBuild();
        publish(next, "eu-west-1", "reuse", true);
        publish(next, "eu-west-1", "reuse", true);

        JsonNode manifest = write(next);

        assertEquals(List.of(eu), artifacts(manifest));
        assertNotEquals(earlier.get("last_run_uuid"), manifest.get("last_run_uuid"));
    }

    @Test
    public void aPublicationThatWasOnlyFoundIsListedOnlyIfItIsNamed() throws Exception {
        String tested = publish(build, "eu-west-1");
        build.pass();
        TestRun promotion = rig.newBuild();
        String found = promotion.id("publishId", new FindImage(Rig.given("name", "shop", "version", "1.0")));
        assertThat(promotion.failure(new WriteManifest(Rig.given())), startsWith("This build has published nothing"));
        assertEquals(List.of(), rig.files());

        String released = publish(promotion, "us-east-1");

        assertEquals(List.of(released), artifacts(write(promotion)));
        assertEquals(List.of(tested), artifacts(write(promotion, "publishIds", found)));
    }

    @Test
    public void aCommandReadsThePublicationsFromTheServer() throws Exception {
        publish(build, "us-east-1");
        publish(build, "eu-west-1");
        List<String> ids =
                rig.server().published().stream().map(PublicationView::id).toList();

        JsonNode read = write(rig.newRun(), "publishIds", ids);

        JsonNode recalled = write(build);
        for (String key : List.of("name", "builder_type", "artifact_id", "custom_data")) {
            assertEquals(recalled.findValues(key), read.findValues(key));
        }
    }

    @Test
    public void twoPublicationsToOneRegionStayApart() throws Exception {
        List<String> both = List.of(publish(rig.newRun(), "eu-west-1"), publish(rig.newRun(), "eu-west-1"));

        assertEquals(
                both,
                artifacts(write(
                        rig.newRun(),
                        "publishIds",
                        rig.server().published().stream()
                                .map(PublicationView::id)
                                .toList())));
    }

    @Test
    public void whatCannotBeListedRightlyFailsTheStep() throws Exception {
        rig.server().failNextPublication("No room");
        assertThrows(UForgeException.class, () -> publish(build, "eu-west-1"));
        String failed = build.recall(Activity.Kind.PUBLICATION).get(0).id();
        for (Map.Entry<String, Map<String, String>> row : Map.of(
                        "7", Map.of("platform", "Amazon", "cloudId", "", "location", "region eu-west-1"),
                        "8", Map.of("platform", "Amazon", "cloudId", "ami-1", "location", ""))
                .entrySet()) {
            build.record(Activity.succeeded(
                    Activity.Kind.PUBLICATION, row.getKey(), template, "demo-aws", Duration.ZERO, row.getValue()));
        }

        Map<String, String> refusals = Map.of(
                failed,
                "has not succeeded",
                "99999",
                "There is no publication with ID 99999",
                "7",
                "its cloud ID",
                "8",
                "its region");
        for (Map.Entry<String, String> refusal : refusals.entrySet()) {
            assertThat(
                    build.failure(new WriteManifest(Rig.given("publishIds", refusal.getKey()))),
                    containsString(refusal.getValue()));
        }
        assertThrows(UForgeException.class, () -> new WriteManifest(Rig.given("publishIds", "12, ami-1")));
        assertEquals(List.of(), rig.files());
    }

    /** Returns the pair that Packer would write. */
    private String publish(TestRun run, String region, Object... more) throws Exception {
        Stream<Object> target = Stream.of("account", "demo-aws", "settings", Map.of("region", region));
        return region + ":"
                + run.id(
                        "cloudId",
                        Steps.publish(
                                image, Stream.concat(target, Stream.of(more)).toArray()));
    }

    private JsonNode write(TestRun run, Object... given) throws Exception {
        return new ObjectMapper()
                .readTree(rig.workspace()
                        .resolve(run.id("path", new WriteManifest(Rig.given(given))))
                        .toFile());
    }

    private static List<String> artifacts(JsonNode manifest) {
        return manifest.findValuesAsText("artifact_id");
    }

    private static List<String> keys(JsonNode object) {
        List<String> keys = new ArrayList<>();
        object.fieldNames().forEachRemaining(keys::add);
        return keys;
    }
}
