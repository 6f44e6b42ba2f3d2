package io.jenkins.plugins.uforge.bench;

import static org.junit.Assert.assertEquals;

import hudson.model.ParametersAction;
import hudson.model.ParametersDefinitionProperty;
import hudson.model.Result;
import hudson.model.StringParameterDefinition;
import hudson.model.StringParameterValue;
import hudson.remoting.Channel;
import hudson.remoting.Which;
import hudson.slaves.DumbSlave;
import io.jenkins.plugins.uforge.config.UForgeConfiguration;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.record.BuildRecord;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.ImageView;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jenkinsci.plugins.workflow.cps.CpsFlowDefinition;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.jvnet.hudson.test.JenkinsRule;
import org.jvnet.hudson.test.JenkinsSessionRule;
import org.jvnet.hudson.test.SimpleCommandLauncher;

/** What a controller and an agent pay, on the real clock. */
public class JenkinsBench {
    private static final int BUILDS = 1_000;

    @Rule
    public final JenkinsSessionRule sessions = new JenkinsSessionRule();

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Test
    public void uploadFromAnAgent() throws Throwable {
        try (Simulator server = Simulator.builder().start()) {
            sessions.then(jenkins -> {
                Setup.only(server.url());
                UForgeConfiguration.get().getServers().get(0).setTransferVia("agent");
                DumbSlave agent = new DumbSlave(
                        "small",
                        folder.newFolder().getPath(),
                        new SimpleCommandLauncher("\"%s/bin/java\" -Xmx64m -jar \"%s\""
                                .formatted(
                                        System.getProperty("java.home"),
                                        Which.jarFile(hudson.remoting.Launcher.class))));
                jenkins.jenkins.addNode(agent);
                jenkins.waitOnline(agent);
                AtomicLong fromAgent = new AtomicLong();
                ((Channel) agent.getChannel()).addListener(new Channel.Listener() {
                    @Override
                    public void onRead(Channel channel, hudson.remoting.Command command, long size) {
                        fromAgent.addAndGet(size);
                    }
                });
                WorkflowJob job = Setup.pipeline(Setup.CREATE
                        + "node('small') { uforgeUploadSoftware name: \"large$BUILD_NUMBER\", files: 'large.bin' }");
                Terminal terminal = new Terminal(server, folder.getRoot().toPath());
                Path file = Path.of(agent.getWorkspaceFor(job).getRemote(), "large.bin");
                terminal.writeLargeFile(file);

                Report.race(
                        "Upload of 5 GiB, a whole build on an agent",
                        () -> Report.seconds(() -> jenkins.buildAndAssertSuccess(job)),
                        () -> terminal.uploadWithCurl(file));

                assertEquals(6 * Terminal.LARGE, server.uploadedBytes());
                Report.row(
                        "All that the agent sent the controller in those three builds",
                        Text.bytes(fromAgent.get()),
                        "");
            });
        }
    }

    @Test
    public void tenBuildsOfOneJob() throws Throwable {
        try (Simulator server = Simulator.builder()
                .jobDuration(Duration.ofSeconds(20))
                .packageCount(300)
                .start()) {
            List<String> packages = server.packageNames().stream()
                    .filter(name -> name.startsWith("demo-lib-"))
                    .limit(12)
                    .toList();
            sessions.then(jenkins -> {
                Setup.only(server.url());
                WorkflowJob job =
                        Setup.pipeline(Setup.CREATE + "uforgeAddPackages packages: params.PACKAGE\n" + Setup.GENERATE);
                job.addProperty(new ParametersDefinitionProperty(new StringParameterDefinition("PACKAGE")));
                // The first build warms Jenkins up.
                together(job, packages.subList(0, 1), server);
                double one = Report.seconds(() -> together(job, packages.subList(1, 2), server));
                double ten = Report.seconds(() -> together(job, packages.subList(2, 12), server));
                Report.row(
                        "Ten builds of one job started together, with generations of 20 s",
                        Report.format(
                                "%.1f s: %.2f times the baseline, on %d templates",
                                ten, ten / one, server.templates().size()),
                        Report.format("One build: %.1f s", one));
            });
        }
    }

    @Test
    public void tenBranchesOfOneBuild() throws Throwable {
        try (Simulator server = Simulator.builder()
                .jobDuration(Duration.ofSeconds(20))
                .latency(Duration.ofMillis(50))
                .packageCount(300)
                .start()) {
            sessions.then(jenkins -> {
                Setup.only(server.url());
                // The first build warms Jenkins up.
                inParallel(jenkins, 1);
                double one = Report.seconds(() -> inParallel(jenkins, 1));
                double ten = Report.seconds(() -> inParallel(jenkins, 10));
                assertEquals(
                        10,
                        server.images().stream()
                                .skip(2)
                                .map(ImageView::packages)
                                .distinct()
                                .count());
                Report.row(
                        "Ten parallel branches of one build, with generations of 20 s, at 50 ms a round trip",
                        Report.format("%.1f s: %.2f times the baseline", ten, ten / one),
                        Report.format("One branch: %.1f s", one));
            });
        }
    }

