package io.jenkins.plugins.uforge.cli;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotEquals;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.Rule;
import org.junit.Test;

public class OperationCommandsTest {
    @Rule
    public final Shell shell = new Shell();

    @Test
    public void fiveCommandsEndInAPublishedImage() throws IOException {
        shell.file("site/css/shop.css", "h1 {}");
        shell.file("site/notes.tmp", "left out");
        String template = " --template-id " + shell.template();
        assertEquals(
                "[\"nginx\",\"git\",\"gcc-c++\"]",
                shell.run("add-packages --packages nginx,git --packages gcc-c++" + template)
                        .json()
                        .get("added")
                        .toString());
        JsonNode software = shell.run("upload-software --name shop --files site/** --excludes **/*.tmp" + template)
                .json();
        assertEquals(List.of("css/shop.css"), software.findValuesAsText("path"));
        String imageId = shell.run("generate-image --format 'OpenStack QCOW2' --disk-size 8GB" + template)
                .json()
                .get("imageId")
                .asText();
        JsonNode published = shell.run("publish-image --account demo-openstack --setting 'displayName=a=b, c'"
                        + " --setting keystoneDomain=default --setting keystoneProject=web --image-id " + imageId)
                .json();

        assertEquals(
                shell.server().published().get(0).cloudId(),
                published.get("cloudId").asText());
        assertThat(shell.sent("POST", ".*/images"), containsString("<diskSize>8192<"));
        assertThat(shell.sent("POST", ".*/pimages"), containsString("<displayName>a=b, c<"));
    }

    @Test
    public void aSecondRunGetsACleanTemplateOfItsOwn() throws IOException {
        String id = shell.template();
        String add = "add-packages --packages nginx --template-id ";
        shell.run(add + id).exits(0);
        String second = shell.template();
        assertNotEquals(id, second);
        assertEquals("[\"nginx\"]", shell.run(add + second).json().get("added").toString());
    }

    @Test
    public void aFlagTakesAnOptionalValue() throws IOException {
        String generate = "generate-image --template-id " + shell.template();
        shell.run(generate + " --format VirtualBox --compress=false").exits(0);
        assertThat(shell.sent("POST", ".*/images"), containsString("<compress>false<"));
        shell.server().clearRequests();
        shell.run(generate + " --compress --format 'OpenStack QCOW2'").exits(0);
        assertThat(shell.sent("POST", ".*/images"), containsString("<compress>true<"));
    }

    @Test
    public void downloadsToAnAbsolutePathAndCleansUp() throws IOException {
        String imageId = shell.image(shell.template(), "VirtualBox");
        Path target = shell.getRoot().toPath().resolve("images/shop.ova");
        JsonNode download = shell.run("download-image --image-id " + imageId + " --path '" + target + "'")
                .json();
        assertEquals(
                shell.server().imageContent().sha256(), download.get("sha256").asText());
        assertEquals(shell.server().imageContent().size(), Files.size(target));

        assertEquals(
                1,
                shell.run("cleanup --name shop --keep 0 --dry-run")
                        .json()
                        .get("deleted")
                        .size());
        assertThat(shell.server().templates(), hasSize(1));
        shell.run("cleanup --name shop --keep 0").exits(0);
        assertThat(shell.server().templates(), empty());
    }

    @Test
    public void buildsATemplateFile() throws IOException {
        shell.file(
                "@shop.yml",
                """
                stack:
                  name: shop
                  version: "1.0"
                  os: {name: CentOS, version: "7", arch: x86_64, profile: Minimal}
                builders:
                  - {type: Amazon AWS, account: {name: demo-aws}, region: eu-west-1, installation: {diskSize: 8192}}
                """);
        shell.run("build --dry-run @shop.yml").exits(0);
        assertThat(shell.server().templates(), empty());
        assertEquals(
                0,
                shell.run("build @shop.yml --publish=false")
                        .json()
                        .get("publications")
                        .size());
        assertEquals(1, shell.run("build @shop.yml").json().get("publications").size());
        shell.run("build").fails(2, "Missing required parameter: 'FILE'.");
    }

    @Test
    public void theRootPasswordComesFromTheEnvironment() throws IOException {
        shell.variables.put("UFORGE_ROOT_PASSWORD", "r00t-secret");
        shell.template();
        assertThat(shell.sent("PUT", ".*/installProfile/.*"), containsString("<password>r00t-secret<"));
    }

    @Test
    public void aCloudSecretComesFromTheEnvironmentOrAFile() throws IOException {
        String create = "create-cloud-account --name k5 --platform K5";
        shell.run(create).fails(2, "The cloud's secret is missing.");
        shell.run(create + " --cloud-secret-file absent").fails(2, "The file of --cloud-secret-file cannot be read.");
        shell.run(create + " --setting password=hunter2").fails(2, "Secrets are refused in --setting ('password')");

        shell.variables.putAll(Map.of("UFORGE_CLOUD_USER", "ci", "UFORGE_CLOUD_SECRET", "from-variable"));
        assertThat(shell.run(create).exits(0).toString(), not(containsString("from-variable")));
        assertThat(shell.sent("POST", ".*/accounts"), containsString("<login>ci</login><password>from-variable<"));

        shell.file("secret.txt", "from-file\n");
        shell.run(create + " --setting login=other").fails(1, "The account 'k5' exists, and has login 'ci'");
        shell.run(create + " --setting login=other --overwrite --cloud-secret-file secret.txt")
                .exits(0);
        assertThat(shell.sent("PUT", ".*/accounts/.*"), containsString("<login>other</login><password>from-file<"));
    }

    @Test
    public void aFailedJobExitsWithTheServersReason() throws IOException {
        shell.server().failNextGeneration("Disk \u009b2J too small");
        Shell.Outcome outcome = shell.run("generate-image --format VirtualBox --template-id " + shell.template());
        outcome.fails(1, "Image ");
        assertThat(outcome.err(), containsString("Disk  2J too small"));
    }

    @Test
    public void progressIsABarOnlyOnATerminal() throws IOException {
        String generate = "generate-image --format VirtualBox --template-id " + shell.template();
        assertThat(
                shell.run(generate).exits(0).err(),
                allOf(containsString("Installing packages ("), not(containsString("\033"))));
        shell.terminal = true;
        Shell.Outcome outcome = shell.run(generate);
        assertThat(
                outcome.err(),
                matchesPattern("(?s).*\\[#+-+] +\\d+% Image .*\r\033\\[KImage [^\033]* is ready [^\033]*"));
        assertFalse(outcome.json().get("reused").asBoolean());
    }
}
