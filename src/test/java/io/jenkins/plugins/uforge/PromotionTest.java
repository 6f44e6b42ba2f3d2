package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertTrue;

import com.cloudbees.plugins.credentials.CredentialsProvider;
import hudson.model.Computer;
import hudson.model.FreeStyleProject;
import hudson.model.Item;
import hudson.model.User;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.record.BuildRecord;
import io.jenkins.plugins.uforge.record.RecordItem;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Samples;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.ImageView;
import io.jenkins.plugins.uforge.simulator.PublicationView;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import jenkins.model.Jenkins;
import jenkins.security.QueueItemAuthenticatorConfiguration;
import org.jenkinsci.plugins.pipeline.modeldefinition.actions.RestartDeclarativePipelineAction;
import org.jenkinsci.plugins.workflow.cps.replay.ReplayAction;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.junit.Test;
import org.jvnet.hudson.test.MockAuthorizationStrategy;
import org.jvnet.hudson.test.MockQueueItemAuthenticator;
import org.springframework.security.core.Authentication;

/** An image's way into a later build: by a restart from a stage, and by {@code uforgeFindImage}. */
public class PromotionTest extends PluginTest {
    private static final String STAGES = """
            pipeline {
                agent none
                stages {
                    stage('Template') { steps { %s } }
                    stage('Image') { parallel { stage('Cloud') { steps { %s } } } }
                    stage('Publish') { parallel { stage('Region') { steps { %s } } } }
                    stage('Desktop') { steps { uforgeGenerateImage format: 'VirtualBox' } }
                }
            }
            """.formatted(Setup.CREATE, Setup.GENERATE, Setup.PUBLISH);

    @Test
    public void aRestartAfterAFailedPublicationPublishesTheSameImage() throws Exception {
        server.failNextPublication("The cloud is full");
        WorkflowRun first = fails(STAGES, "The cloud is full");

        WorkflowRun restarted = passed(restart(first, "Publish"));

        String image = server.images().get(0).id();
        assertEquals(image, server.published().get(1).imageId());
        assertThat(server.images().stream().map(ImageView::format).toList(), contains("OpenStack QCOW2", "VirtualBox"));
        JENKINS.assertLogContains("The skipped stages made these in #1", restarted);
        assertThat(recorded(restarted, Activity.Kind.PUBLICATION), hasSize(1));
        assertThat(
                JENKINS.createWebClient()
                        .withJavaScriptEnabled(false)
                        .getPage(restarted)
                        .asNormalizedText(),
                stringContainsInOrder("OpenStack QCOW2", "Inherited from #1", image, "Contents", "demo-openstack"));
    }

    @Test
    public void aRestartTakesNothingFromTheStagesThatItRunsAgain() throws Exception {
        WorkflowRun second = passed(restart(succeeds(STAGES), "Desktop"));

        WorkflowRun third = passed(restart(second, "Publish"));

        String image = server.images().get(0).id();
        assertThat(server.published().stream().map(PublicationView::imageId).toList(), contains(image, image));
        assertThat(
                recorded(third, Activity.Kind.IMAGE).stream()
                        .map(RecordItem::getInheritedFrom)
                        .toList(),
                contains(1, 0));
    }

    @Test
    public void aRestartGeneratesFromItsOwnTemplateWhateverWasBuiltSince() throws Exception {
        WorkflowRun first = succeeds(STAGES);
        WorkflowRun second = JENKINS.buildAndAssertSuccess(first.getParent());

        WorkflowRun restarted = passed(restart(first, "Desktop"));

        assertEquals(5, server.generations());
        assertEquals(
                variable(first, "UFORGE_TEMPLATE_ID"),
                server.imageContents(variable(restarted, "UFORGE_IMAGE_ID"))
                        .template()
                        .id());
        assertNotEquals(variable(first, "UFORGE_TEMPLATE_ID"), variable(second, "UFORGE_TEMPLATE_ID"));
    }

    @Test
    public void aRestartThatPassesMakesTheInheritedTemplateGood() throws Exception {
        String find = "uforgeFindImage name: 'shop', version: '1.0', format: 'OpenStack QCOW2'";
        server.failNextPublication("The cloud is full");
        WorkflowRun first = fails(STAGES);
        WorkflowJob release = fails(find, "has succeeded yet").getParent();

        passed(restart(first, "Publish"));

        assertEquals(variable(first, "UFORGE_IMAGE_ID"), variable(passed(Setup.start(release)), "UFORGE_IMAGE_ID"));
        Setup.waitUntil(() -> server.templates().get(0).description().contains(" ready=good"));
    }

    @Test
    public void aBuildThatRecordedNoStagesIsInheritedOnlyIfNothingCameLater() throws Exception {
        server.failNextPublication("The cloud is full");
        WorkflowRun stopped = withoutStages(fails(STAGES));
        WorkflowRun finished = passed(restart(stopped, "Publish"));
        assertEquals(server.images().get(0).id(), server.published().get(1).imageId());

        failed(restart(withoutStages(finished), "Publish"), "no step before this one made one");
    }

