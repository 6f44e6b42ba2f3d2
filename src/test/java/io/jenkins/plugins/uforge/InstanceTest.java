package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.Assert.assertEquals;

import hudson.model.FreeStyleBuild;
import hudson.model.FreeStyleProject;
import hudson.model.Result;
import hudson.tasks.Shell;
import io.jenkins.plugins.uforge.builders.WithInstanceWrapper;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.execution.PendingWrites;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Samples;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.steps.WithInstanceStep;
import java.util.List;
import java.util.function.Consumer;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.jenkinsci.plugins.workflow.support.steps.input.InputStepExecution;
import org.junit.Test;
import org.jvnet.hudson.test.JenkinsRule;

/** However the block ends, its machine does. */
public class InstanceTest extends PluginTest {
    @Test
    public void theBlockAloneHasTheVariablesAndReturnsItsValue() throws Exception {
        WorkflowRun run = succeeds(Setup.ON_AMAZON + """
                def id = uforgeWithInstance(settings: [memory: '2GB']) {
                    node { sh 'echo "$UFORGE_INSTANCE_LOGIN at $UFORGE_INSTANCE_HOST"' }
                    uforgeCleanup name: 'shop', keep: 0, includePublished: true
                    env.UFORGE_INSTANCE_ID
                }
                echo "After ${id}: ${env.UFORGE_INSTANCE_HOST}"
                """);

        String id = recorded(run, Activity.Kind.MACHINE).get(0).getId();
        assertThat(
                JenkinsRule.getLog(run),
                stringContainsInOrder(
                        "root at " + id + ".machines", "Terminated machine " + id, "After " + id + ": null"));
        assertThat(server.published(), hasSize(1));
        assertThat(
                JENKINS.createWebClient()
                        .withJavaScriptEnabled(false)
                        .getPage(run, "uforge-images/")
                        .asNormalizedText(),
                containsString("Test machine"));
        assertStartedAndGone(1);
    }

    @Test
    public void declarativeBranchesEachTestTheirOwnPublication() throws Exception {
        Setup.storePassword("login", "tester", "Pa55=word-9");
        WorkflowRun run = succeeds("""
                pipeline { agent none; stages {
                    stage('Template') { steps { %s } }
                    stage('Clouds') { parallel {
                        stage('Amazon') { steps { %s; %s; uforgeWithInstance { echo "Amazon as $UFORGE_INSTANCE_LOGIN" } } }
                        stage('Azure') { steps {
                            uforgeGenerateImage 'Microsoft Azure'
                            uforgePublishImage account: 'demo-azure', settings: [storageAccount: 'shop', container: 'images', blob: 'a.vhd', displayName: 'a']
                            uforgeWithInstance(loginCredentialsId: 'login') { echo "Azure as $UFORGE_INSTANCE_LOGIN" }
                        } }
                    } }
                } }""".formatted((Object[]) Setup.ON_AMAZON.split("\n")));

        assertThat(
                JenkinsRule.getLog(run),
                allOf(
                        containsString("Amazon as root"),
                        containsString("Azure as tester"),
                        not(containsString("Pa55"))));
        assertStartedAndGone(2);
    }

    @Test
    public void failuresKeepTheirOwnReason() throws Exception {
        WorkflowRun first = fails(
                Setup.ON_AMAZON + "uforgeWithInstance { error 'No answer on port 80' }",
                "No answer on port 80",
                "Terminated machine");
        server.failNextDeployment("No capacity");
        JENKINS.assertLogNotContains("No answer", failed(Setup.start(first.getParent()), "No capacity"));
        assertStartedAndGone(2);
    }

    @Test
    public void aStepThatCannotStartLeavesNothingPending() throws Exception {
        fails("uforgeWithInstance { }", "Run uforgePublishImage first");
        server.revokeEntitlement("deployments_access");
        JENKINS.assertLogNotContains(
                "keeps trying", fails(Setup.ON_AMAZON + "uforgeWithInstance { }", "cannot start machines"));
        assertStartedAndGone(0);
    }

    @Test
    public void aTimeoutTerminatesBeforeTheBuildGoesOn() throws Exception {
        WorkflowRun run = succeeds(
                Setup.ON_AMAZON
                        + "try { uforgeWithInstance { timeout(time: 1, unit: 'MILLISECONDS') { sleep 600 } } } catch (e) { echo 'Caught' }");

        assertThat(JenkinsRule.getLog(run), stringContainsInOrder("Terminated machine", "Caught"));
        assertStartedAndGone(1);
    }

    @Test
    public void everyWayToStopTheBlockTerminates() throws Exception {
        WorkflowJob job = Setup.pipeline(Setup.ON_AMAZON + "uforgeWithInstance { sleep 600 }");
        for (Consumer<WorkflowRun> stop : stops()) {
            WorkflowRun run = JENKINS.waitForMessage("Sleeping", Setup.start(job));

            stop.accept(run);

            JENKINS.assertBuildStatus(Result.ABORTED, JENKINS.waitForCompletion(run));
            awaitNoMachine();
        }
        assertStartedAndGone(3);
    }

