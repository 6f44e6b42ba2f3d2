package io.jenkins.plugins.uforge;

import io.jenkins.plugins.uforge.rig.MachineBuilds;
import io.jenkins.plugins.uforge.rig.Servers;
import io.jenkins.plugins.uforge.rig.Setup;
import java.util.HashMap;
import org.junit.Rule;
import org.junit.Test;
import org.jvnet.hudson.test.RealJenkinsRule;

/** A controller in a process of its own is killed while each of its builds has a machine. */
public class InstanceKillTest {
    @Rule
    public final RealJenkinsRule controller = Setup.separateController();

    @Rule
    public final Servers servers = new Servers();

    @Test
    public void noMachineIsLeftOrStartedTwice() throws Throwable {
        MachineBuilds builds = new MachineBuilds(servers);
        HashMap<String, String> urls = builds.urls();
        controller.startJenkins();
        controller.runRemotely(jenkins -> {
            MachineBuilds.start(jenkins, urls);
        });
        builds.awaitAllStalled();
        controller.runRemotely(jenkins -> {
            MachineBuilds.awaitSaved();
        });

        controller.stopJenkinsForcibly();

        builds.assertAllRunAndEndFaults();
        controller.startJenkins();
        controller.runRemotely(jenkins -> {
            MachineBuilds.resume(jenkins);
        });
        builds.assertTheResumedBlockHasItsMachine();
        controller.runRemotely(jenkins -> {
            MachineBuilds.endTheBlock(jenkins);
        });
        builds.awaitEachStartedOnceAndGone();
    }
}
