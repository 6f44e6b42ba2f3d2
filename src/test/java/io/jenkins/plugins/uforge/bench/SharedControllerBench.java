package io.jenkins.plugins.uforge.bench;

import static org.junit.Assert.assertEquals;

import com.cloudbees.hudson.plugins.folder.Folder;
import hudson.FilePath;
import hudson.PluginWrapper;
import hudson.model.FreeStyleProject;
import hudson.model.Result;
import io.jenkins.plugins.uforge.rig.Setup;
import java.io.InputStream;
import java.net.URL;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jenkinsci.plugins.workflow.cps.CpsFlowDefinition;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.junit.Rule;
import org.junit.Test;
import org.jvnet.hudson.test.JenkinsRule;
import org.jvnet.hudson.test.RealJenkinsRule;

/**
 * What jobs that never use our steps pay. One controller, in a process of its own, starts with the plugin enabled and
 * disabled in turn. {@code -Dbench.shrink=10} divides every size by ten.
 */
public class SharedControllerBench {
    private static final int SHRINK = Integer.getInteger("bench.shrink", 1);
    private static final int FOLDERS = 4;
    private static final int JOBS = 2_000 / SHRINK;
    private static final int HISTORY = 5_000 / SHRINK;
    private static final int BUILDS = 500 / SHRINK;
    private static final int REPEATS = 10;

    /** In this order a machine that drifts favours neither. */
    private static final List<Boolean> ENABLED = List.of(true, false, false, true);

    @Rule
    public final RealJenkinsRule controller = Setup.separateController().withTimeout(1800);

    private final Map<String, Map<Boolean, List<Double>>> figures = new LinkedHashMap<>();

    @Test
    public void withAndWithoutThePlugin() throws Throwable {
        controller.then(SharedControllerBench::createOneOfEach);
        multiply(new FilePath(controller.getHome()).child("jobs"));

        // Jenkins reads every copied build once for the job's permalinks, which would be charged to the first round.
        controller.startJenkins();
        view("job/folder-0/job/job-0/", 1);
        controller.stopJenkins();
        for (int round = 0; round < ENABLED.size(); round++) {
            measure(ENABLED.get(round), ENABLED.get((round + 1) % ENABLED.size()));
        }

        for (var figure : figures.entrySet()) {
            Report.compare(
                    figure.getKey(),
                    figure.getValue().get(true),
                    figure.getValue().get(false));
        }
    }

    private void measure(boolean enabled, boolean enabledNext) throws Throwable {
        long start = System.nanoTime();
        controller.startJenkins();
        note(
                Report.format("Start-up with %,d unrelated jobs in folders", JOBS),
                enabled,
                (System.nanoTime() - start) / 1e9);

        // The first page of a kind compiles its views.
        view("job/folder-1/job/job-1/", 1);
        note(
                Report.format("%d views of the page of a job with %,d builds", REPEATS, HISTORY),
                enabled,
                Report.seconds(() -> view("job/folder-0/job/job-0/", REPEATS)));
        note(
                Report.format("%d renames of a folder with %,d jobs", REPEATS, JOBS / FOLDERS),
                enabled,
                controller.runRemotely(SharedControllerBench::rename));
        note(
                Report.format("%,d trivial builds, half of them Pipelines", BUILDS),
                enabled,
                controller.runRemotely(SharedControllerBench::build, BUILDS));

        controller.runRemotely(jenkins -> {
            PluginWrapper plugin = jenkins.jenkins.getPluginManager().getPlugin("uforge-images");
            assertEquals(enabled, plugin.isActive());
            if (enabledNext) {
                plugin.enable();
            } else {
                plugin.disable();
            }
        });
        controller.stopJenkins();
    }

    private void note(String work, boolean enabled, double seconds) {
        figures.computeIfAbsent(work, none -> new LinkedHashMap<>())
                .computeIfAbsent(enabled, none -> new ArrayList<>())
                .add(seconds);
    }

    private Void view(String page, int times) throws Exception {
        for (int i = 0; i < times; i++) {
            try (InputStream in = new URL(controller.getUrl(), page).openStream()) {
                in.readAllBytes();
            }
        }
        return null;
    }

    private static void createOneOfEach(JenkinsRule jenkins) throws Exception {
        for (int i = 0; i < FOLDERS; i++) {
            jenkins.createProject(Folder.class, "folder-" + i);
        }
        Folder first = jenkins.jenkins.getItemByFullName("folder-0", Folder.class);
        jenkins.buildAndAssertSuccess(first.createProject(FreeStyleProject.class, "job-0"));
        jenkins.createFreeStyleProject("freestyle");
        jenkins.createProject(WorkflowJob.class, "pipeline").setDefinition(new CpsFlowDefinition("echo 'hello'", true));
        jenkins.jenkins.getItem("pipeline").save();
    }

    /** Copying files takes seconds, where Jenkins would take many minutes to make them. */
    private static void multiply(FilePath jobs) throws Exception {
        FilePath job = jobs.child("folder-0/jobs/job-0");
        for (int i = 1; i < JOBS; i++) {
            job.copyRecursiveTo(jobs.child("folder-" + i % FOLDERS + "/jobs/job-" + i));
        }
        for (int number = 2; number <= HISTORY; number++) {
            job.child("builds/1").copyRecursiveTo(job.child("builds/" + number));
        }
        job.child("nextBuildNumber").write(Integer.toString(HISTORY + 1), "UTF-8");
        job.child("builds/permalinks").delete();
    }

    private static Double rename(JenkinsRule jenkins) throws Exception {
        Folder folder = jenkins.jenkins.getItemByFullName("folder-1", Folder.class);
        return Report.seconds(() -> {
            for (int left = REPEATS - 1; left >= 0; left--) {
                folder.renameTo(left == 0 ? "folder-1" : "renamed-" + left);
            }
            return null;
        });
    }

    private static Double build(JenkinsRule jenkins, Integer count) throws Exception {
        FreeStyleProject freestyle = jenkins.jenkins.getItemByFullName("freestyle", FreeStyleProject.class);
        WorkflowJob pipeline = jenkins.jenkins.getItemByFullName("pipeline", WorkflowJob.class);
        return Report.seconds(() -> {
            for (int i = 0; i < count; i += 2) {
                var first = freestyle.scheduleBuild2(0);
                var second = pipeline.scheduleBuild2(0);
                // Jenkins would wait a tenth of a second before it looked at the queue.
                jenkins.jenkins.getQueue().maintain();
                assertEquals(Result.SUCCESS, first.get().getResult());
                assertEquals(Result.SUCCESS, second.get().getResult());
            }
            return null;
        });
    }
}
