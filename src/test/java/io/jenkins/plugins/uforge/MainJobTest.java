package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.hasEntry;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.lessThan;
import static org.hamcrest.Matchers.lessThanOrEqualTo;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.ImageView;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.junit.Test;
import org.jvnet.hudson.test.JenkinsRule;

public class MainJobTest extends PluginTest {
    private static final int MOST_REQUESTS = 68;

    /** With an image for each disk size in {@code SIZES}, of which it publishes the last. */
    private static final String REUSING = Setup.CREATE + """
            uforgeAddPackages packages: 'nginx'
            node {
                writeFile file: 'a.txt', text: 'a'
                uforgeUploadSoftware name: 'site', files: 'a.txt'
            }
            for (size in env.SIZES.tokenize(',')) {
                uforgeGenerateImage format: 'OpenStack QCOW2', diskSize: size + 'GB', reuse: true
            }
            """ + Setup.PUBLISH.strip() + ", reuse: true";

    @Test
    public void theReadmesJenkinsfilePublishesAnImage() throws Exception {
        WorkflowJob job = Setup.pipeline(Setup.codeBlock("README.md", "groovy"));
        Setup.write(JENKINS.jenkins.getWorkspaceFor(job), "target/shop-1.0.rpm", "an RPM");

        WorkflowRun run = JENKINS.buildAndAssertSuccess(job);

        ImageView image = server.images().get(0);
        JENKINS.assertLogContains(
                "Image " + image.id() + " is " + server.published().get(0).cloudId(), run);
        assertThat(server.templates().get(0).packages(), hasItems("nginx", "gcc-c++"));
        assertTrue(server.software().get(0).artifacts().get(0).install());
        assertThat(image.software(), hasSize(1));
        assertEquals(List.of(1, 1), List.of(server.generations(), server.publications()));
        assertThat(
                run.getLog(1000).stream()
                        .filter(line -> line.startsWith("[UForge]"))
                        .count(),
                allOf(greaterThan(5L), lessThan(25L)));
    }

    @Test
    public void unchangedBuildsPayForNothingAndLeaveAtMostThreeTemplates() throws Exception {
        WorkflowJob job = Setup.pipeline(REUSING);
        passed(Setup.start(job, "SIZES", "8"));
        List<Integer> requests = new ArrayList<>();

        for (int build = 2; build <= Integer.getInteger("uforge.unchangedBuilds", 12); build++) {
            requests.add(requestsOfAFreeRun(job, "8"));
            assertThat(server.templates(), hasSize(lessThanOrEqualTo(3)));
        }

        System.out.println("Requests of unchanged builds: " + requests + "; "
                + server.templates().size() + " templates");
        assertThat(requests, everyItem(lessThanOrEqualTo(MOST_REQUESTS)));
    }

    @Test
    public void seventeenImagesOfOneTemplateAreAllReused() throws Exception {
        String sizes = IntStream.rangeClosed(8, 24).mapToObj(Integer::toString).collect(Collectors.joining(","));
        WorkflowJob job = Setup.pipeline(REUSING);
        passed(Setup.start(job, "SIZES", sizes));
        assertEquals(17, server.generations());

        int one = requestsOfAFreeRun(job, "24");
        int all = requestsOfAFreeRun(job, sizes);

        System.out.println("Requests to reuse one of 17 images: " + one + "; all of them: " + all);
        assertThat(one, lessThanOrEqualTo(MOST_REQUESTS));
    }

    private int requestsOfAFreeRun(WorkflowJob job, String sizes) throws Exception {
        List<Number> paid = List.of(server.uploadedBytes(), server.generations(), server.publications());
        int before = server.requests().size();
        servers.clock.elapse(Duration.ofHours(1));

        passed(Setup.start(job, "SIZES", sizes));

        assertEquals(paid, List.of(server.uploadedBytes(), server.generations(), server.publications()));
        return server.requests().size() - before;
    }