    @Test
    public void soDoesEveryStopBeforeTheReplyHasCome() throws Exception {
        WorkflowJob job = Setup.pipeline(Setup.ON_AMAZON + "uforgeWithInstance { echo 'Tested' }");
        for (Consumer<WorkflowRun> stop : stops()) {
            server.inject(Fault.STALL_AFTER, "POST", ".*/deploys", 1);
            WorkflowRun run = Setup.start(job);
            Setup.waitUntil(run, () -> !server.deployed().isEmpty());

            stop.accept(run);

            JENKINS.assertLogNotContains(
                    "Tested", JENKINS.assertBuildStatus(Result.ABORTED, JENKINS.waitForCompletion(run)));
            awaitNoMachine();
            server.clearFaults();
        }
        assertStartedAndGone(3);
    }

    @Test
    public void aTermThatTheScriptCatchesTerminatesWhileTheBuildGoesOn() throws Exception {
        server.inject(Fault.STALL_AFTER, "POST", ".*/deploys", 1);
        WorkflowRun run = Setup.start(Setup.ON_AMAZON + "try { uforgeWithInstance { } } catch (e) { input 'Go on?' }");
        Setup.waitUntil(run, () -> !server.deployed().isEmpty());

        run.doTerm();

        awaitNoMachine();
        Setup.inputOf(run).doProceedEmpty();
        passed(run);
    }

    @Test
    public void anOutageAtTheEndOnlyDelaysTheTermination() throws Exception {
        WorkflowRun run = Setup.start(Setup.ON_AMAZON + "uforgeWithInstance { input 'End?' }");
        InputStepExecution end = Setup.inputOf(run);
        server.stopListening();
        end.doProceedEmpty();
        JENKINS.assertLogContains("Warning: The test machine has not been terminated yet", passed(run));
        assertThat(server.deployed(), hasSize(1));

        server.startListening();

        Setup.waitUntil(() -> {
            PendingWrites.get().writeAll();
            return server.deployed().isEmpty();
        });
    }

    @Test
    public void aFreestyleJobTestsWhatItHasJustPublished() throws Exception {
        FreeStyleProject project =
                wrapped("uforgeWithInstance settings: 'cores=$BUILD_NUMBER'", Setup.ON_AMAZON.split("\n"));
        project.getBuildersList().add(new Shell("echo \"Testing $UFORGE_INSTANCE_HOST\"; test $BUILD_NUMBER = 1"));

        assertThat(
                JenkinsRule.getLog(JENKINS.buildAndAssertSuccess(project)),
                stringContainsInOrder("Testing app", "Terminated machine"));
        failed(project.scheduleBuild2(0).get(), "Terminated machine");
        server.failNextDeployment("No capacity");
        failed(project.scheduleBuild2(0).get(), "No capacity", "Terminated machine");
        assertStartedAndGone(3);
    }

    @Test
    public void aFreestyleJobTestsANamedPublicationUntilItIsAborted() throws Exception {
        String id = variable(succeeds(Setup.ON_AMAZON), "UFORGE_PUBLISH_ID");
        FreeStyleProject project = wrapped("uforgeWithInstance publishId: " + id);
        project.getBuildersList().add(new Shell("echo \"Testing $UFORGE_INSTANCE_HOST\"; sleep 600"));
        FreeStyleBuild build =
                JENKINS.waitForMessage("Testing app", project.scheduleBuild2(0).waitForStart());

        build.getExecutor().interrupt();

        JENKINS.assertBuildStatus(Result.ABORTED, JENKINS.waitForCompletion(build));
        server.failNextDeployment("No capacity");
        failed(project.scheduleBuild2(0).get(), "No capacity");
        awaitNoMachine();
        assertStartedAndGone(2);
    }

    @Test
    public void aFreestyleJobThatTestsNothingFails() throws Exception {
        failed(wrapped("uforgeWithInstance()").scheduleBuild2(0).get(), "No machine was started to test");
        failed(
                wrapped("uforgeWithInstance settings: 'cores=x'", Setup.CREATE)
                        .scheduleBuild2(0)
                        .get(),
                "'cores' must be");
        assertThat(server.templates(), empty());
    }

    private static List<Consumer<WorkflowRun>> stops() {
        return List.of(run -> run.getExecutor().interrupt(), WorkflowRun::doTerm, WorkflowRun::doKill);
    }

    private static FreeStyleProject wrapped(String wrapper, String... steps) throws Exception {
        FreeStyleProject project = JENKINS.createFreeStyleProject();
        project.getBuildWrappersList().add(new WithInstanceWrapper((WithInstanceStep) Samples.step(wrapper)));
        for (String step : steps) {
            project.getBuildersList().add(Samples.builder(step));
        }
        return project;
    }

    private void awaitNoMachine() {
        Setup.waitUntil(() -> server.deployed().isEmpty());
    }

    private void assertStartedAndGone(int count) {
        assertEquals(count, server.deployments());
        assertThat(server.deployed(), empty());
    }
}
