package io.jenkins.plugins.uforge.rig;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.hasSize;
import static org.junit.Assert.assertEquals;

import hudson.model.FreeStyleProject;
import hudson.model.Job;
import hudson.model.Run;
import io.jenkins.plugins.uforge.builders.WithInstanceWrapper;
import io.jenkins.plugins.uforge.execution.Clock;
import io.jenkins.plugins.uforge.execution.PendingWrites;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.steps.WithInstanceStep;
import io.jenkins.plugins.uforge.testkit.SkippingClock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import jenkins.model.Jenkins;
import org.jenkinsci.plugins.workflow.cps.CpsFlowExecution;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.jvnet.hudson.test.JenkinsRule;
import org.jvnet.hudson.test.SleepBuilder;

/** A build at each point of a boot test, each with a server of its own, so that one restart catches them all. */
public final class MachineBuilds {
    private final Map<String, Simulator> byJob = new TreeMap<>();

    public MachineBuilds(Servers servers) {
        for (String job : List.of("asking", "starting", "inside", "terminating", "cannot-resume", "freestyle")) {
            byJob.put(job, servers.start());
        }
        byJob.get("asking").inject(Fault.STALL_AFTER, "POST", ".*/deploys", 1);
        byJob.get("starting").inject(Fault.STALL, "GET", ".*/deployments/.*/status", 1);
        byJob.get("terminating").inject(Fault.STALL, "DELETE", ".*/deployments/.*", 1);
    }

    public HashMap<String, String> urls() {
        HashMap<String, String> urls = new HashMap<>();
        byJob.forEach((job, server) -> urls.put(job, server.url()));
        return urls;
    }

    public void awaitAllStalled() {
        Setup.waitUntil(
                () -> byJob.values().stream().mapToInt(Simulator::faultsFired).sum() == 3);
    }

    /** Keeps a controller that is going down from terminating anything. */
    public void refuseTerminations() {
        byJob.values().forEach(server -> server.inject(Fault.UNAVAILABLE, "DELETE", ".*", Integer.MAX_VALUE));
    }

    public void assertAllRunAndEndFaults() {
        byJob.forEach((job, server) -> assertThat(job, server.deployed(), hasSize(1)));
        byJob.values().forEach(Simulator::clearFaults);
    }

    public void assertTheResumedBlockHasItsMachine() {
        assertThat(byJob.get("inside").deployed(), hasSize(1));
    }

    public void awaitEachStartedOnceAndGone() {
        Setup.waitUntil(() ->
                byJob.values().stream().allMatch(server -> server.deployed().isEmpty()));
        byJob.forEach((job, server) -> assertEquals(job, 1, server.deployments()));
    }

    /** Runs in the controller. */
    public static void start(JenkinsRule jenkins, Map<String, String> urls) throws Exception {
        Clock.use(SkippingClock.forBuilds().creep(true));
        Setup.only(urls.get("freestyle"));
        for (String name : List.of("asking", "starting", "terminating", "inside", "cannot-resume")) {
            boolean waits = name.equals("inside") || name.equals("cannot-resume");
            WorkflowJob job = Setup.pipeline(
                    name,
                    Setup.ON_AMAZON.replace("'7'", "'7', credentialsId: 'unlisted-key', url: '" + urls.get(name) + "'")
                            + "uforgeWithInstance { " + (waits ? "input 'End?'; " : "")
                            + "echo \"Tested $UFORGE_INSTANCE_HOST\" }");
            job.setResumeBlocked(name.equals("cannot-resume"));
            WorkflowRun run = Setup.start(job);
            if (waits) {
                Setup.inputOf(run);
            }
        }
        FreeStyleProject project = jenkins.createFreeStyleProject("freestyle");
        project.getBuildWrappersList().add(new WithInstanceWrapper(new WithInstanceStep()));
        for (String step : Setup.ON_AMAZON.lines().toList()) {
            project.getBuildersList().add(Samples.builder(step));
        }
        project.getBuildersList().add(new SleepBuilder(600_000));
        jenkins.waitForMessage("Sleeping", project.scheduleBuild2(0).waitForStart());
    }

    /** Runs in the controller. */
    public static void awaitSaved() throws Exception {
        for (String job : List.of("inside", "terminating")) {
            ((CpsFlowExecution) ((WorkflowRun) build(job)).getExecution()).waitForSuspension();
        }
    }

    /** Runs in the controller. */
    public static void resume(JenkinsRule jenkins) throws Exception {
        Clock.use(SkippingClock.forBuilds().creep(true));
        // As the timer does every minute.
        PendingWrites.get().writeAll();
        for (String job : List.of("asking", "starting", "terminating")) {
            assertTested(jenkins, job);
        }
    }

    /** Runs in the controller. */
    public static void endTheBlock(JenkinsRule jenkins) throws Exception {
        Setup.inputOf((WorkflowRun) build("inside")).doProceedEmpty();
        assertTested(jenkins, "inside");
    }

    private static void assertTested(JenkinsRule jenkins, String job) throws Exception {
        jenkins.assertLogContains(
                "Tested app", jenkins.assertBuildStatusSuccess(jenkins.waitForCompletion(build(job))));
    }

    private static Run<?, ?> build(String job) {
        return Jenkins.get().getItemByFullName(job, Job.class).getBuildByNumber(1);
    }
}
