package io.jenkins.plugins.uforge;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import hudson.model.Job;
import hudson.model.Queue;
import io.jenkins.plugins.uforge.execution.Clock;
import io.jenkins.plugins.uforge.rig.Interruptions;
import io.jenkins.plugins.uforge.rig.Servers;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.testkit.SkippingClock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jenkinsci.plugins.workflow.flow.FlowDurabilityHint;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.junit.Rule;
import org.junit.Test;
import org.jvnet.hudson.test.RealJenkinsRule;

/** A controller in a process of its own, with real plugin class loaders, killed without warning. */
public class KillTest {
    @Rule
    public final RealJenkinsRule controller = Setup.separateController();

    @Rule
    public final Servers servers = new Servers();

    @Test
    public void aKillAtEveryRequestDoesNothingTwice() throws Throwable {
        Interruptions interruptions = new Interruptions(servers);
        controller.startJenkins();
        for (String body : List.of(Interruptions.STEPS, Interruptions.TEMPLATE_FILE)) {
            Simulator undisturbed = servers.start();
            String url = undisturbed.url();
            String script = Interruptions.script(body, undisturbed);
            controller.runRemotely(jenkins -> {
                Clock.use(SkippingClock.forBuilds().creep(true));
                Setup.only(url);
                jenkins.buildAndAssertSuccess(Setup.pipeline(script));
            });
            interruptions.add(body, undisturbed.requests(), request -> true, FlowDurabilityHint.MAX_SURVIVABILITY);
        }
        ArrayList<Interruptions.Case> cases = interruptions.cases();
        controller.runRemotely(jenkins -> {
            Interruptions.start(cases);
        });
        interruptions.awaitAllStalled();

        controller.stopJenkinsForcibly();
        interruptions.endStalls();
        controller.startJenkins();

        interruptions.assertEachRanOnce(controller.runRemotely(jenkins -> {
            Clock.use(SkippingClock.forBuilds().creep(true));
            return Interruptions.finish(cases);
        }));
    }

    /** The queue is saved while it lists a build, a block that will have ended, and two that will still be running. */
    @Test
    public void aKillAfterTheQueueWasSavedStartsNothingTwice() throws Throwable {
        Map<String, String> scripts = Map.of(
                "inside", "node {" + Setup.CREATE + Setup.GENERATE + "}",
                "after", "node {" + Setup.CREATE + "}\n" + Setup.GENERATE,
                "before", "node { input 'Go?'\n" + Setup.CREATE + Setup.GENERATE + "}",
                "queued", Setup.CREATE + Setup.GENERATE);
        Simulator server = servers.start();
        server.holdJobs();
        String url = server.url();
        controller.startJenkins();
        controller.runRemotely(jenkins -> {
            Clock.use(SkippingClock.forBuilds().creep(true));
            Setup.only(url);
            jenkins.jenkins.setNumExecutors(0);
            for (String name : scripts.keySet()) {
                Setup.pipeline(name, scripts.get(name).replace("shop", name))
                        .scheduleBuild2(name.equals("queued") ? 3600 : 0);
            }
            Queue queue = jenkins.jenkins.getQueue();
            Setup.waitUntil(() -> queue.getBuildableItems().stream()
                            .filter(item -> !(item.task instanceof Job))
                            .count()
                    == 3);
            queue.save();
            jenkins.jenkins.setNumExecutors(3);
            Setup.inputOf(jenkins.jenkins
                    .getItemByFullName("before", WorkflowJob.class)
                    .getFirstBuild());
            jenkins.jenkins.getItemByFullName("queued", WorkflowJob.class).scheduleBuild2(0);
        });
        Setup.waitUntil(() -> server.generations() == 3);

        controller.stopJenkinsForcibly();
        server.releaseJobs();
        controller.startJenkins();

        controller.runRemotely(jenkins -> {
            Clock.use(SkippingClock.forBuilds().creep(true));
            Setup.inputOf(jenkins.jenkins
                            .getItemByFullName("before", WorkflowJob.class)
                            .getFirstBuild())
                    .doProceedEmpty();
            for (String name : scripts.keySet()) {
                WorkflowJob job = jenkins.jenkins.getItemByFullName(name, WorkflowJob.class);
                jenkins.assertBuildStatusSuccess(jenkins.waitForCompletion(job.getFirstBuild()));
                assertFalse(name, job.isInQueue());
            }
        });
        assertEquals(4, server.generations());
    }
}
