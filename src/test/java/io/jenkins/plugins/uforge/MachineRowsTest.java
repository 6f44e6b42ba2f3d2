package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.matchesPattern;

import hudson.model.FreeStyleProject;
import hudson.model.Run;
import hudson.tasks.Shell;
import io.jenkins.plugins.uforge.builders.WithInstanceWrapper;
import io.jenkins.plugins.uforge.execution.PendingWrites;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Samples;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.steps.WithInstanceStep;
import java.util.List;
import org.htmlunit.html.DomNode;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.jenkinsci.plugins.workflow.support.steps.input.InputStepExecution;
import org.junit.Test;
import org.jvnet.hudson.test.JenkinsRule;

/** The build's page says whether a test machine still costs money, and why its test failed. */
public class MachineRowsTest extends PluginTest {
    private static final String STARTED = "Test machine .* Started from image \\d+ ";

    @Test
    public void aMachineIsShownAsRunningUntilTheServerNoLongerListsIt() throws Exception {
        WorkflowRun run = Setup.start(Setup.ON_AMAZON + "uforgeWithInstance { input 'End?' }");
        InputStepExecution end = Setup.inputOf(run);
        assertThat(rows(run, "MACHINE"), contains(matchesPattern(STARTED + "Running.*")));

        server.stopListening();
        end.doProceedEmpty();
        assertThat(rows(passed(run), "MACHINE"), contains(matchesPattern(STARTED + "Not terminated yet.*")));

        server.startListening();
        Setup.waitUntil(() -> {
            PendingWrites.get().writeAll();
            return rows(run, "MACHINE").get(0).matches(STARTED + "Terminated.*");
        });
        assertThat(server.deployed(), empty());
        assertThat(rows(run, "STEP"), empty());
    }

    @Test
    public void aMachineThatFailsToStartHasOneRowWithTheReason() throws Exception {
        server.failNextDeployment("No capacity");
        WorkflowRun run = fails(Setup.ON_AMAZON + "uforgeWithInstance { }", "No capacity");

        assertThat(rows(run, "MACHINE"), contains(matchesPattern("Test machine .* Failed .*No capacity Terminated.*")));
        assertThat(rows(run, "STEP"), empty());
    }

    @Test
    public void eachBlockThatFailsHasARowWithItsReason() throws Exception {
        WorkflowRun run = succeeds(Setup.ON_AMAZON + """
                try { uforgeWithInstance { error 'No answer on <b>80</b>' } } catch (e) { }
                try { uforgeWithInstance { timeout(time: 1, unit: 'MILLISECONDS') { sleep 600 } } } catch (e) { }
                uforgeWithInstance { }""");

        assertThat(
                rows(run, "STEP"),
                contains(
                        matchesPattern("Step Testing machine \\S+ Failed No answer on <b>80</b>"),
                        matchesPattern("Step Testing machine \\S+ Cancelled Timeout has been exceeded")));
    }

    @Test
    public void theReasonHidesASecretThatIsBoundAroundTheStep() throws Exception {
        Setup.storePassword("login", "tester", "Pa55=word-9");
        WorkflowRun run = succeeds(Setup.ON_AMAZON + """
                withCredentials([usernameColonPassword(credentialsId: 'login', variable: 'LOGIN')]) {
                    try { uforgeWithInstance { error 'Refused ' + env.LOGIN } } catch (e) { }
                }""");

        assertThat(rows(run, "STEP"), contains(matchesPattern(".* Failed Refused \\*{4}")));
    }

    @Test
    public void aFreestyleBuildStepThatFailsIsTheTestsFailure() throws Exception {
        FreeStyleProject project = JENKINS.createFreeStyleProject();
        project.getBuildWrappersList().add(new WithInstanceWrapper(new WithInstanceStep()));
        for (String step : Setup.ON_AMAZON.lines().toList()) {
            project.getBuildersList().add(Samples.builder(step));
        }
        project.getBuildersList().add(new Shell("test $BUILD_NUMBER = 1"));

        assertThat(rows(JENKINS.buildAndAssertSuccess(project), "STEP"), empty());
        Run<?, ?> second = failed(project.scheduleBuild2(0).get());
        assertThat(rows(second, "MACHINE"), contains(matchesPattern(STARTED + "Terminated.*")));
        assertThat(rows(second, "STEP"), contains(matchesPattern("Step Testing machine \\S+ Failed A build step .*")));
        server.failNextDeployment("No capacity");
        assertThat(rows(failed(project.scheduleBuild2(0).get()), "STEP"), empty());
    }

    private static List<String> rows(Run<?, ?> run, String kind) throws Exception {
        try (JenkinsRule.WebClient browser = JENKINS.createWebClient().withJavaScriptEnabled(false)) {
            return browser.getPage(run, "uforge-images/").querySelectorAll("[data-kind=" + kind + "]").stream()
                    .map(DomNode::asNormalizedText)
                    .map(text -> text.replaceAll("\\s+", " ").strip())
                    .toList();
        }
    }
}
