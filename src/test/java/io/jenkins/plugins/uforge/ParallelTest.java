package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.hasSize;
import static org.junit.Assert.assertEquals;

import hudson.model.Result;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.ImageView;
import io.jenkins.plugins.uforge.simulator.PublicationView;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.junit.Test;

public class ParallelTest extends PluginTest {
    private static final String TWO_FORMATS = Setup.CREATE + """
            parallel(
                a: { uforgeGenerateImage format: 'VirtualBox' },
                b: { uforgeGenerateImage format: 'OpenStack QCOW2' })
            """;

    @Test
    public void branchesThatPublishOneImageNameTheirRegionsAndNoLock() throws Exception {
        WorkflowRun run = succeeds(Setup.CREATE + """
                uforgeGenerateImage format: 'Amazon AWS', diskSize: '8GB'
                def regions = (1..8).collect { "eu-west-$it".toString() }
                parallel regions.collectEntries { region ->
                    [region, { uforgePublishImage account: 'demo-aws', settings: [region: region] }]
                }
                """);

        JENKINS.assertLogNotContains("Waiting for the lock", run);
        assertThat(server.published(), hasSize(8));
        for (PublicationView published : server.published()) {
            String region = published.requestXml().replaceAll("(?s).*<region>|</region>.*", "");
            assertThat(
                    run.getLog(500),
                    hasItem(allOf(containsString("region " + region), containsString(published.cloudId()))));
        }
    }

    @Test
    public void eachBranchHasItsOwnImageAndVariables() throws Exception {
        WorkflowRun run = succeeds(Setup.CREATE + """
                def done = []
                def branch(done, name, format, account, settings) {
                    def image = uforgeGenerateImage format: format
                    done << name
                    waitUntil(quiet: true) { done.size() == 2 }
                    uforgePublishImage account: account, settings: settings
                    echo "$name script: ${image.imageId} ${env.UFORGE_IMAGE_ID} ${env.UFORGE_CLOUD_ID}"
                    node { sh "echo $name shell: \\$UFORGE_IMAGE_ID \\$UFORGE_CLOUD_ID" }
                }
                parallel(
                    aws: { branch(done, 'demo-aws', 'Amazon AWS', 'demo-aws', [region: 'eu-west-1']) },
                    openstack: { branch(done, 'demo-openstack', 'OpenStack QCOW2', 'demo-openstack',
                        [displayName: 'shop', keystoneDomain: 'default', keystoneProject: 'web']) })
                echo "joined: ${env.UFORGE_IMAGE_ID} ${env.UFORGE_TEMPLATE_ID}"
                """);

        assertThat(server.published(), hasSize(2));
        for (PublicationView each : server.published()) {
            JENKINS.assertLogContains(
                    String.join(" ", each.account(), "script:", each.imageId(), each.imageId(), each.cloudId()), run);
            JENKINS.assertLogContains(String.join(" ", each.account(), "shell:", each.imageId(), each.cloudId()), run);
        }
        JENKINS.assertLogContains("joined: null " + server.templates().get(0).id(), run);
    }

    @Test
    public void aBranchDoesNotSeeItsSiblingsImage() throws Exception {
        fails(
                Setup.CREATE + """
                def done = false
                parallel(
                    a: { uforgeGenerateImage format: 'OpenStack QCOW2'; done = true },
                    b: {
                        waitUntil(quiet: true) { done }
                        echo "script: ${env.UFORGE_IMAGE_ID}"
                        node { sh 'echo "shell: [$UFORGE_IMAGE_ID]"' }
                """ + Setup.PUBLISH + "})",
                "script: null",
                "shell: []",
                "'imageId' is omitted, and no step before");
    }

    @Test
    public void afterAJoinAnOmittedIdFailsAndListsThem() throws Exception {
        WorkflowRun run = fails(TWO_FORMATS + Setup.PUBLISH, "parallel branches made several");

        JENKINS.assertLogContains(
                server.images().stream().map(ImageView::id).sorted().collect(Collectors.joining(", ")), run);
        assertEquals(0, server.publications());
    }

    @Test
    public void aLaterImageEndsTheAmbiguityAndClearsThePublication() throws Exception {
        WorkflowRun run = succeeds(
                TWO_FORMATS + "parallel(a: { parallel(x: {" + Setup.GENERATE + "}, y: {}) }, b: {})\n" + Setup.PUBLISH
                        + "uforgeGenerateImage format: 'Amazon AWS', dryRun: true\n"
                        + "echo \"after dry run: ${env.UFORGE_IMAGE_ID} ${env.UFORGE_CLOUD_ID}\"\n"
                        + "uforgeGenerateImage format: 'VirtualBox'\n"
                        + "echo \"after image: ${env.UFORGE_IMAGE_ID} ${env.UFORGE_CLOUD_ID}\"\n"
                        + "node { withEnv(['UFORGE_IMAGE_ID=mine']) { sh 'echo own: $UFORGE_IMAGE_ID' } }");

        JENKINS.assertLogContains(
                "after dry run: " + imageId("OpenStack QCOW2") + " "
                        + server.published().get(0).cloudId(),
                run);
        JENKINS.assertLogContains("after image: " + imageId("VirtualBox") + " null", run);
        JENKINS.assertLogContains("own: mine", run);
    }

    @Test
    public void branchesLoseNoneOfEachOthersChanges() throws Exception {
        succeeds(Setup.CREATE + """
                node {
                    def branches = [:]
                    ['nginx', 'git', 'gcc-c++'].each { name ->
                        writeFile file: "${name}.txt", text: name
                        branches["add $name"] = { uforgeAddPackages packages: name }
                        branches["upload $name"] = { uforgeUploadSoftware name: name, files: "${name}.txt" }
                    }
                    parallel branches
                }
                """);

        assertThat(server.templates().get(0).packages(), hasItems("nginx", "git", "gcc-c++"));
        assertThat(server.templates().get(0).software(), hasSize(3));
    }

    @Test
    public void aWaitingBuildNeitherTakesNorCancelsAnothersGeneration() throws Exception {
        holdJobs();
        WorkflowRun first = Setup.start(Setup.CREATE + Setup.GENERATE);
        Setup.waitUntil(() -> server.generations() == 1);
        String again = "uforgeGenerateImage format: 'OpenStack QCOW2', templateId: "
                + server.templates().get(0).id();
        WorkflowRun aborted = JENKINS.waitForMessage("Waiting for image", Setup.start(again));
        WorkflowRun second = JENKINS.waitForMessage("Waiting for image", Setup.start(again));

        aborted.doStop();
        JENKINS.assertBuildStatus(Result.ABORTED, JENKINS.waitForCompletion(aborted));
        releaseJobs();

        JENKINS.assertBuildStatusSuccess(JENKINS.waitForCompletion(first));
        JENKINS.assertBuildStatusSuccess(JENKINS.waitForCompletion(second));
        assertEquals(
                server.images().stream().map(ImageView::id).toList(),
                Stream.of(first, second)
                        .map(run -> recorded(run, Activity.Kind.IMAGE).get(0).getId())
                        .toList());
        assertEquals(0, server.count("DELETE", ".*/status"));
    }
}
