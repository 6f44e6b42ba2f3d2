package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;

import hudson.FilePath;
import hudson.model.Item;
import hudson.slaves.EnvironmentVariablesNodeProperty;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.PublicationView;
import io.jenkins.plugins.uforge.simulator.Quirk;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.junit.After;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** The examples, as they stand in the README and in {@code examples}. */
public class ExamplesTest extends PluginTest {
    private static final Path EXAMPLES = Path.of("examples");

    /** These need another job to have run, or to exist. */
    private static final List<String> DEPENDENT =
            List.of("promote-image", "roll-back", "base-image", "application-on-base", "nightly-application");

    @Rule
    public final TemporaryFolder tools = new TemporaryFolder();

    /** The examples call a scanner, which is not ours to test. This one fails unless it is given an SBOM. */
    @Before
    public void installScanner() throws IOException {
        Path trivy = Files.writeString(
                tools.newFile("trivy").toPath(), "#!/bin/sh\nfor last; do :; done\ngrep -q CycloneDX \"$last\"\n");
        assertTrue(trivy.toFile().setExecutable(true));
        JENKINS.jenkins
                .getGlobalNodeProperties()
                .replace(new EnvironmentVariablesNodeProperty(new EnvironmentVariablesNodeProperty.Entry(
                        "PATH+TOOLS", tools.getRoot().getPath())));
    }

    /** The recipes name this job, so each test that runs them needs the name. */
    @After
    public void deleteTheTestJob() throws Exception {
        Item job = JENKINS.jenkins.getItem("api-test");
        if (job != null) {
            job.delete();
        }
    }

    @Test
    public void allRunSideBySide() throws Exception {
        List<WorkflowRun> runs = new ArrayList<>();
        runs.add(Setup.start(withSources(Setup.pipeline(Setup.codeBlock("README.md", "groovy")))));
        for (String name : names()) {
            if (!DEPENDENT.contains(name)) {
                runs.add(Setup.start(job(name, name)));
            }
        }
        for (WorkflowRun run : runs) {
            passed(run);
        }
    }

    @Test
    public void anImageIsBootedTestedPromotedAndRolledBack() throws Exception {
        WorkflowJob test = job("test-image", "api-test");
        WorkflowJob promote = job("promote-image", "release");
        List<WorkflowRun> releases = new ArrayList<>();
        for (String version : List.of("9.1", "9.2")) {
            servers.clock.elapse(Duration.ofDays(1));
            server.releasePackage("nginx", version);
            servers.clock.elapse(Duration.ofDays(1));
            WorkflowRun tested = passed(Setup.start(test));
            JENKINS.assertLogContains(
                    "smoke-test "
                            + recorded(tested, Activity.Kind.MACHINE).get(0).getName(),
                    tested);
            WorkflowRun release = Setup.start(promote);
            Setup.inputOf(release).doProceedEmpty();
            JENKINS.assertLogContains("which was tested as " + variable(tested, "UFORGE_CLOUD_ID"), passed(release));
            PublicationView released = server.published().stream()
                    .filter(it -> it.id().equals(variable(release, "UFORGE_PUBLISH_ID")))
                    .findFirst()
                    .orElseThrow();
            assertEquals(variable(tested, "UFORGE_IMAGE_ID"), released.imageId());
            assertThat(released.requestXml(), containsString("us-east-1"));
            releases.add(release);
        }

        WorkflowJob rollBack = job("roll-back", "roll-back");
        failed(Setup.start(rollBack), "Give the number");
        WorkflowRun back = passed(Setup.start(rollBack, "RELEASE", "1"));

        JENKINS.assertLogContains("Rolled back to " + variable(releases.get(0), "UFORGE_CLOUD_ID"), back);
        JENKINS.assertLogContains("from publication " + variable(releases.get(0), "UFORGE_PUBLISH_ID"), back);
        assertEquals(
                List.of(2, 4, 3, 0),
                List.of(
                        server.generations(),
                        server.publications(),
                        server.deployments(),
                        server.deployed().size()));
    }

    @Test
    public void aRollBackFindsWhatWasReleasedAndNotWhatWasTested() throws Exception {
        WorkflowJob test = job("test-image", "api-test");
        WorkflowJob promote = job("promote-image", "promote");
        String tested = variable(JENKINS.buildAndAssertSuccess(test), "UFORGE_CLOUD_ID");
        String released = promote(promote);
        assertEquals("The second build reuses the publication", released, promote(promote));
        server.releasePackage("nginx", "9.2");
        servers.clock.elapse(Duration.ofDays(1));
        JENKINS.buildAndAssertSuccess(test);
        assertNotEquals(released, promote(promote));

        Map<String, String> cloudIds = new LinkedHashMap<>();
        cloudIds.put("job: 'promote', build: '1'", released);
        cloudIds.put("job: 'promote', build: '2'", released);
        cloudIds.put("job: 'promote', build: '1', settings: [region: 'eu-west-2']", tested);
        cloudIds.put("job: 'api-test', build: '1'", tested);
        cloudIds.put("job: 'api-test', build: '1', settings: [region: 'us-east-1']", released);
        for (Map.Entry<String, String> search : cloudIds.entrySet()) {
            WorkflowRun rollBack = succeeds("echo \"Got <${uforgeFindImage(" + search.getKey() + ").cloudId}>\"");
            JENKINS.assertLogContains("Got <" + search.getValue() + ">", rollBack);
        }
    }

    private static String promote(WorkflowJob job) throws Exception {
        WorkflowRun release = Setup.start(job);
        Setup.inputOf(release).doProceedEmpty();
        return variable(passed(release), "UFORGE_CLOUD_ID");
    }

