package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import com.cloudbees.hudson.plugins.folder.Folder;
import hudson.model.Actionable;
import hudson.model.FreeStyleProject;
import hudson.model.Items;
import hudson.model.Job;
import hudson.model.Run;
import hudson.model.TopLevelItem;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.execution.PendingWrites;
import io.jenkins.plugins.uforge.record.BuildRecord;
import io.jenkins.plugins.uforge.record.LatestImages;
import io.jenkins.plugins.uforge.rig.FileUse;
import io.jenkins.plugins.uforge.rig.Interruptions;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Setup;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import jenkins.model.lazy.LazyBuildMixIn;
import org.jenkinsci.plugins.workflow.cps.CpsFlowDefinition;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.junit.Test;

/** What we cost a controller that other jobs share. */
public class GuestTest extends PluginTest {
    @Test
    public void aJobWithoutOurStepsCannotTellThatWeAreInstalled() throws Exception {
        // A build of ours is under way, so that none of our listeners is idle for want of work.
        WorkflowRun ours;
        try (FileUse use = new FileUse()) {
            ours = Setup.start(Setup.CREATE + Setup.GENERATE + "input 'Done?'");
            Setup.inputOf(ours);
            assertThat("The recording must see our files", use.paths(), hasItem(containsString("builds")));
        }
        List<Path> before = namedAfterUs();
        List<String> actions = new ArrayList<>();

        try (FileUse use = new FileUse()) {
            Folder folder = JENKINS.jenkins.createProject(Folder.class, "others");
            WorkflowJob pipeline = folder.createProject(WorkflowJob.class, "pipeline");
            pipeline.setDefinition(new CpsFlowDefinition(
                    "parallel a: { node { writeFile file: 'a', text: env.JOB_NAME } }, b: { echo 'b' }", true));
            FreeStyleProject freestyle = folder.createProject(FreeStyleProject.class, "freestyle");
            for (int i = 0; i < 3; i++) {
                JENKINS.jenkins.getQueue().save();
                JENKINS.buildAndAssertSuccess(pipeline);
                JENKINS.buildAndAssertSuccess(freestyle).getBuildVariables();
            }
            for (Job<?, ?> job : List.<Job<?, ?>>of(pipeline, freestyle)) {
                job.getLastBuild().keepLog(true);
                job.getLastBuild().keepLog(false);
                job.getLastBuild().keepLog(true);
                job.getFirstBuild().delete();
                forgetBuilds(job);
                page(job.getUrl());
                page(job.getLastBuild().getUrl());
                actions.addAll(actionsOf(job));
                actions.addAll(actionsOf(job.getLastBuild()));
                job.renameTo(job.getName() + "-renamed");
                forgetBuilds(job);
            }
            folder.renameTo("strangers");
            actions.addAll(actionsOf(folder));
            Items.move(freestyle, JENKINS.jenkins);
            JENKINS.jenkins.copy((TopLevelItem) freestyle, "copied");
            PendingWrites.get().writeAll();
            assertEquals(before, namedAfterUs());
            folder.delete();

            assertThat(use.paths(), empty());
        } finally {
            Setup.inputOf(ours).doProceedEmpty();
            passed(ours);
        }
        assertThat(actions, everyItem(not(containsString("uforge"))));
    }

    @Test
    public void aJobsPageLoadsOnlyTheBuildsThatItShows() throws Exception {
        WorkflowJob job =
                Setup.pipeline(Setup.CREATE + "if (BUILD_NUMBER == '1') { uforgeGenerateImage format: 'VirtualBox' }\n"
                        + "if (BUILD_NUMBER != '6') {" + Setup.GENERATE + "}");
        for (int i = 0; i < 6; i++) {
            JENKINS.buildAndAssertSuccess(job);
        }
        forgetBuilds(job);

        assertEquals(List.of("OpenStack QCOW2 #5", "VirtualBox #1"), latestImages(job));
        assertEquals(
                Set.of(1, 5),
                job.getLazyBuildMixIn()._getRuns().getLoadedBuilds().keySet());
        assertThat(page(job.getUrl()), containsString("Latest UForge images"));

        job.getBuildByNumber(5).delete();
        job.renameTo("shown");
        assertEquals(List.of("OpenStack QCOW2 #4", "VirtualBox #1"), latestImages(job));
    }

    @Test
    public void anOwnerMovesWithItsJobAndIsNotCopiedWithIt() throws Exception {
        Folder team = JENKINS.jenkins.createProject(Folder.class, "team");
        WorkflowJob job = Items.move(Setup.pipeline("first", Setup.CREATE), team);
        JENKINS.buildAndAssertSuccess(job);

        team.renameTo("squad");
        WorkflowJob copy = JENKINS.jenkins.createProject(Folder.class, "team").copy(job, "first");
        copy.save();
        failed(Setup.start(copy), "belongs to");
        JENKINS.buildAndAssertSuccess(job);

        assertFalse(new File(JENKINS.jenkins.getRootDir(), "io.jenkins.plugins.uforge.execution.Owners.xml").exists());
    }