    /** Each branch makes the same name and version, with a package of its own. */
    private static WorkflowRun inParallel(JenkinsRule jenkins, int branches) throws Exception {
        String script = IntStream.rangeClosed(1, branches)
                .mapToObj(n -> "b%d: { %s uforgeAddPackages packages: 'demo-lib-%05d'\n%s }"
                        .formatted(n, Setup.CREATE, n, Setup.GENERATE))
                .collect(Collectors.joining(", ", "parallel ", ""));
        WorkflowJob job = jenkins.jenkins.getItemByFullName("branches", WorkflowJob.class);
        job = job == null ? Setup.pipeline("branches", script) : job;
        job.setDefinition(new CpsFlowDefinition(script, true));
        return jenkins.buildAndAssertSuccess(job);
    }

    /** Starts a build for each package at once, and checks that each image holds its own and none of the others. */
    private static List<WorkflowRun> together(WorkflowJob job, List<String> packages, Simulator server)
            throws Exception {
        List<Future<WorkflowRun>> started = new ArrayList<>();
        packages.forEach(name ->
                started.add(job.scheduleBuild2(0, new ParametersAction(new StringParameterValue("PACKAGE", name)))));
        List<WorkflowRun> runs = new ArrayList<>();
        for (Future<WorkflowRun> future : started) {
            WorkflowRun run = future.get();
            assertEquals(Result.SUCCESS, run.getResult());
            String image = BuildRecord.peek(run).getVariables().get("UFORGE_IMAGE_ID");
            assertEquals(
                    List.of(packages.get(runs.size())),
                    server.imageContents(image).template().packages().stream()
                            .filter(packages::contains)
                            .toList());
            runs.add(run);
        }
        return runs;
    }

    @Test
    public void aThousandWaitingBuilds() throws Throwable {
        try (Simulator server = Simulator.builder().packageCount(100).start();
                Simulator hung = Simulator.builder().packageCount(100).start()) {
            server.holdJobs();
            hung.inject(Fault.STALL, "GET", ".*", Integer.MAX_VALUE);
            sessions.then(jenkins -> {
                Setup.only(server.url());
                WorkflowJob job = Setup.pipeline(Setup.CREATE.replace("'1.0'", "BUILD_NUMBER") + Setup.GENERATE);
                for (int i = 0; i < BUILDS; i++) {
                    job.scheduleBuild2(0).waitForStart();
                }
                awaitLong(() -> server.generations() == BUILDS);
                Callable<?> another =
                        () -> jenkins.buildAndAssertSuccess(Setup.pipeline("uforgeCleanup name: 'other', keep: 1"));
                // The first one waits for the last submissions to be saved.
                another.call();
                double alone = Report.seconds(another);
                WorkflowJob stuck = Setup.pipeline(
                        "uforgeCleanup name: 'a', keep: 1, credentialsId: 'unlisted-key', url: '" + hung.url() + "'");
                for (int i = 0; i < 20; i++) {
                    stuck.scheduleBuild2(0).waitForStart();
                }
                Setup.waitUntil(() -> hung.faultsFired() >= 6);

                Report.row(
                        "Another build meanwhile, while 20 more hang on a second server",
                        Report.format("%.2f s", Report.seconds(another)),
                        Report.format("%.2f s with none hanging", alone));
                Report.row(
                        "1,000 builds waiting for a generation, and those 20",
                        Report.format(
                                "%d executors, %d threads of ours",
                                jenkins.jenkins.toComputer().countBusy(),
                                Thread.getAllStackTraces().keySet().stream()
                                        .filter(thread -> thread.getName().startsWith("UForge"))
                                        .count()),
                        "");
                for (WorkflowRun run : stuck.getBuilds()) {
                    run.doStop();
                    jenkins.waitForCompletion(run);
                }
            });
            sessions.then(jenkins -> {
                WorkflowJob job = jenkins.jenkins.getItemByFullName("job-0", WorkflowJob.class);
                server.releaseJobs();
                awaitLong(() -> job.getBuilds().stream().noneMatch(WorkflowRun::isBuilding));
                Report.row(
                        "The same 1,000 after a restart",
                        Report.format(
                                "%,d succeeded, from %,d submissions",
                                job.getBuilds().stream()
                                        .filter(run -> run.getResult() == Result.SUCCESS)
                                        .count(),
                                server.generations()),
                        "");
            });
        }
    }

    private static void awaitLong(Callable<Boolean> condition) {
        org.awaitility.Awaitility.await()
                .pollInterval(Duration.ofSeconds(1))
                .atMost(Duration.ofMinutes(15))
                .until(condition);
    }
}
