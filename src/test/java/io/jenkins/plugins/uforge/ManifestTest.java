package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.junit.Assert.assertEquals;
import static org.junit.Assume.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import hudson.FilePath;
import hudson.model.FreeStyleBuild;
import hudson.model.FreeStyleProject;
import hudson.model.Result;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Samples;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.io.File;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.junit.Test;

/** Which publications a manifest lists, in each kind of job. */
public class ManifestTest extends PluginTest {
    private static final String GENERATE = "uforgeGenerateImage format: 'Amazon AWS', diskSize: '8GB'\n";

    @Test
    public void aBranchListsItsOwnAndNotItsSiblingsAndAfterTheJoinAllAreListed() throws Exception {
        WorkflowRun run = succeeds("""
                node {
                    writeFile file: 'a.yml', text: '''
                stack: {name: filed, version: 1, os: {name: CentOS, version: 7, arch: x86_64, profile: Minimal}}
                builders:
                - {type: Amazon AWS, account: {name: demo-aws}, region: us-west-2, installation: {diskSize: 8GB}}
                - {type: Amazon AWS, account: {name: demo-aws}, region: us-east-1, installation: {diskSize: 8GB}}
                '''
                """ + Setup.CREATE + GENERATE + publish("eu-west-1") + """
                    def done = []
                    def write = { name ->
                        done << name
                        waitUntil(quiet: true) { done.size() == 2 }
                        uforgeWriteManifest path: name
                    }
                    parallel(
                        step: { uforgePublishImage account: 'demo-aws', settings: [region: 'eu-west-2']; write('step.json') },
                        file: { uforgeBuild 'a.yml'; write('file.json') })
                    uforgeWriteManifest()
                }
                """);

        FilePath workspace = workspaceOf(run);
        String ofTheSteps = pairs("eu-west-1", "eu-west-2");
        String ofTheFile = pairs("us-east-1", "us-west-2");
        assertThat(artifacts(workspace.child("step.json")), contains(ofTheSteps));
        assertThat(artifacts(workspace.child("file.json")), contains(pairs("eu-west-1"), ofTheFile));
        assertThat(artifacts(workspace.child("packer-manifest.json")), containsInAnyOrder(ofTheSteps, ofTheFile));
    }

    @Test
    public void aFreestyleJobListsEveryRegionAndAPromotionOnlyItsOwn() throws Exception {
        FreeStyleBuild made =
                freestyle(Setup.CREATE, GENERATE, publish("us-east-1"), publish("eu-west-1"), "uforgeWriteManifest()");
        FreeStyleBuild promoted = freestyle(
                "uforgeFindImage job: '" + made.getParent().getName() + "'",
                publish("eu-west-2"),
                "uforgeWriteManifest customData: 'build=$BUILD_NUMBER'");

        assertThat(
                artifacts(made.getWorkspace().child("packer-manifest.json")),
                contains(pairs("eu-west-1", "us-east-1")));
        FilePath manifest = promoted.getWorkspace().child("packer-manifest.json");
        assertThat(artifacts(manifest), contains(pairs("eu-west-2")));
        assertEquals(
                List.of("1"),
                new ObjectMapper().readTree(manifest.readToString()).findValuesAsText("build"));
    }

    @Test
    public void itFollowsTheBuildToItsServerAndAsksIfThereAreSeveral() throws Exception {
        try (Simulator other =
                Simulator.builder().jobDuration(Duration.ZERO).packageCount(1).start()) {
            String elsewhere = "url: '" + other.url() + "', credentialsId: '" + Setup.UNLISTED_KEY_ID + "'";
            String there = Setup.CREATE.strip() + ", " + elsewhere + "\n" + GENERATE + publish("us-east-1");

            WorkflowRun one = succeeds(there + "node { uforgeWriteManifest() }");
            assertThat(
                    artifacts(workspaceOf(one).child("packer-manifest.json")),
                    contains("us-east-1:" + other.published().get(0).cloudId()));

            String both = (there + Setup.CREATE).replace("'1.0'", "'2.0'") + GENERATE + publish("eu-west-1");
            JENKINS.assertLogContains(
                    "several servers",
                    JENKINS.assertBuildStatus(
                            Result.FAILURE,
                            JENKINS.waitForCompletion(Setup.start(both + "node { uforgeWriteManifest() }"))));
        }
    }

    @Test
    public void theManualsJqLinesWork() throws Exception {
        assumeTrue(
                "jq is not installed",
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                        .anyMatch(folder -> new File(folder, "jq").canExecute()));
        WorkflowJob job = Setup.pipeline(Setup.CREATE + GENERATE + Setup.codeBlock("docs/manifest.md", "groovy")
                + "node { sh 'sh -e lines.sh > out.txt' }");
        FilePath workspace = JENKINS.jenkins.getWorkspaceFor(job);
        Setup.write(workspace, "lines.sh", Setup.codeBlock("docs/manifest.md", "sh"));

        JENKINS.buildAndAssertSuccess(job);

        String all = pairs("eu-west-1", "us-east-1");
        assertThat(
                workspace.child("out.txt").readToString().lines().toList(), contains(all, cloudId("us-east-1"), all));
    }

    private static String publish(String region) {
        return "uforgePublishImage account: 'demo-aws', settings: [region: '" + region + "']\n";
    }

    private static FreeStyleBuild freestyle(String... steps) throws Exception {
        FreeStyleProject project = JENKINS.createFreeStyleProject();
        for (String step : steps) {
            project.getBuildersList().add(Samples.builder(step));
        }
        return JENKINS.buildAndAssertSuccess(project);
    }

    private static FilePath workspaceOf(WorkflowRun run) {
        return JENKINS.jenkins.getWorkspaceFor(run.getParent());
    }

    private String pairs(String... regions) {
        return Stream.of(regions).map(region -> region + ":" + cloudId(region)).collect(Collectors.joining(","));
    }

    private String cloudId(String region) {
        return server.published().stream()
                .filter(it -> it.requestXml().contains(">" + region + "<"))
                .findFirst()
                .orElseThrow()
                .cloudId();
    }

    private static List<String> artifacts(FilePath manifest) throws Exception {
        return new ObjectMapper().readTree(manifest.readToString()).findValuesAsText("artifact_id");
    }
}