    @Test
    public void aJobThatIsCreatedAgainKeepsItsOwner() throws Exception {
        WorkflowJob job = Setup.pipeline("again", Setup.CREATE);
        JENKINS.buildAndAssertSuccess(job);
        job.delete();

        job = Setup.pipeline("again", Setup.CREATE);
        JENKINS.buildAndAssertSuccess(job);
        job.renameTo("once-more");
        JENKINS.buildAndAssertSuccess(job);
    }

    @Test
    public void onlyTheLockOfASubmissionIsStored() throws Exception {
        Set<String> guarded = ConcurrentHashMap.newKeySet();
        server.beforeRequest(request -> {
            if (!request.method().equals("GET") && isALockStored()) {
                guarded.add(request.method() + " " + request.path().replaceAll(".*/(?=[a-z])|/\\d+$", ""));
            }
        });

        succeeds(Setup.CREATE + "uforgeAddPackages packages: 'nginx'\n"
                + "node { writeFile file: 'a', text: 'a'; uforgeUploadSoftware name: 'site', files: 'a' }\n"
                + Setup.GENERATE + Setup.PUBLISH);

        // A generation notes its image in the marker before it lets go of that same lock.
        guarded.remove("PUT appliances");
        assertEquals(Set.of("POST images", "POST pimages"), guarded);
        assertFalse(isALockStored());

        succeeds(Interruptions.script(
                Interruptions.TEMPLATE_FILE.replace("shop", "blog").replace("site", "pages"), server));
        assertThat(guarded, hasItem("POST uploads"));
        assertFalse(isALockStored());
    }

    @Test
    public void aFileListIsStoredOnceForAllImagesAndBuilds() throws Exception {
        WorkflowJob job = Setup.pipeline(
                Setup.CREATE
                        + "node { uforgeUploadSoftware name: 'site', files: 'site/**' }\n"
                        + "for (format in ['OpenStack QCOW2', 'VirtualBox', 'KVM']) { uforgeGenerateImage format: format, reuse: true }");
        for (int i = 0; i < 300; i++) {
            Setup.write(JENKINS.jenkins.getWorkspaceFor(job), "site/page-" + i, "page " + i);
        }
        WorkflowRun first = JENKINS.buildAndAssertSuccess(job);
        WorkflowRun second = JENKINS.buildAndAssertSuccess(job);

        Map<Object, Path> lists = new HashMap<>();
        try (Stream<Path> files = Files.walk(job.getBuildDir().toPath())) {
            for (Path file : files.filter(it -> it.toString().endsWith(".json")).toList()) {
                if (Files.readString(file).contains("/opt/site/page-299")) {
                    lists.put(Files.getAttribute(file, "fileKey"), file);
                }
            }
        }
        assertThat(lists.values(), hasSize(1));

        first.delete();
        assertThat(recorded(second, Activity.Kind.IMAGE), hasSize(3));
        for (var image : recorded(second, Activity.Kind.IMAGE)) {
            assertThat(BuildRecord.peek(second).pageOf(image).getInventory().files(), hasSize(300));
        }
        WorkflowRun finder = succeeds("uforgeFindImage job: '" + job.getName() + "', format: 'VirtualBox'");
        second.delete();
        assertThat(
                BuildRecord.peek(finder)
                        .getImage(variable(finder, "UFORGE_IMAGE_ID"))
                        .getInventory()
                        .files(),
                hasSize(300));
    }

    private static boolean isALockStored() {
        return namedAfterUs().stream()
                .filter(path -> path.toString().contains("ControllerLocks") && Files.isRegularFile(path))
                .anyMatch(path -> {
                    try {
                        return Files.readString(path).contains("<holder>");
                    } catch (IOException gone) {
                        return false;
                    }
                });
    }

    private static List<String> latestImages(Job<?, ?> job) throws IOException {
        return job.getAction(LatestImages.class).getImages().stream()
                .map(image -> image.getItem().getName() + " " + image.getRun().getDisplayName())
                .toList();
    }

    private static void forgetBuilds(Job<?, ?> job) {
        Setup.waitUntil(() -> job.getBuilds().stream().noneMatch(Run::isLogUpdated));
        ((LazyBuildMixIn.LazyLoadingJob<?, ?>) job)
                .getLazyBuildMixIn()
                ._getRuns()
                .purgeCache();
    }

    private static String page(String url) throws Exception {
        try (var client = JENKINS.createWebClient().withJavaScriptEnabled(false)) {
            client.getOptions().setCssEnabled(false);
            return client.goTo(url).getWebResponse().getContentAsString();
        }
    }

    private static List<String> actionsOf(Actionable owner) {
        return owner.getAllActions().stream()
                .map(action -> action.getClass().getName())
                .toList();
    }

    /** An empty file or a directory takes no write, so a recording misses it. */
    private static List<Path> namedAfterUs() {
        Path home = JENKINS.jenkins.getRootDir().toPath();
        return below(home.toFile())
                .map(File::toPath)
                .filter(path -> home.relativize(path).toString().contains("uforge"))
                .sorted()
                .toList();
    }

    /** Unlike {@link Files#walk}, this does not mind a file that a running build renames away. */
    private static Stream<File> below(File folder) {
        File[] children = folder.listFiles();
        return children == null
                ? Stream.empty()
                : Stream.of(children).flatMap(child -> Stream.concat(Stream.of(child), below(child)));
    }
}
