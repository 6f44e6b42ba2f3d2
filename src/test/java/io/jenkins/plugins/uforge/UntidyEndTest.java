package io.jenkins.plugins.uforge;

import static org.junit.Assert.assertEquals;

import hudson.model.Result;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.JobState;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.jenkinsci.plugins.workflow.cps.CpsFlowExecution;
import org.jenkinsci.plugins.workflow.flow.FlowDurabilityHint;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.jenkinsci.plugins.workflow.job.properties.DurabilityHintJobProperty;
import org.jenkinsci.plugins.workflow.support.steps.input.InputStepExecution;
import org.jenkinsci.plugins.workflow.test.steps.SemaphoreStep;
import org.junit.Test;
import org.jvnet.hudson.test.JenkinsRule;

/** Jenkins goes on without a step, and does not tell it. */
public class UntidyEndTest extends PluginTest {
    private static final String SUBMIT = ".*/images";
    private static final String CANCEL = ".*/images/\\d+/status";

    @Test
    public void nothingIsCreatedWhileThePipelineCannotBeSaved() throws Exception {
        WorkflowRun run = JENKINS.buildAndAssertStatus(
                Result.FAILURE,
                Setup.pipeline(Setup.CREATE + Setup.GENERATE + "retry(3) { def m = ('v1' =~ /v(.)/)\n" + Setup.PUBLISH
                        + "echo m.toString() }"));

        Setup.awaitSteps(run);
        JENKINS.assertLogContains("NotSerializableException", run);
        assertEquals(0, server.publications());
    }

    @Test
    public void aFailedSaveReachesNoLaterStep() throws Exception {
        succeeds(Setup.CREATE + Setup.GENERATE + "def m = ('v1' =~ /v(.)/)\ntry {" + Setup.PUBLISH
                + "} catch (e) { m = null }\n" + Setup.PUBLISH);

        assertEquals(1, server.publications());
    }

    @Test
    public void aProgramThatCannotBeWrittenStopsTheStepInWords() throws Exception {
        WorkflowRun run = Setup.start(Setup.CREATE + "input 'Go?'\n" + Setup.GENERATE);
        InputStepExecution go = Setup.inputOf(run);
        ((CpsFlowExecution) run.getExecution()).waitForSuspension();
        Path program = run.getRootDir().toPath().resolve("program.dat");
        Files.delete(program);
        Files.createDirectories(program.resolve("in-the-way"));

        go.doProceedEmpty();

        failed(run, "Jenkins could not save this Pipeline");
        assertEquals(0, server.generations());
    }

    @Test
    public void aPipelineThatIsNotSavedAtEveryStepMayHoldAnything() throws Exception {
        WorkflowJob job =
                Setup.pipeline("def m = ('v1' =~ /v(.)/)\n" + Setup.CREATE + Setup.GENERATE + "echo m.toString()");
        job.addProperty(new DurabilityHintJobProperty(FlowDurabilityHint.PERFORMANCE_OPTIMIZED));

        JENKINS.buildAndAssertSuccess(job);

        assertEquals(1, server.generations());
    }

    @Test
    public void aTerminatedBuildStartsNothingOnceTheServerRecovers() throws Exception {
        startsNothingAfter(WorkflowRun::doTerm);
    }

    @Test
    public void aKilledBuildStartsNothingOnceTheServerRecovers() throws Exception {
        startsNothingAfter(WorkflowRun::doKill);
    }

    @Test
    public void aKilledBuildCancelsItsJobOnce() throws Exception {
        holdJobs();
        WorkflowRun run = Setup.start(Setup.CREATE + Setup.GENERATE);
        Setup.waitUntil(() -> server.count("GET", CANCEL) > 0);

        run.doKill();

        assertCancelledOnce(run);
        assertEquals(
                Activity.State.CANCELLED,
                recorded(run, Activity.Kind.IMAGE).get(0).getState());
    }

    @Test
    public void aTerminatedStepStopsInMidRequestThoughItsBuildGoesOn() throws Exception {
        holdJobs();
        server.inject(Fault.STALL_AFTER, "POST", SUBMIT, 1);
        WorkflowRun run = Setup.start(Setup.CREATE + "try {" + Setup.GENERATE + "} catch (e) { semaphore 'caught' }");
        Setup.waitUntil(() -> server.generations() == 1);

        run.doTerm();

        assertCancelledOnce(run);
        SemaphoreStep.success("caught/1", null);
        JENKINS.assertBuildStatusSuccess(JENKINS.waitForCompletion(run));
        JENKINS.assertLogContains("was cancelled", run);
    }

    @Test
    public void aWaitForALockNamesItsHolderOnce() throws Exception {
        succeeds(Setup.CREATE);
        servers.clock.creep(true);
        server.inject(Fault.STALL, "PUT", ".*/pkgs", 1);
        String add = "uforgeAddPackages packages: 'git', templateId: "
                + server.templates().get(0).id();
        WorkflowRun holder = Setup.start(add);
        Setup.waitUntil(() -> server.faultsFired() == 1);

        WorkflowRun waiting = JENKINS.waitForMessage("which " + holder.getFullDisplayName() + " has", Setup.start(add));
        holder.doKill();

        JENKINS.assertBuildStatusSuccess(JENKINS.waitForCompletion(waiting));
        assertEquals(2, JenkinsRule.getLog(waiting).split("Waiting for the lock").length);
    }

    private void startsNothingAfter(Consumer<WorkflowRun> end) throws Exception {
        servers.clock.creep(true);
        server.inject(Fault.UNAVAILABLE, "POST", SUBMIT, 1000);
        WorkflowRun run = Setup.start(Setup.CREATE + Setup.GENERATE);
        Setup.waitUntil(() -> server.faultsFired() == 1);

        end.accept(run);
        JENKINS.assertBuildStatus(Result.ABORTED, JENKINS.waitForCompletion(run));
        server.clearFaults();
        servers.clock.creep(false);

        Setup.awaitSteps(run);
        assertEquals(0, server.generations());
        JENKINS.buildAndAssertSuccess(run.getParent());
        assertEquals(
                List.of(1, 2), List.of(server.generations(), server.templates().size()));
    }

    private void assertCancelledOnce(WorkflowRun run) {
        Setup.waitUntil(() -> server.images().get(0).state() == JobState.CANCELLED);
        Setup.awaitSteps(run);
        assertEquals(List.of(1, 1), List.of(server.generations(), server.count("DELETE", CANCEL)));
    }
}
