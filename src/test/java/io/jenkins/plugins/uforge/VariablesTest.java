package io.jenkins.plugins.uforge;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;

import hudson.EnvVars;
import hudson.model.FreeStyleProject;
import hudson.model.ParametersDefinitionProperty;
import hudson.model.StringParameterDefinition;
import hudson.model.TaskListener;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Samples;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.PublicationView;
import java.util.List;
import java.util.Map;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.jenkinsci.plugins.workflow.test.steps.SemaphoreStep;
import org.junit.Test;

/** Whose value of a variable wins, and where it can be read. */
public class VariablesTest extends PluginTest {
    private static final String TWO_PUBLICATIONS =
            Setup.CREATE + Setup.GENERATE + "def a = " + Setup.PUBLISH + "def b = " + publishAs("second");
    private static final String SHOW = """
            def show(what) {
                echo "$what script [${env.UFORGE_PUBLISH_ID ?: ''}]"
                sh "echo $what shell [\\$UFORGE_PUBLISH_ID]"
            }
            """;

    @Test
    public void whatTheScriptSetsWinsWhateverItsValue() throws Exception {
        WorkflowRun run =
                succeeds(SHOW + TWO_PUBLICATIONS + """
                node {
                    withEnv(["UFORGE_PUBLISH_ID=${a.publishId}"]) { show 'earlier' }
                    withEnv(['UFORGE_PUBLISH_ID=']) { show 'cleared' }
                    withEnv(['OTHER=1']) { show 'untouched' }
                    withEnv(["UFORGE_PUBLISH_ID=${b.publishId}"]) {
                """ + publishAs("third") + """
                        show 'pinned'
                    }
                    show 'latest'
                    env.UFORGE_PUBLISH_ID = a.publishId
                """ + publishAs("fourth") + """
                    show 'assigned'
                }
                """);

        List<String> ids = server.published().stream().map(PublicationView::id).toList();
        Map<String, String> expected = Map.of(
                "earlier", ids.get(0),
                "cleared", "",
                "untouched", ids.get(1),
                "pinned", ids.get(1),
                "latest", ids.get(2),
                "assigned", ids.get(0));
        for (Map.Entry<String, String> each : expected.entrySet()) {
            JENKINS.assertLogContains(each.getKey() + " script [" + each.getValue() + "]", run);
            JENKINS.assertLogContains("\n" + each.getKey() + " shell [" + each.getValue() + "]", run);
        }
    }

    @Test
    public void aDeclarativeEnvironmentWins() throws Exception {
        WorkflowRun run = succeeds(TWO_PUBLICATIONS + """
                pipeline {
                    agent any
                    environment { UFORGE_PUBLISH_ID = "${a.publishId}" }
                    stages { stage('Deploy') { steps { sh 'echo "deploying [$UFORGE_PUBLISH_ID]"' } } }
                }
                """);

        JENKINS.assertLogContains("deploying [" + server.published().get(0).id() + "]", run);
    }

    @Test
    public void anAskerInAnUnknownBranchGetsNoValueOnWhichBranchesDiffer() throws Exception {
        WorkflowRun run =
                Setup.start(Setup.CREATE + "parallel(a: {" + Setup.GENERATE + "semaphore 'a' }, b: { semaphore 'b' })");
        SemaphoreStep.waitForStart("a/1", run);
        SemaphoreStep.waitForStart("b/1", run);

        EnvVars during = run.getEnvironment(TaskListener.NULL);
        SemaphoreStep.success("a/1", null);
        SemaphoreStep.success("b/1", null);

        assertNull(during.get("UFORGE_IMAGE_ID"));
        assertEquals(server.templates().get(0).id(), during.get("UFORGE_TEMPLATE_ID"));
        assertEquals(
                server.images().get(0).id(),
                passed(run).getEnvironment(TaskListener.NULL).get("UFORGE_IMAGE_ID"));
    }

    @Test
    public void aCallingJobReadsAPipelinesVariables() throws Exception {
        Setup.pipeline("called", Setup.CREATE + "env.UFORGE_TEMPLATE_ID = 'mine'\n" + Setup.GENERATE + Setup.PUBLISH);

        WorkflowRun caller = succeeds("""
                def got = build(job: 'called').buildVariables
                echo "got ${got.UFORGE_TEMPLATE_ID} ${got.UFORGE_IMAGE_ID} ${got.UFORGE_CLOUD_ID}"
                """);

        PublicationView publication = server.published().get(0);
        JENKINS.assertLogContains("got mine " + publication.imageId() + " " + publication.cloudId(), caller);
    }

    @Test
    public void aCallingJobReadsWhatAFailedPipelineMade() throws Exception {
        Setup.pipeline("failing", Setup.CREATE + Setup.GENERATE + "error 'late'");

        WorkflowRun caller =
                succeeds("echo \"got ${build(job: 'failing', propagate: false).buildVariables.UFORGE_IMAGE_ID}\"");

        JENKINS.assertLogContains("got " + server.images().get(0).id(), caller);
    }

    @Test
    public void aCallingJobReadsAFreestyleJobsResultsAndNotItsParameters() throws Exception {
        FreeStyleProject job = JENKINS.createFreeStyleProject("freestyle");
        job.addProperty(new ParametersDefinitionProperty(new StringParameterDefinition("UFORGE_IMAGE_ID", "1")));
        for (String line : List.of(Setup.CREATE, Setup.GENERATE, Setup.PUBLISH)) {
            job.getBuildersList().add(Samples.builder(line));
        }

        WorkflowRun caller = succeeds("""
                def got = build(job: 'freestyle').buildVariables
                echo "got ${got.UFORGE_IMAGE_ID} ${got.UFORGE_CLOUD_ID}"
                """);

        PublicationView publication = server.published().get(0);
        JENKINS.assertLogContains("got " + publication.imageId() + " " + publication.cloudId(), caller);
    }

    /** A build publishes the same thing only once. */
    private static String publishAs(String name) {
        return Setup.PUBLISH.replace("shop", name);
    }
}
