package io.jenkins.plugins.uforge.cli;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasEntry;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;

/** The commands that set a template up, and the check of a server. */
public class TemplateCommandsTest {
    private static final String CREATE = "create-template --name shop --version 1.0 --os CentOS --os-version 7";

    @Rule
    public final Shell shell = new Shell();

    @Test
    public void theCheckPrintsItsTableAndLeavesNothing() throws IOException {
        Shell.Outcome outcome = shell.run("check-server --generate");

        assertThat(outcome.err(), containsString("Verdict  Question"));
        assertThat(outcome.json().findValuesAsText("question"), hasItem("Files in the image"));
        assertThat(shell.server().templates(), empty());
        assertThat(shell.server().software(), empty());

        shell.server().failNextGeneration("No space left");
        shell.run("check-server --generate").fails(1, "The steps would not work on this server.");
    }

    @Test
    public void usersTakeTheirPasswordsFromVariablesAndFiles() throws IOException {
        shell.variables.put("DEPLOY", "from-variable");
        shell.file("password.txt", "from-file\n");
        shell.run(CREATE + " --user deploy,groups=wheel,docker,sudo=true,passwordEnv=DEPLOY"
                        + " --user name=audit,shell=/bin/sh,passwordFile=password.txt")
                .exits(0);

        Map<String, Map<String, String>> users =
                shell.server().templates().get(0).osUsers();
        assertThat(
                users.get("deploy"),
                allOf(
                        hasEntry("password", "from-variable"),
                        hasEntry("secondaryGroups", "wheel,docker"),
                        hasEntry("sudo", "1")));
        assertThat(users.get("audit"), allOf(hasEntry("password", "from-file"), hasEntry("shell", "/bin/sh")));
    }

    @Test
    public void aTemplateStartsFromABase() throws IOException {
        shell.run("add-packages --packages nginx --template-id " + shell.template())
                .exits(0);
        shell.run("create-template --name web --version 2 --base shop --base-version 1.0 --selinux permissive")
                .exits(0);

        TemplateView web = shell.server().templates().get(1);
        assertThat(web.packages(), hasItem("nginx"));
        assertThat(web.installProfile(), hasEntry("seLinuxMode", "permissive"));
    }

    @Test
    public void variablesFillAFileAndASecondRunReusesItsImage() throws IOException {
        shell.file(
                "shop.yml",
                """
                stack:
                  name: shop
                  version: ${VERSION}
                  description: ${NOTE}
                  os: {name: CentOS, version: "7", arch: x86_64, profile: Minimal}
                builders:
                  - {type: VirtualBox}
                  - {type: ISO}
                """);
        String build = "build --reuse shop.yml --variable VERSION=1.10 --variable 'NOTE=a=b, c: d' --except 2";
        shell.run(build).exits(0);
        JsonNode images = shell.run(build).json().get("images");

        assertEquals(List.of("true"), images.findValuesAsText("reused"));
        assertEquals(1, shell.server().generations());
        TemplateView template = shell.server().templates().get(0);
        assertEquals("1.10", template.version());
        assertThat(template.description(), containsString("a=b, c: d"));
    }

    @Test
    public void theTraceShowsRequestsButNoSecretAndEndsWithItsCommand() throws IOException {
        shell.variables.putAll(Map.of("UFORGE_ROOT_PASSWORD", "r00t-secret", "DEPLOY", "user-secret"));
        for (String line : List.of("--trace " + CREATE, CREATE + " --user a,passwordEnv=DEPLOY --trace")) {
            Shell.Outcome outcome = shell.run(line);
            assertEquals("shop", outcome.json().get("name").asText());
            assertThat(outcome.err(), containsString("> PUT " + shell.server().url()));
            for (String secret : List.of("r00t-secret", "user-secret", Simulator.SECRET_KEY, Simulator.PUBLIC_KEY)) {
                assertThat(outcome.err(), not(containsString(secret)));
            }
        }
        assertEquals("", shell.run("list os").exits(0).err());
    }

    @Test
    public void twoTerminalsOnOneNameEachGetWhatTheyAskedFor() throws Exception {
        String first = shell.template();
        shell.run("add-packages --packages nginx --template-id " + first).exits(0);
        shell.clock.elapse(Duration.ofMinutes(1));
        String second = shell.template();
        shell.run("add-packages --packages git --template-id " + second).exits(0);
        String later = shell.image(second, "VirtualBox");

        // Neither a third terminal nor a clean-up takes the template that the first is still working on.
        shell.run(CREATE + " --if-exists replace").exits(0);
        shell.run("cleanup --name shop --keep 1 --keep-images 1").exits(0);
        shell.image(first, "VirtualBox");

        assertEquals(
                List.of(List.of("git"), List.of("nginx")),
                shell.server().images().stream()
                        .map(image -> Stream.of("nginx", "git")
                                .filter(name -> image.packages().stream().anyMatch(it -> it.matches(name + "-\\d.*")))
                                .toList())
                        .toList());
        assertEquals(
                later,
                shell.run("find-image --name shop --version 1.0")
                        .json()
                        .get("imageId")
                        .asText());
    }

    @Test
    public void replaceTakesEffectOnceItsTemplateHasAnImage() throws Exception {
        String old = shell.image(shell.template(), "VirtualBox");
        String template = shell.run(CREATE + " --if-exists replace")
                .json()
                .get("templateId")
                .asText();
        shell.run("generate-image --format VirtualBox --dry-run --template-id " + template)
                .exits(0);
        assertEquals(
                old,
                shell.run("find-image --name shop --version 1.0")
                        .json()
                        .get("imageId")
                        .asText());

        shell.image(template, "VirtualBox");
        assertEquals(
                List.of(template),
                shell.server().templates().stream().map(TemplateView::id).toList());
    }

    @Test
    public void aCleanupCoversAJobsTemplateOnlyWithAllOwners() throws Exception {
        String id = shell.template();
        String marker = shell.server().templates().get(0).description();
        shell.server().colleague().describe(id, marker.replace("owner=cli", "owner=job:shop"));

        assertEquals(
                0,
                shell.run("cleanup --name shop --keep 0").json().get("deleted").size());
        shell.run("cleanup --name shop --keep 0 --all-owners").exits(0);
        assertThat(shell.server().templates(), empty());
    }
}
