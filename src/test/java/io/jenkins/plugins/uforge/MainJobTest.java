package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.hasEntry;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.lessThan;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.ImageView;
import java.util.List;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.junit.Test;
import org.jvnet.hudson.test.JenkinsRule;

public class MainJobTest extends PluginTest {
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
                        "keys: imageId publishId cloudId account reused"));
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
