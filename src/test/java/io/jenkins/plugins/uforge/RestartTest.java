package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;

import com.cloudbees.plugins.credentials.SystemCredentialsProvider;
import hudson.model.Result;
import io.jenkins.plugins.uforge.execution.PendingWrites;
import io.jenkins.plugins.uforge.rig.Interruptions;
import io.jenkins.plugins.uforge.rig.Servers;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.JobState;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import org.jenkinsci.plugins.workflow.cps.CpsFlowDefinition;
import org.jenkinsci.plugins.workflow.flow.FlowDurabilityHint;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.jenkinsci.plugins.workflow.support.steps.input.InputStepExecution;
import org.junit.Rule;
import org.junit.Test;
import org.jvnet.hudson.test.JenkinsSessionRule;

public class RestartTest {
    @Rule
    public final JenkinsSessionRule sessions = new JenkinsSessionRule();

    @Rule
    public final Servers servers = new Servers();

    @Test
    public void aRestartInMidGenerationSubmitsOnce() throws Throwable {
        Simulator server = servers.start();
        server.holdJobs();
        servers.clock.creep(true);
        sessions.then(jenkins -> {
            Setup.only(server.url());
            Setup.start(Setup.CREATE + Setup.GENERATE + Setup.PUBLISH);
            Setup.waitUntil(() -> server.count("GET", ".*/status") > 1);
        });
        sessions.then(jenkins -> {
            assertEquals(JobState.RUNNING, server.images().get(0).state());
            server.releaseJobs();

            jenkins.assertBuildStatusSuccess(Setup.completed());

            assertEquals(1, server.count("POST", ".*/images"));
            assertEquals(server.images().get(0).id(), server.published().get(0).imageId());
        });
    }

    @Test
    public void aStepThatCannotResumeSaysWhatItLeftRunning() throws Throwable {
        Simulator server = servers.start();
        server.holdJobs();
        servers.clock.creep(true);
        sessions.then(jenkins -> {
            Setup.only(server.url());
            Setup.start(Setup.CREATE + Setup.GENERATE);
            Setup.waitUntil(() -> server.count("GET", ".*/status") > 1);
            SystemCredentialsProvider.getInstance().getCredentials().clear();
            SystemCredentialsProvider.getInstance().save();
        });
        sessions.then(jenkins -> {
            jenkins.assertBuildStatus(Result.FAILURE, Setup.completed());
            jenkins.assertLogContains(
                    "cancelled nothing. It was waiting for Image "
                            + server.images().get(0).id(),
                    Setup.completed());
        });
    }

    @Test
    public void aStepThatCannotResumeGivesUpItsLock() throws Throwable {
        Simulator server = servers.start();
        server.inject(Fault.STALL, "PUT", ".*/pkgs", 1);
        String add = "uforgeAddPackages packages: 'git'";
        sessions.then(jenkins -> {
            Setup.only(server.url());
            Setup.start(Setup.CREATE + "try {" + add + "} catch (e) { input 'Again?';" + add + "}");
            Setup.waitUntil(() -> server.faultsFired() == 1);
            SystemCredentialsProvider.getInstance().getCredentials().clear();
            SystemCredentialsProvider.getInstance().save();
        });
        sessions.then(jenkins -> {
            InputStepExecution again = Setup.inputOf(jenkins.jenkins
                    .getItemByFullName("job-0", WorkflowJob.class)
                    .getLastBuild());
            Setup.only(server.url());
            again.doProceedEmpty();

            jenkins.assertBuildStatusSuccess(Setup.completed());
            jenkins.assertLogNotContains("Waiting for the lock", Setup.completed());
        });
    }

    @Test
    public void holdsRenamesAndAnUnwrittenNoteOutlastARestart() throws Throwable {
        Simulator server = servers.start();
        sessions.then(jenkins -> {
            Setup.only(server.url());
            WorkflowJob renamed = Setup.pipeline("before", Setup.CREATE.replace("shop", "blog") + "input 'Done?'");
            WorkflowRun run = Setup.start(renamed);
            InputStepExecution done = Setup.inputOf(run);
            server.inject(
                    Fault.UNAVAILABLE,
                    "PUT",
                    ".*/appliances/" + server.templates().get(0).id(),
                    Integer.MAX_VALUE);
            done.doProceedEmpty();
            jenkins.assertBuildStatusSuccess(jenkins.waitForCompletion(run));
            jenkins.assertLogContains("Jenkins keeps trying", run);
            renamed.renameTo("after");
            Setup.inputOf(Setup.start(
                    Setup.pipeline("held", Setup.CREATE + "if (env.BUILD_NUMBER == '1') { input 'Done?' }")));
        });
        String held = server.templates().get(1).id();
        sessions.then(jenkins -> {
            WorkflowRun application = jenkins.buildAndAssertSuccess(Setup.pipeline(
                    "uforgeCreateTemplate name: 'app', version: '1.0', base: 'blog', baseVersion: '1.0'"));
            jenkins.assertLogContains("before #1", application);
            assertThat(server.templates().get(0).description(), not(containsString(" ready=good")));
            server.clearFaults();
            Setup.waitUntil(() -> {
                PendingWrites.get().writeAll();
                return server.templates().get(0).description().contains(" ready=good");
            });
            WorkflowJob renamed = jenkins.jenkins.getItemByFullName("after", WorkflowJob.class);
            renamed.setDefinition(new CpsFlowDefinition(Setup.CREATE.replace("shop", "blog"), true));
            jenkins.buildAndAssertSuccess(renamed);

            WorkflowJob job = jenkins.jenkins.getItemByFullName("held", WorkflowJob.class);
            jenkins.buildAndAssertSuccess(job);
            jenkins.buildAndAssertSuccess(job);
            assertThat(server.templates().stream().map(TemplateView::id).toList(), hasItem(held));
            Setup.inputOf(job.getFirstBuild()).doProceedEmpty();
            jenkins.waitForCompletion(job.getFirstBuild());

            jenkins.buildAndAssertSuccess(job);
            assertThat(server.templates().stream().map(TemplateView::id).toList(), not(hasItem(held)));
        });
    }

    @Test
    public void aCleanRestartAtEveryRequestOfTheFiveSteps() throws Throwable {
        sweep(Interruptions.STEPS);
    }

    @Test
    public void aCleanRestartAtEveryRequestOfATemplateFile() throws Throwable {
        sweep(Interruptions.TEMPLATE_FILE);
    }

    /** Every request at the lowest durability, where least is saved; every write at the other two. */
    private void sweep(String body) throws Throwable {
        Simulator undisturbed = servers.start();
        Interruptions interruptions = new Interruptions(servers);
        servers.clock.creep(true);
        sessions.then(jenkins -> {
            Setup.only(undisturbed.url());
            jenkins.buildAndAssertSuccess(Setup.pipeline(Interruptions.script(body, undisturbed)));
            for (FlowDurabilityHint durability : FlowDurabilityHint.values()) {
                interruptions.add(
                        body,
                        undisturbed.requests(),
                        request -> !durability.isPersistWithEveryStep()
                                || !request.method().equals("GET"),
                        durability);
            }
            Interruptions.start(interruptions.cases());
            interruptions.awaitAllStalled();
        });
        interruptions.endStalls();
        sessions.then(jenkins -> interruptions.assertEachRanOnce(Interruptions.finish(interruptions.cases())));
    }
}