    @Test
    public void stepsReturnTheirMaps() throws Exception {
        WorkflowRun run = succeeds("""
                def show(result) { echo "keys: ${result.keySet().join(' ')}" }
                show uforgeCreateTemplate(name: 'shop', version: 1, os: 'centos', osVersion: 7)
                show uforgeAddPackages(packages: 'nginx, git')
                node {
                    writeFile file: 'site/a.txt', text: 'abc'
                    def software = uforgeUploadSoftware name: 'site', files: ['site/**']
                    show software
                    echo "file: ${software.files[0].path} ${software.files[0].size} ${software.files[0].sha256}"
                }
                def image = uforgeGenerateImage format: 'OpenStack QCOW2', diskSize: 8192
                show image
                assert image.imageId instanceof String && !image.reused
                show uforgePublishImage(imageId: image.imageId, account: 'demo-openstack',
                    settings: [displayName: "shop-${image.imageId}", keystoneDomain: 'default', keystoneProject: 'web', publicImage: true])
                """);

        assertThat(
                JenkinsRule.getLog(run),
                stringContainsInOrder(
                        "keys: templateId name version serverVersion uri",
                        "keys: templateId added removed",
                        "keys: templateId softwareId version files uploadedBytes",
                        "file: a.txt 3 ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad",
                        "keys: templateId imageId format uri fileName fileSize registeringName reused",
                        "keys: imageId publishId cloudId account location settings reused"));
        assertThat(
                server.published().get(0).settings(),
                allOf(hasEntry("displayName", "shop-" + imageId("OpenStack QCOW2")), hasEntry("publicImage", "true")));
    }

    @Test
    public void aWaitingGenerationHoldsNoExecutor() throws Exception {
        holdJobs();
        WorkflowRun run = Setup.start(
                "pipeline { agent none; stages { stage('Image') { steps {\n"
                        + "uforgeCreateTemplate name: 'shop', version: 1, os: 'CentOS', osVersion: 7\n"
                        + "uforgeGenerateImage format: 'VirtualBox', diskSize: 8192, compress: 'yes', timeoutMinutes: '90'\n} } } }");
        Setup.waitUntil(() -> !recorded(run, Activity.Kind.IMAGE).isEmpty() || !run.isBuilding());

        assertTrue(JenkinsRule.getLog(run), run.isBuilding());
        assertEquals(0, JENKINS.jenkins.toComputer().countBusy());
        Setup.waitUntil(() -> run.getExecution()
                .getCurrentExecutions(true)
                .get()
                .get(0)
                .getStatus()
                .startsWith("waiting for Image"));
        releaseJobs();
        JENKINS.assertBuildStatusSuccess(JENKINS.waitForCompletion(run));
    }

    @Test
    public void anUnchangedBuildUploadsAndGeneratesNothing() throws Exception {
        WorkflowJob job = Setup.pipeline(Setup.CREATE + "uforgeAddPackages packages: 'nginx'\n"
                + "node { uforgeUploadSoftware name: 'site', files: '*.html' }\n"
                + "echo \"reused: ${uforgeGenerateImage(format: 'VirtualBox', reuse: true).reused}\"");
        Setup.write(JENKINS.jenkins.getWorkspaceFor(job), "index.html", "one");
        JENKINS.assertLogContains("reused: false", JENKINS.buildAndAssertSuccess(job));

        JENKINS.assertLogContains("reused: true", JENKINS.buildAndAssertSuccess(job));
        assertEquals(List.of(3L, 1), List.of(server.uploadedBytes(), server.generations()));

        Setup.write(JENKINS.jenkins.getWorkspaceFor(job), "index.html", "two");
        JENKINS.assertLogContains("reused: false", JENKINS.buildAndAssertSuccess(job));
        assertEquals(2, server.generations());
    }

    @Test
    public void aFailedGenerationFailsTheStepWithTheServersReason() throws Exception {
        server.failNextGeneration("No space left on device");

        WorkflowRun run = fails(
                Setup.CREATE + "try {" + Setup.GENERATE + "} finally { echo \"id: ${env.UFORGE_IMAGE_ID}\" }",
                "No space left on device",
                "id: null");

        assertEquals(
                Activity.State.FAILED, recorded(run, Activity.Kind.IMAGE).get(0).getState());
    }

    @Test
    public void anotherJobMayNotResetTheTemplate() throws Exception {
        succeeds(Setup.CREATE + "uforgeAddPackages packages: 'nginx'");

        fails(Setup.CREATE, "'shop' 1.0");

        assertThat(server.templates().get(0).packages(), hasItem("nginx"));
    }
}
