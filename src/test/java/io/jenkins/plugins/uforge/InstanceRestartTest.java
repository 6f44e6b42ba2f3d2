package io.jenkins.plugins.uforge;

import io.jenkins.plugins.uforge.rig.MachineBuilds;
import io.jenkins.plugins.uforge.rig.Servers;
import java.util.function.Consumer;
import org.junit.Rule;
import org.junit.Test;
import org.jvnet.hudson.test.RestartableJenkinsRule;

/** Jenkins restarts while each of its builds has a machine. */
public class InstanceRestartTest {
    /** The restarts run after the test's method, so the servers must outlast them. */
    @Rule(order = 0)
    public final Servers servers = new Servers();

    @Rule(order = 1)
    public final RestartableJenkinsRule controller = new RestartableJenkinsRule();

    @Test
    public void aCleanRestartLeavesNoMachine() {
        restart(controller::then);
    }

    @Test
    public void norDoesARestartFromWhatWasOnDiskBeforeTheShutdown() {
        restart(controller::thenWithHardShutdown);
    }

    private void restart(Consumer<RestartableJenkinsRule.Step> firstSession) {
        MachineBuilds builds = new MachineBuilds(servers);
        firstSession.accept(jenkins -> {
            MachineBuilds.start(jenkins, builds.urls());
            builds.awaitAllStalled();
            MachineBuilds.awaitSaved();
            builds.refuseTerminations();
        });
        controller.then(jenkins -> {
            builds.assertAllRunAndEndFaults();
            MachineBuilds.resume(jenkins);
            builds.assertTheResumedBlockHasItsMachine();
            MachineBuilds.endTheBlock(jenkins);
            builds.awaitEachStartedOnceAndGone();
        });
    }
}
