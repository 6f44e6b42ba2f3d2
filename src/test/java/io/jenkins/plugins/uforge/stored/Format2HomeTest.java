package io.jenkins.plugins.uforge.stored;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import hudson.ExtensionList;
import hudson.FilePath;
import hudson.diagnosis.OldDataMonitor;
import hudson.model.Result;
import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.operation.Inventory;
import io.jenkins.plugins.uforge.execution.Clock;
import io.jenkins.plugins.uforge.record.BuildRecord;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.ImageView;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import jenkins.model.Jenkins;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.junit.Rule;
import org.junit.Test;
import org.jvnet.hudson.test.JenkinsRule;
import org.jvnet.hudson.test.JenkinsSessionRule;

/**
 * A Jenkins that was stopped while it stored format 2. Each job has a template of its own, with version 1.0.
 *
 * <ul>
 *   <li>{@code creating} #1 had asked for the template {@code docs} (150), and not had the reply.
 *   <li>{@code resetting} #2 was halfway through resetting {@code wiki} (130), which has image 135 of build 1.
 *   <li>{@code generating} #1 was waiting for image 149 of {@code chat} (146).
 *   <li>{@code approval} #1 was at an {@code input} with image 141 of {@code mail} (136). Build 2 had meanwhile made
 *       image 145 in the sibling 142.
 *   <li>{@code kept} #1 is kept forever, with image 120 of {@code shop} (115). Build 2 reset that template, and
 *       published image 124.
 *   <li>{@code after} was called {@code before} when it made image 129 of {@code blog} (126).
 * </ul>
 */
public class Format2HomeTest {
    private static final Path STORED =
            Path.of("src/test/resources/io/jenkins/plugins/uforge/stored-format-2/running-builds");
    private static final String STORED_URL = "http://127.0.0.1:42581/api";

    @Rule
    public final JenkinsSessionRule sessions = new JenkinsSessionRule();

    @Test
    public void itOpensWholeAndItsBuildsEndWithNothingDoneTwice() throws Throwable {
        try (RecordedServer server = new RecordedServer()) {
            Simulator simulator = server.simulator;
            for (Recording.Event write :
                    Recording.read(STORED.resolve("writes.jsonl")).events()) {
                server.replay(write);
            }
            int generations = simulator.generations();
            int publications = simulator.publications();
            Clock.use(server.clock.creep(true));
            restoreHome(simulator.url());

            sessions.then(jenkins -> {
                assertEquals("docs [git]", contents(simulator, imageOf(jenkins, build("creating", 1))));
                assertEquals("wiki [git]", contents(simulator, imageOf(jenkins, build("resetting", 2))));
                assertEquals("149", imageOf(jenkins, build("generating", 1)));
                assertEquals("chat [nginx]", contents(simulator, "149"));
                assertTheApprovedImageIsHeld(jenkins, simulator);
                assertTheKeptImageIsFound(jenkins, simulator);
                assertEquals("129", imageOf(jenkins, Setup.start(job("after"))));

                assertEquals(
                        List.of(generations + 2, publications + 2),
                        List.of(simulator.generations(), simulator.publications()));
                assertThat(
                        ExtensionList.lookupSingleton(OldDataMonitor.class)
                                .getData()
                                .keySet(),
                        empty());
            });
        }
    }

    private static void assertTheApprovedImageIsHeld(JenkinsRule jenkins, Simulator simulator) throws Exception {
        jenkins.buildAndAssertSuccess(Setup.pipeline("uforgeCleanup name: 'mail', keep: 0, allOwners: true"));
        assertTrue(simulator.images().stream().map(ImageView::id).noneMatch("145"::equals));

        Setup.inputOf(build("approval", 1)).doProceedEmpty();
        assertEquals("141", imageOf(jenkins, build("approval", 1)));
        assertEquals("mail [nginx, rules]", contents(simulator, "141"));
        assertTrue(
                simulator.published().stream().anyMatch(each -> each.imageId().equals("141")));
    }

    private static void assertTheKeptImageIsFound(JenkinsRule jenkins, Simulator simulator) throws Exception {
        assertTrue(build("kept", 1).isKeepLog());
        WorkflowRun found = Setup.start("uforgeFindImage job: 'kept', build: '1'");
        assertEquals("120", imageOf(jenkins, found));
        for (WorkflowRun run : List.of(build("kept", 1), found)) {
            Inventory inventory = BuildRecord.peek(run).getImage("120").getInventory();
            assertThat(
                    inventory.packages().stream().map(Inventory.OsPackage::name).toList(), hasItem("nginx"));
            assertThat(inventory.files().get(0).path(), startsWith("/opt/site/"));
        }
        assertEquals("shop [nginx, site]", contents(simulator, "120"));
        assertEquals("124", imageOf(jenkins, Setup.start("uforgeFindImage name: 'shop', version: '1.0'")));

        String generate = "uforgeFindImage job: 'kept', build: '1'\nuforgeGenerateImage format: 'KVM'";
        jenkins.assertLogContains(
                "may have been changed since image 120",
                jenkins.buildAndAssertStatus(Result.FAILURE, Setup.pipeline(generate)));
    }

    private static WorkflowJob job(String name) {
        return Jenkins.get().getItemByFullName(name, WorkflowJob.class);
    }

    private static WorkflowRun build(String job, int number) {
        return job(job).getBuildByNumber(number);
    }

    /** Waits for the build to succeed. */
    private static String imageOf(JenkinsRule jenkins, WorkflowRun run) throws Exception {
        jenkins.assertBuildStatusSuccess(jenkins.waitForCompletion(run));
        return BuildRecord.peek(run).getVariables().get("UFORGE_IMAGE_ID");
    }

    /** The name of the image's template, with the packages and software that a job added. */
    private static String contents(Simulator simulator, String imageId) {
        TemplateView template = simulator.imageContents(imageId).template();
        return template.name() + " "
                + Stream.concat(
                                template.packages().stream().filter(List.of("git", "nginx")::contains),
                                template.software().stream().map(each -> each.split(" ")[0]))
                        .toList();
    }

    private void restoreHome(String url) throws Exception {
        assertEquals("The stored programs give each text's length", STORED_URL.length(), url.length());
        FilePath home = new FilePath(sessions.getHome());
        new FilePath(STORED.resolve("home").toFile()).copyRecursiveTo(home);
        for (FilePath file : home.list("**/*.xml,**/program.dat")) {
            Path path = Path.of(file.getRemote());
            Files.writeString(path, Files.readString(path, ISO_8859_1).replace(STORED_URL, url), ISO_8859_1);
        }
        // An inventory is named by a hash of the server's URL and its ID.
        for (int id = 115; id <= 150; id++) {
            String stored = hash(STORED_URL, id);
            for (FilePath file : home.list("**/uforge-images/*-" + stored + ".json")) {
                file.renameTo(file.sibling(file.getName().replace(stored, hash(url, id))));
            }
        }
    }

    private static String hash(String url, int id) {
        return Digests.ofParts(List.of(url, Integer.toString(id))).substring(0, 16);
    }
}
