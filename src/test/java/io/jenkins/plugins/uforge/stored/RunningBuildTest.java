package io.jenkins.plugins.uforge.stored;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.empty;
import static org.junit.Assert.assertEquals;

import hudson.ExtensionList;
import hudson.FilePath;
import hudson.diagnosis.OldDataMonitor;
import io.jenkins.plugins.uforge.execution.Clock;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jenkinsci.plugins.workflow.cps.CpsFlowDefinition;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.junit.Rule;
import org.junit.Test;
import org.jvnet.hudson.test.JenkinsSessionRule;

/**
 * A Pipeline that was running when a Jenkins with release 1.0 was stopped. In a parallel branch, it had asked for a
 * generation and not yet had the reply. Its record has neither holds nor stages, and Pipeline itself reads its program.
 */
public class RunningBuildTest {
    private static final Path STORED = Path.of("src/test/resources/io/jenkins/plugins/uforge/stored-1.0");
    private static final String STORED_URL = "http://127.0.0.1:42581/api";

    @Rule
    public final JenkinsSessionRule sessions = new JenkinsSessionRule();

    @Test
    public void itHoldsItsTemplateAndEndsWithNothingDoneTwice() throws Throwable {
        try (RecordedServer server = new RecordedServer()) {
            Simulator simulator = server.simulator;
            simulator.holdJobs();
            for (Recording.Event write :
                    Recording.read(STORED.resolve("running-build/writes.jsonl")).events()) {
                server.replay(write);
            }
            Clock.use(server.clock.creep(true));
            restoreHome(simulator.url());

            sessions.then(jenkins -> {
                WorkflowJob job = jenkins.jenkins.getItemByFullName("shop", WorkflowJob.class);
                job.setDefinition(new CpsFlowDefinition(Setup.CREATE + "uforgeCleanup name: 'shop', keep: 0", true));
                jenkins.assertLogContains("held by shop #1", jenkins.buildAndAssertSuccess(job));
                assertThat(simulator.templates().stream().map(TemplateView::id).toList(), contains("115"));

                simulator.releaseJobs();
                WorkflowRun resumed =
                        jenkins.assertBuildStatusSuccess(jenkins.waitForCompletion(job.getBuildByNumber(1)));

                jenkins.assertLogContains(
                        "ids: 115 118 " + simulator.published().get(0).cloudId(), resumed);
                assertEquals(List.of(1, 1), List.of(simulator.generations(), simulator.publications()));
                assertThat(
                        ExtensionList.lookupSingleton(OldDataMonitor.class)
                                .getData()
                                .keySet(),
                        empty());
            });
        }
    }

    private void restoreHome(String url) throws Exception {
        assertEquals("The stored program gives each text's length", STORED_URL.length(), url.length());
        FilePath home = new FilePath(sessions.getHome());
        new FilePath(STORED.resolve("home").toFile()).copyRecursiveTo("credentials.xml,secrets/*", home);
        new FilePath(STORED.resolve("running-build/home").toFile()).copyRecursiveTo(home);
        for (FilePath file : home.list("**/*.xml,**/program.dat")) {
            Path path = Path.of(file.getRemote());
            Files.writeString(path, Files.readString(path, ISO_8859_1).replace(STORED_URL, url), ISO_8859_1);
        }
    }
}
