package io.jenkins.plugins.uforge.execution;

import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.operation.Locks;
import io.jenkins.plugins.uforge.rig.Setup;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.jenkinsci.plugins.workflow.test.steps.SemaphoreStep;
import org.junit.Rule;
import org.junit.Test;
import org.jvnet.hudson.test.JenkinsSessionRule;

public class ControllerLocksTest {
    @Rule
    public final JenkinsSessionRule sessions = new JenkinsSessionRule();

    @Test
    public void aLockOutlastsARestartButNotItsBuild() throws Throwable {
        sessions.then(jenkins -> {
            WorkflowRun holder = Setup.start("semaphore 'holding'");
            SemaphoreStep.waitForStart("holding/1", holder);
            assertTrue(ControllerLocks.of(holder, null).take("template 1", "first"));
        });
        sessions.then(jenkins -> {
            WorkflowRun holder = jenkins.jenkins
                    .getItemByFullName("job-0", WorkflowJob.class)
                    .getLastBuild();
            Locks other = ControllerLocks.of(Setup.start("echo 'other'"), null);
            assertFalse(other.take("template 1", "second"));
            assertTrue(other.take("template 2", "second"));
            assertTrue(ControllerLocks.of(holder, null).take("template 1", "first"));

            SemaphoreStep.success("holding/1", null);
            jenkins.waitForCompletion(holder);

            Setup.waitUntil(() -> other.take("template 1", "second"));
        });
    }
}
