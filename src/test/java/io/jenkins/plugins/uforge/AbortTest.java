package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.lessThanOrEqualTo;
import static org.junit.Assert.assertEquals;

import com.cloudbees.plugins.credentials.CredentialsScope;
import com.cloudbees.plugins.credentials.impl.UsernamePasswordCredentialsImpl;
import hudson.model.Result;
import hudson.util.Secret;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.ImageView;
import io.jenkins.plugins.uforge.simulator.JobState;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.lang.reflect.Method;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.jenkinsci.plugins.workflow.steps.FlowInterruptedException;
import org.jenkinsci.plugins.workflow.steps.StepExecution;
import org.jenkinsci.plugins.workflow.steps.TimeoutStepExecution;
import org.jenkinsci.plugins.workflow.test.steps.SemaphoreStep;
import org.junit.Test;

public class AbortTest extends PluginTest {
    private static final String CANCEL = ".*/images/\\d+/status";

    @Test
    public void abortCancelsOnceHoweverOftenItIsPressed() throws Exception {
        WorkflowRun run = generating(Setup.CREATE + Setup.GENERATE);
        StepExecution step = run.getExecution().getCurrentExecutions(true).get().get(0);

        step.stop(new FlowInterruptedException(Result.ABORTED, true));
        step.stop(new FlowInterruptedException(Result.ABORTED, true));

        assertCancelled(run, Result.ABORTED);
    }

    @Test
    public void aTimeoutBlockCancels() throws Exception {
        WorkflowRun run = generating(Setup.CREATE + "timeout(time: 1, unit: 'HOURS') {" + Setup.GENERATE + "}");
        StepExecution timeout = run.getExecution().getCurrentExecutions(false).get().stream()
                .filter(TimeoutStepExecution.class::isInstance)
                .findFirst()
                .orElseThrow();

        // That step's timer has no clock to inject, so this does what the timer would.
        Method expire = TimeoutStepExecution.class.getDeclaredMethod("cancel");
        expire.setAccessible(true);
        expire.invoke(timeout);

        assertCancelled(run, Result.ABORTED);
        JENKINS.assertLogContains("Timeout has been exceeded", run);
    }

    @Test
    public void failFastCancels() throws Exception {
        holdJobs();
        WorkflowRun run = Setup.start(Setup.CREATE + "parallel(failFast: true, a: {" + Setup.GENERATE
                + "}, b: { semaphore 'running'; error 'broken' })");
        Setup.waitUntil(() -> !recorded(run, Activity.Kind.IMAGE).isEmpty());

        SemaphoreStep.success("running/1", null);

        assertCancelled(run, Result.FAILURE);
    }

    @Test
    public void ourOwnTimeoutCancelsAndSaysSo() throws Exception {
        server.holdJobs();

        WorkflowRun run = fails(
                Setup.CREATE + "uforgeGenerateImage format: 'VirtualBox', timeoutMinutes: 3",
                "Timed out after 3 min",
                "last seen as");

        assertCancelled(run, Result.FAILURE);
    }

    @Test
    public void abortEndsAlthoughTheServerHangs() throws Exception {
        WorkflowRun run = generating(Setup.CREATE + Setup.GENERATE);
        server.inject(Fault.STALL, "GET", CANCEL, 100);
        server.inject(Fault.STALL, "DELETE", CANCEL, 100);
        Setup.waitUntil(() -> server.faultsFired() == 1);

        run.doStop();

        JENKINS.assertBuildStatus(Result.ABORTED, JENKINS.waitForCompletion(run));
        JENKINS.assertLogContains("could not be cancelled and may still be running", run);
        assertEquals(2, server.faultsFired());
    }

    @Test
    public void abortDuringSubmissionFindsAndCancelsTheJob() throws Exception {
        holdJobs();
        server.inject(Fault.STALL_AFTER, "POST", ".*/images", 1);
        WorkflowRun run = Setup.start(Setup.CREATE + Setup.GENERATE);
        Setup.waitUntil(() -> server.generations() == 1);

        run.doStop();

        assertCancelled(run, Result.ABORTED);
    }

    @Test
    public void aSecondAbortEndsAStepThatIgnoresInterrupts() throws Exception {
        Setup.store(new FrozenPassword());
        WorkflowRun run = Setup.start(Setup.CREATE.strip() + ", rootPasswordCredentialsId: 'frozen'");
        Setup.waitUntil(run, FrozenPassword.THAW::hasQueuedThreads);
        StepExecution step = run.getExecution().getCurrentExecutions(true).get().get(0);
        try {
            step.stop(new FlowInterruptedException(Result.ABORTED, true));
            step.stop(new FlowInterruptedException(Result.ABORTED, true));

            JENKINS.assertBuildStatus(Result.ABORTED, JENKINS.waitForCompletion(run));
            JENKINS.assertLogContains("The step did not stop in time", run);
        } finally {
            FrozenPassword.THAW.release(Integer.MAX_VALUE);
        }
    }

    @Test
    public void aHungServerDelaysNoOther() throws Exception {
        Simulator hung = servers.start();
        hung.inject(Fault.STALL, "GET", ".*", 1000);
        WorkflowRun stuck = Setup.start(
                "def b = [:]; for (int i = 0; i < 20; i++) { b[\"b$i\"] = { uforgeCleanup name: 'a', keep: 1, credentialsId: '"
                        + Setup.UNLISTED_KEY_ID + "', url: '" + hung.url() + "' } }; parallel b");
        Setup.waitUntil(() -> hung.faultsFired() > 0);

        succeeds(Setup.CREATE + Setup.GENERATE);

        assertThat(hung.faultsFired(), lessThanOrEqualTo(6));
        stuck.doStop();
        JENKINS.assertBuildStatus(Result.ABORTED, JENKINS.waitForCompletion(stuck));
    }

    @Test
    public void aWaitRidesOutAnUpgrade() throws Exception {
        server.inject(Fault.BAD_GATEWAY, "GET", CANCEL, 90);

        succeeds(Setup.CREATE + Setup.GENERATE);

        assertEquals(List.of(90, 1), List.of(server.faultsFired(), server.generations()));
    }

    private WorkflowRun generating(String script) throws Exception {
        holdJobs();
        WorkflowRun run = Setup.start(script);
        Setup.waitUntil(() -> !recorded(run, Activity.Kind.IMAGE).isEmpty());
        return run;
    }

    private void assertCancelled(WorkflowRun run, Result result) throws Exception {
        JENKINS.assertBuildStatus(result, JENKINS.waitForCompletion(run));
        ImageView image = server.images().get(0);
        JENKINS.assertLogContains("Image " + image.id() + " (" + image.format() + ") was cancelled", run);
        assertEquals(JobState.CANCELLED, image.state());
        assertEquals(List.of(1, 1), List.of(server.generations(), server.count("DELETE", CANCEL)));
    }

    /** Like a vault, or an agent, that neither answers nor heeds an interrupt. */
    private static final class FrozenPassword extends UsernamePasswordCredentialsImpl {
        static final Semaphore THAW = new Semaphore(0);

        FrozenPassword() throws Exception {
            super(CredentialsScope.GLOBAL, "frozen", "", "root", "s3cret");
        }

        @Override
        public Secret getPassword() {
            THAW.acquireUninterruptibly();
            return super.getPassword();
        }
    }
}
