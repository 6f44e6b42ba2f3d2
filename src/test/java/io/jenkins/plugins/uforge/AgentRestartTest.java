package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.hasSize;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.rig.Servers;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.Simulator;
import org.junit.Rule;
import org.junit.Test;
import org.jvnet.hudson.test.InboundAgentRule;
import org.jvnet.hudson.test.RealJenkinsRule;

/** In a separate process, because the in-process harness disconnects agents before it shuts Jenkins down. */
public class AgentRestartTest {
    @Rule
    public final RealJenkinsRule controller = Setup.separateController();

    @Rule
    public final InboundAgentRule agents = new InboundAgentRule();

    @Rule
    public final Servers servers = new Servers();

    @Test
    public void anUploadGoesOnOnceItsAgentHasReconnected() throws Throwable {
        Simulator server = servers.start();
        server.inject(Fault.STALL, "POST", ".*/bin/b.txt", 1);
        String url = server.url();
        controller.startJenkins();
        agents.createAgent(
                controller,
                InboundAgentRule.Options.newBuilder().name("remote").webSocket().build());
        controller.runRemotely(jenkins -> {
            Setup.only(url);
            Setup.start(
                    Setup.CREATE
                            + "node('remote') { sh 'echo a > a.txt; echo b > b.txt'; uforgeUploadSoftware name: 'site', files: '*.txt' }");
        });
        Setup.waitUntil(() -> server.faultsFired() == 1);

        controller.stopJenkins();
        controller.startJenkins();

        controller.runRemotely(jenkins -> {
            jenkins.assertLogContains("Resuming build", jenkins.assertBuildStatusSuccess(Setup.completed()));
        });
        assertEquals("Each file should arrive once", 4, server.uploadedBytes());
        assertThat(server.templates().get(0).software(), hasSize(1));
    }
}
