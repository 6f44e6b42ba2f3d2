package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.hasItem;

import io.jenkins.plugins.uforge.rig.Servers;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.rig.TracePages;
import io.jenkins.plugins.uforge.simulator.Simulator;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.junit.Rule;
import org.junit.Test;
import org.jvnet.hudson.test.JenkinsSessionRule;

/** Jenkins restarts between the build that makes an image and the one that finds it. */
public class TraceRestartTest {
    @Rule
    public final Servers servers = new Servers();

    @Rule
    public final JenkinsSessionRule controller = new JenkinsSessionRule();

    @Test
    public void theMakerIsStillKnown() throws Throwable {
        Simulator server = servers.start();
        controller.then(jenkins -> {
            Setup.only(server.url());
            jenkins.buildAndAssertSuccess(Setup.pipeline("maker", Setup.ON_AMAZON));
        });
        controller.then(jenkins -> {
            TracePages pages = new TracePages(jenkins, "");
            assertThat(
                    pages.histories(server.published().get(0).cloudId()).get(0), hasItem("maker #1: Made the image"));
            WorkflowRun found = jenkins.buildAndAssertSuccess(Setup.pipeline("uforgeFindImage job: 'maker'"));
            assertThat(pages.marks(found, "IMAGE"), contains("Found, made by maker #1"));
        });
    }
}