    @Test
    public void theNightlyJobRebuildsOnlyAfterASecurityUpdate() throws Exception {
        server = servers.start(builder -> builder.quirks(Quirk.ERRATA));
        Setup.only(server.url());
        WorkflowJob job = job("nightly-patches", "nightly");
        List<Integer> generations = new ArrayList<>();
        for (int night = 1; night <= 5; night++) {
            if (night == 2) {
                server.releasePackage("curl", "9.1");
            } else if (night == 4) {
                server.releaseSecurityUpdate("nginx", "9.2");
            }
            servers.clock.elapse(Duration.ofDays(1));
            JENKINS.buildAndAssertSuccess(job);
            generations.add(server.generations());
        }

        assertEquals(List.of(1, 1, 1, 2, 2), generations);
        assertEquals(2, server.publications());
        assertThat(server.images().get(1).packages(), hasItem(startsWith("nginx-9.2")));
        assertThat(
                JENKINS.jenkins.getWorkspaceFor(job).child("sbom.cdx.json").readToString(),
                containsString("nginx@9.2"));
    }

    @Test
    public void aBaseHasItsApplicationRebuiltAndANightlyJobPatchesThat() throws Exception {
        WorkflowJob platform = job("base-image", "platform");
        WorkflowJob portal = job("application-on-base", "portal");
        WorkflowJob nightly =
                Setup.pipeline("portal-nightly", Files.readString(EXAMPLES.resolve("nightly-application.Jenkinsfile")));
        passed(Setup.start(platform));
        String shipped = variable(portal.getLastBuild(), "UFORGE_IMAGE_ID");
        assertThat(server.imageContents(shipped).template().packages(), hasItems("git", "jq", "nginx"));

        servers.clock.elapse(Duration.ofDays(1));
        assertEquals(shipped, variable(passed(Setup.start(nightly)), "UFORGE_IMAGE_ID"));
        passed(Setup.start(platform));
        assertEquals(List.of(2, 2), List.of(server.generations(), server.publications()));

        server.releaseSecurityUpdate("jq", "9.2");
        servers.clock.elapse(Duration.ofDays(1));
        String patched = variable(passed(Setup.start(nightly)), "UFORGE_IMAGE_ID");
        assertThat(server.images().get(2).packages(), hasItem(startsWith("jq-9.2")));
        assertEquals(
                server.imageContents(shipped).entries(),
                server.imageContents(patched).entries());

        Setup.write(JENKINS.jenkins.getWorkspaceFor(platform), "smoke-test", "#!/bin/sh\nexit 1\n");
        failed(Setup.start(platform), "exit code 1");
        assertEquals(2, portal.getLastBuild().getNumber());
        JENKINS.assertLogContains("platform #2", passed(Setup.start(portal)));
    }

    @Test
    public void aSecondRunOfTheJobsWithReusePaysForNothing() throws Exception {
        for (String name : List.of("clouds-and-regions", "template-file")) {
            WorkflowJob job = job(name, name + "-twice");
            JENKINS.buildAndAssertSuccess(job);
            List<Integer> paid = List.of(server.generations(), server.publications());

            JENKINS.buildAndAssertSuccess(job);

            assertEquals(name, paid, List.of(server.generations(), server.publications()));
        }
        assertEquals(List.of(3, 5), List.of(server.generations(), server.publications()));
    }

    @Test
    public void theTidyJobKeepsThreeImagesWithTheirTemplatesAndSoftware() throws Exception {
        WorkflowJob job = job("keep-tidy", "tidy");
        for (int build = 1; build <= 5; build++) {
            Setup.write(JENKINS.jenkins.getWorkspaceFor(job), "site/index.html", "edition " + build);
            JENKINS.buildAndAssertSuccess(job);
        }

        assertEquals(
                List.of(5, 3, 3, 3),
                List.of(
                        server.generations(),
                        server.images().size(),
                        server.templates().size(),
                        server.software().size()));
    }

    @Test
    public void theRecipesShowTheExamplesAsTheyAre() throws IOException {
        Matcher recipe = Pattern.compile("(?s)\\(\\.\\./examples/([\\w.-]+)\\)\\s+```groovy\\R(.*?)```")
                .matcher(Files.readString(Path.of("docs/recipes.md")));
        int recipes = 0;
        for (; recipe.find(); recipes++) {
            assertEquals(Files.readString(EXAMPLES.resolve(recipe.group(1))), recipe.group(2));
        }
        assertEquals(10, recipes);
    }

    private static List<String> names() throws IOException {
        try (Stream<Path> files = Files.list(EXAMPLES)) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".Jenkinsfile"))
                    .map(name -> name.replace(".Jenkinsfile", ""))
                    .toList();
        }
    }

    private static WorkflowJob job(String example, String name) throws Exception {
        return withSources(Setup.pipeline(name, Files.readString(EXAMPLES.resolve(example + ".Jenkinsfile"))));
    }

    /** What a checkout and a build would have left in the workspace. */
    private static WorkflowJob withSources(WorkflowJob job) throws Exception {
        FilePath workspace = JENKINS.jenkins.getWorkspaceFor(job);
        Setup.write(workspace, "target/shop-1.0.rpm", "an RPM");
        Setup.write(workspace, "site/index.html", "Welcome");
        Setup.write(workspace, "smoke-test", "#!/bin/sh\ntest -n \"$1\"\n");
        workspace.child("smoke-test").chmod(0755);
        new FilePath(EXAMPLES.toFile()).copyRecursiveTo(workspace.child("examples"));
        return job;
    }
}