    @Test
    public void aReplayInheritsNothing() throws Exception {
        WorkflowRun first = succeeds(STAGES);

        WorkflowRun replay = (WorkflowRun) first.getAction(ReplayAction.class)
                .run("echo \"image: ${env.UFORGE_IMAGE_ID}\"", Map.of())
                .get();

        JENKINS.assertLogContains("image: null", replay);
    }

    @Test
    public void theLastSuccessfulOrTheGivenBuildHasTheImage() throws Exception {
        WorkflowJob tested = Setup.pipeline(
                "tested", Setup.CREATE + Setup.GENERATE + Setup.PUBLISH + "assert env.BUILD_NUMBER != '3'");
        fails("uforgeFindImage job: 'tested'", "has no successful build");
        for (int build = 1; build <= 3; build++) {
            JENKINS.waitForCompletion(Setup.start(tested));
        }

        WorkflowRun run = succeeds("""
                def last = uforgeFindImage job: 'tested'
                def first = uforgeFindImage job: '/tested', build: 1
                echo "found ${last.cloudId} and ${first.cloudId}"
                """ + Setup.PUBLISH);

        List<PublicationView> all = server.published().stream()
                .sorted(Comparator.comparing(PublicationView::id))
                .toList();
        JENKINS.assertLogContains(
                "found " + all.get(1).cloudId() + " and " + all.get(0).cloudId(), run);
        assertEquals(all.get(0).imageId(), all.get(3).imageId());
        assertTrue(BuildRecord.peek(run).getImage(all.get(0).imageId()).isInventoried());
        fails("uforgeFindImage job: 'tested', build: 9", "has no build '9'");
        fails("uforgeFindImage build: 1", "'build' needs 'job'");
        server.colleague().deleteImage(all.get(1).imageId());
        fails("uforgeFindImage job: 'tested'", all.get(1).imageId());
    }

    @Test
    public void severalFormatsMustBeNarrowed() throws Exception {
        JENKINS.buildAndAssertSuccess(Setup.pipeline("formats", STAGES));

        fails("uforgeFindImage job: 'formats'", "OpenStack QCOW2", "VirtualBox");
        WorkflowRun run = succeeds("uforgeFindImage job: 'formats', account: 'demo-openstack'");

        assertEquals(imageId("OpenStack QCOW2"), variable(run, "UFORGE_IMAGE_ID"));
    }

    @Test
    public void aJobCannotLeadAnotherJobsCredentialsToItsOwnServer() throws Exception {
        Simulator unlisted = servers.start();
        String connection = ", credentialsId: 'unlisted-key', url: '" + unlisted.url() + "'\n";
        JENKINS.buildAndAssertSuccess(Setup.pipeline("elsewhere", Setup.CREATE.strip() + connection + Setup.GENERATE));
        unlisted.clearRequests();

        fails("uforgeFindImage job: 'elsewhere'", "is not a listed UForge server");

        assertThat(unlisted.requests(), empty());
        succeeds("uforgeFindImage job: 'elsewhere'" + connection);
    }

    @Test
    public void findingNeedsTheRightToReadThatJob() throws Exception {
        WorkflowJob secret = Setup.pipeline("secret", Setup.CREATE + Setup.GENERATE);
        JENKINS.buildAndAssertSuccess(secret);
        WorkflowJob release = Setup.pipeline("release", "uforgeFindImage job: 'secret'");
        FreeStyleProject freestyle = JENKINS.createFreeStyleProject("release-freestyle");
        freestyle.getBuildersList().add(Samples.builder("uforgeFindImage job: 'secret'"));
        JENKINS.jenkins.setSecurityRealm(JENKINS.createDummySecurityRealm());
        MockAuthorizationStrategy rights = new MockAuthorizationStrategy()
                .grant(Jenkins.READ, Item.DISCOVER, Item.BUILD, Computer.BUILD, CredentialsProvider.USE_ITEM)
                .everywhere()
                .to("ann");
        JENKINS.jenkins.setAuthorizationStrategy(rights);
        Authentication ann = User.getById("ann", true).impersonate2();
        QueueItemAuthenticatorConfiguration.get()
                .getAuthenticators()
                .add(new MockQueueItemAuthenticator()
                        .authenticate("release", ann)
                        .authenticate("release-freestyle", ann));

        failed(Setup.start(release), "There is no job 'secret' that this build may read");
        failed(freestyle.scheduleBuild2(0).get(), "There is no job 'secret' that this build may read");
        rights.grant(Item.READ).onItems(secret).to("ann");

        JENKINS.buildAndAssertSuccess(release);
        JENKINS.buildAndAssertSuccess(freestyle);
    }

    private static WorkflowRun restart(WorkflowRun run, String stage) throws Exception {
        return (WorkflowRun) run.getAction(RestartDeclarativePipelineAction.class)
                .run(stage)
                .getFuture()
                .get();
    }

    /** The build as release 1.0 would have stored it. */
    private static WorkflowRun withoutStages(WorkflowRun run) throws Exception {
        Path file = run.getRootDir().toPath().resolve("build.xml");
        String stored = Files.readString(file);
        assertThat(stored, containsString("<stage>"));
        Files.writeString(file, stored.replaceAll("<stage>\\w*</stage>", ""));
        run.reload();
        return run;
    }
}
