package io.jenkins.plugins.uforge.cli;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

/** The commands that work on an image that an earlier command made. */
public class ImageCommandsTest {
    @Rule
    public final Shell shell = new Shell();

    private String template;
    private String image;

    @Before
    public void generate() throws IOException {
        template = shell.template();
        image = shell.image(template, "'Amazon AWS'");
    }

    @Test
    public void aPublicationIsReusedListedAndFound() throws IOException {
        String publish = "publish-image --account demo-aws --setting region=eu-west-1 --reuse --image-id " + image;
        String cloudId = shell.run(publish).json().get("cloudId").asText();
        assertTrue(shell.run(publish).json().get("reused").asBoolean());

        assertEquals(
                List.of(cloudId), shell.run("list publications --json").json().findValuesAsText("cloudId"));
        JsonNode found = shell.run("find-image --name shop --version 1.0 --account demo-aws")
                .json();
        assertEquals(image, found.get("imageId").asText());
        assertEquals(cloudId, found.get("cloudId").asText());
    }

    @Test
    public void imagesOfSeveralFormatsAreListedAndMustBeNarrowed() throws IOException {
        String second = shell.image(template, "VirtualBox");

        assertEquals(List.of(second, image), listed(" --name shop --version 1.0"));
        assertEquals(List.of(), listed(" --version 2.0"));
        String find = "find-image --name shop --version 1.0";
        assertThat(shell.run(find).exits(1).err(), allOf(containsString("Amazon AWS"), containsString("VirtualBox")));
        assertEquals(
                second,
                shell.run(find + " --format virtualbox").json().get("imageId").asText());
    }

    @Test
    public void theSbomIsWrittenWhereTheResultSays() throws IOException {
        JsonNode result =
                shell.run("write-sbom --path out/ --image-id " + image).json();

        assertEquals("out/image-" + image + ".cdx.json", result.get("path").asText());
        JsonNode sbom = new ObjectMapper()
                .readTree(new File(shell.getRoot(), result.get("path").asText()));
        assertThat(sbom.findValuesAsText("name"), hasItem("bash"));
    }

    @Test
    public void aManifestListsThePublicationsThatItIsGiven() throws IOException {
        StringBuilder command = new StringBuilder("write-manifest --custom-data team=web");
        List<String> pairs = new ArrayList<>();
        for (String region : List.of("eu-west-1", "us-east-1")) {
            JsonNode published = shell.run(
                            "publish-image --account demo-aws --image-id " + image + " --setting region=" + region)
                    .json();
            command.append(" --publish-ids ").append(published.get("publishId").asText());
            pairs.add(region + ":" + published.get("cloudId").asText());
        }

        String path = shell.run(command.toString()).json().get("path").asText();

        JsonNode entry =
                new ObjectMapper().readTree(new File(shell.getRoot(), path)).at("/builds/0");
        assertEquals(String.join(",", pairs), entry.get("artifact_id").asText());
        assertEquals("web", entry.at("/custom_data/team").asText());
        shell.run("write-manifest").exits(2);
    }

    @Test
    public void cleanUpKeepsTheNewestImages() throws IOException {
        shell.template();
        String newest = shell.image(template, "'Amazon AWS'");

        JsonNode result = shell.run("cleanup --name shop --keep-images 1").json();

        assertEquals(List.of(image), result.get("deletedImages").findValuesAsText("imageId"));
        assertEquals(List.of(newest), listed(""));
    }

    private List<String> listed(String options) throws IOException {
        return shell.run("list images --json" + options).json().findValuesAsText("id");
    }
}
