package io.jenkins.plugins.uforge;

import io.jenkins.plugins.uforge.execution.Clock;
import io.jenkins.plugins.uforge.rig.Interruptions;
import io.jenkins.plugins.uforge.rig.Servers;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.rig.TestClock;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.util.ArrayList;
import java.util.List;
import org.jenkinsci.plugins.workflow.flow.FlowDurabilityHint;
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
                Clock.use(new TestClock().creep(true));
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

        // Jenkins saves its queue up to a minute late, and after a kill runs a node block again if the queue still
        // lists it.
        controller.runRemotely(jenkins -> {
            jenkins.jenkins.getQueue().save();
        });
        controller.stopJenkinsForcibly();
        interruptions.endStalls();
        controller.startJenkins();

        interruptions.assertEachRanOnce(controller.runRemotely(jenkins -> {
            Clock.use(new TestClock().creep(true));
            return Interruptions.finish(cases);
        }));
    }
}
