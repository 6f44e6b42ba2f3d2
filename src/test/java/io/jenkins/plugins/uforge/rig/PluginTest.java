package io.jenkins.plugins.uforge.rig;

import hudson.model.Result;
import hudson.model.Run;
import hudson.security.AuthorizationStrategy;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.record.BuildRecord;
import io.jenkins.plugins.uforge.record.RecordItem;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.time.Duration;
import java.util.List;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.junit.Before;
import org.junit.ClassRule;
import org.junit.Rule;
import org.jvnet.hudson.test.JenkinsRule;

/** One Jenkins for a whole class, since starting one takes seconds, and a new server for each test. */
public abstract class PluginTest {
    @ClassRule
    public static final JenkinsRule JENKINS = new JenkinsRule();

    static {
        // The harness's limit is meant for one test, and here covers the class.
        JENKINS.timeout *= 4;
    }

    @Rule
    public final Servers servers = new Servers();

    protected Simulator server;

    @Before
    public void configure() throws Exception {
        server = servers.start(builder -> builder.jobDuration(Duration.ofMinutes(1)));
        JENKINS.jenkins.setAuthorizationStrategy(AuthorizationStrategy.UNSECURED);
        JENKINS.jenkins.setProxy(null);
        JENKINS.jenkins.setQuietPeriod(0);
        Setup.only(server.url());
    }

    protected void holdJobs() {
        servers.clock.creep(true);
        server.holdJobs();
    }

    protected void releaseJobs() {
        server.releaseJobs();
        servers.clock.creep(false);
    }

    protected static WorkflowRun succeeds(String script) throws Exception {
        return JENKINS.buildAndAssertSuccess(Setup.pipeline(script));
    }

    protected static <R extends Run<?, ?>> R passed(R run) throws Exception {
        return JENKINS.assertBuildStatusSuccess(JENKINS.waitForCompletion(run));
    }

    protected static WorkflowRun fails(String script, String... expected) throws Exception {
        return failed(JENKINS.buildAndAssertStatus(Result.FAILURE, Setup.pipeline(script)), expected);
    }

    /** A failure must be in words, without a stack trace. */
    protected static <R extends Run<?, ?>> R failed(R run, String... expected) throws Exception {
        JENKINS.assertBuildStatus(Result.FAILURE, JENKINS.waitForCompletion(run));
        for (String text : expected) {
            JENKINS.assertLogContains(text, run);
        }
        JENKINS.assertLogNotContains("\tat ", run);
        return run;
    }

    protected static List<RecordItem> recorded(Run<?, ?> run, Activity.Kind kind) {
        return BuildRecord.peek(run).getItems().stream()
                .filter(item -> item.getKind() == kind)
                .toList();
    }

    /** The value that a step after all others would see. */
    protected static String variable(Run<?, ?> run, String name) {
        return BuildRecord.peek(run).getVariables().get(name);
    }

    protected String imageId(String format) {
        return server.images().stream()
                .filter(image -> image.format().equals(format))
                .reduce((first, last) -> last)
                .orElseThrow()
                .id();
    }
}
