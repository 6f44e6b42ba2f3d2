package io.jenkins.plugins.uforge.rig;

import static org.junit.Assert.assertTrue;

import com.cloudbees.plugins.credentials.Credentials;
import com.cloudbees.plugins.credentials.CredentialsScope;
import com.cloudbees.plugins.credentials.SystemCredentialsProvider;
import com.cloudbees.plugins.credentials.domains.Domain;
import com.cloudbees.plugins.credentials.impl.UsernamePasswordCredentialsImpl;
import hudson.FilePath;
import hudson.model.ParameterValue;
import hudson.model.ParametersAction;
import hudson.model.Run;
import hudson.model.StringParameterValue;
import hudson.util.Secret;
import io.jenkins.plugins.uforge.config.UForgeConfiguration;
import io.jenkins.plugins.uforge.config.UForgeServer;
import io.jenkins.plugins.uforge.credentials.UForgeApiKeyImpl;
import io.jenkins.plugins.uforge.execution.LiveSteps;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jenkins.model.Jenkins;
import org.jenkinsci.plugins.workflow.cps.CpsFlowDefinition;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.jenkinsci.plugins.workflow.support.steps.input.InputAction;
import org.jenkinsci.plugins.workflow.support.steps.input.InputStepExecution;
import org.jvnet.hudson.test.JenkinsRule;
import org.jvnet.hudson.test.RealJenkinsRule;

/** What an administrator and a user would set up in the running Jenkins. */
public final class Setup {
    public static final String KEY_ID = "uforge-key";
    /** The same key under an ID that no listed server names, so that a step may send it to any URL. */
    public static final String UNLISTED_KEY_ID = "unlisted-key";

    public static final String CREATE =
            "uforgeCreateTemplate name: 'shop', version: '1.0', os: 'CentOS', osVersion: '7'\n";
    public static final String GENERATE = "uforgeGenerateImage format: 'OpenStack QCOW2', diskSize: '8GB'\n";
    public static final String PUBLISH =
            "uforgePublishImage account: 'demo-openstack', settings: [displayName: 'shop', keystoneDomain: 'default', keystoneProject: 'web']\n";

    /** Three steps that end with a publication from which a machine can be started without any setting. */
    public static final String ON_AMAZON = CREATE
            + "uforgeGenerateImage 'Amazon AWS'\nuforgePublishImage account: 'demo-aws', settings: [region: 'eu-west-1']\n";

    private Setup() {}

    public static String adding(String packageName) {
        return CREATE + "uforgeAddPackages packages: '" + packageName + "'\n";
    }

    /** Makes that the only server, and its key, under two IDs, the only credentials. */
    public static void only(String url) throws IOException {
        SystemCredentialsProvider.getInstance().setDomainCredentialsMap(Map.of(Domain.global(), new ArrayList<>()));
        store(key(CredentialsScope.GLOBAL, KEY_ID));
        store(key(CredentialsScope.GLOBAL, UNLISTED_KEY_ID));
        UForgeConfiguration.get().setServers(List.of(server("test", url)));
        UForgeConfiguration.get().setOnlyListedServers(false);
    }

    /** A controller in a process of its own, set up like the tests' own. */
    public static RealJenkinsRule separateController() {
        return new RealJenkinsRule()
                .withTimeout(600)
                .javaOptions("-XX:TieredStopAtLevel=1")
                .javaOptions(Stream.of(
                                "hudson.model.UpdateCenter.updateCenterUrl",
                                "jenkins.model.Jenkins.slaveAgentPort",
                                "org.jenkinsci.plugins.workflow.support.pickles.ExecutorPickle.timeoutForNodeMillis")
                        .map(property -> "-D" + property + "=" + System.getProperty(property))
                        .toArray(String[]::new));
    }

    /** Waits for the first build of the first Pipeline, which a restart may have interrupted. */
    public static WorkflowRun completed() throws IOException {
        WorkflowRun run =
                Jenkins.get().getItemByFullName("job-0", WorkflowJob.class).getBuildByNumber(1);
        waitUntil(run, () -> !run.isLogUpdated());
        return run;
    }

    public static UForgeServer server(String name, String url) {
        UForgeServer server = new UForgeServer(name, url);
        server.setCredentialsId(KEY_ID);
        return server;
    }

    public static UForgeApiKeyImpl key(CredentialsScope scope, String id) {
        return new UForgeApiKeyImpl(
                scope, id, "", Simulator.LOGIN, Simulator.PUBLIC_KEY, Secret.fromString(Simulator.SECRET_KEY));
    }

    public static void storePassword(String id, String user, String password) throws Exception {
        store(new UsernamePasswordCredentialsImpl(CredentialsScope.GLOBAL, id, "", user, password));
    }

    public static void store(Credentials credentials) throws IOException {
        SystemCredentialsProvider.getInstance().getCredentials().add(credentials);
        SystemCredentialsProvider.getInstance().save();
    }

    public static WorkflowJob pipeline(String script) throws Exception {
        return pipeline("job-" + Jenkins.get().getItems().size(), script);
    }

    public static WorkflowJob pipeline(String name, String script) throws Exception {
        WorkflowJob job = Jenkins.get().createProject(WorkflowJob.class, name);
        job.setDefinition(new CpsFlowDefinition(script, true));
        return job;
    }

    public static WorkflowRun start(String script) throws Exception {
        return start(pipeline(script));
    }

    /** Starts a build, with a parameter for each pair of a name and a value. */
    public static WorkflowRun start(WorkflowJob job, String... pairs) throws Exception {
        List<ParameterValue> parameters = new ArrayList<>();
        List<String> names = new ArrayList<>();
        for (int i = 0; i < pairs.length; i += 2) {
            parameters.add(new StringParameterValue(pairs[i], pairs[i + 1]));
            names.add(pairs[i]);
        }
        return job.scheduleBuild2(0, new ParametersAction(parameters, names)).waitForStart();
    }

    /** Waits for a build to reach its {@code input} step. */
    public static InputStepExecution inputOf(WorkflowRun run) throws Exception {
        waitUntil(
                run,
                () -> run.getAction(InputAction.class) != null
                        && !run.getAction(InputAction.class).getExecutions().isEmpty());
        return run.getAction(InputAction.class).getExecutions().get(0);
    }

    public static void write(FilePath workspace, String path, String content) throws Exception {
        workspace.child(path).write(content, "UTF-8");
    }

    public static void waitUntil(Callable<Boolean> condition) {
        org.awaitility.Awaitility.await()
                .pollInterval(Duration.ofMillis(20))
                .atMost(Duration.ofMinutes(2))
                .until(condition);
    }

    /** Waits until none of a build's steps is at work any more, which can be after the build's end. */
    public static void awaitSteps(Run<?, ?> run) {
        waitUntil(() -> !LiveSteps.get().anyIn(run));
    }

    /** On giving up, shows how far the build came. */
    public static void waitUntil(Run<?, ?> run, Callable<Boolean> condition) throws IOException {
        try {
            waitUntil(condition);
        } catch (org.awaitility.core.ConditionTimeoutException e) {
            throw new AssertionError(run + " is stuck:\n" + JenkinsRule.getLog(run), e);
        }
    }

    /** The first block of that language in one of the project's documents. */
    public static String codeBlock(String document, String language) throws IOException {
        Matcher block =
                Pattern.compile("(?s)```" + language + "\\R(.*?)```").matcher(Files.readString(Path.of(document)));
        assertTrue(document + " has no " + language + " block", block.find());
        return block.group(1);
    }
}
