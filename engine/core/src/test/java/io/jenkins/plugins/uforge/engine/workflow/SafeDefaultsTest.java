package io.jenkins.plugins.uforge.engine.workflow;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.Cleanup;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.ImageView;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

/** A job that changes no setting loses nothing, and pays for nothing twice. */
public class SafeDefaultsTest {
    @Rule
    public final Rig rig = new Rig();

    @Before
    public void startAServer() {
        rig.start(server -> server.jobDuration(Duration.ZERO).packageCount(1));
    }

    @Test
    public void replaceSparesAPublishedImage() throws Exception {
        String published = build(trunk(), "a");
        rig.newRun().run(Steps.publish(published));
        build(trunk(), "b");
        String latest = build(trunk(), "c", "ifExists", "replace");
        assertEquals(List.of(published, latest), images());
    }

    @Test
    public void replaceSparesOtherJobsAndBranches() throws Exception {
        String theirs = build(otherJob(), "a");
        String branch = build(branch("feature"), "b", "ifExists", "replace");
        build(trunk(), "c", "ifExists", "replace");
        String latest = build(trunk(), "d", "ifExists", "replace");
        assertEquals(List.of(theirs, branch, latest), images());
    }

    @Test
    public void replaceDeletesNothingUntilItsBuildIsGood() throws Exception {
        String good = build(trunk(), "a");
        TestRun failing = trunk();
        failing.run(Steps.create("ifExists", "replace"));
        failing.end();
        assertEquals(List.of(good), images());
    }

    @Test
    public void aCleanupCoversItsOwnJobUnlessItIsToldToCoverAll() throws Exception {
        String theirs = build(otherJob(), "a", "version", "theirs");
        build(trunk(), "b");
        TestRun cleaning = trunk();
        cleaning.run(Steps.cleanup(0));
        assertEquals(List.of(theirs), images());
        assertThat(rig.server().software(), hasSize(1));
        assertThat(cleaning.log, hasItem(containsString("give allOwners")));

        trunk().run(Steps.cleanup(0, "allOwners", true));
        assertThat(rig.server().templates(), empty());
        assertThat(rig.server().software(), empty());
    }

    @Test
    public void versionsAreOrderedByTheirLatestBuilds() throws Exception {
        List<String> returned = new ArrayList<>();
        for (String version : List.of("main", "pr1", "main", "pr2")) {
            returned.add(build(trunk(), "a", "version", version));
        }
        trunk().run(Steps.cleanup(2));
        assertEquals(returned.subList(2, 4), images());
    }

    @Test
    public void pullRequestsDoNotPushOutTheTrunksImage() throws Exception {
        String trunk = build(trunk(), "trunk");
        for (String name : List.of("PR-1", "PR-2", "PR-3")) {
            build(branch(name), name);
            branch(name).run(keepImages(3));
        }
        assertThat(images(), hasItem(trunk));
        assertThat(images(), hasSize(4));
    }

    @Test
    public void aDeletedBranchKeepsOnlyWhatIsPublishedOrWasReused() throws Exception {
        String trunk = build(trunk(), "trunk");
        String published = build(branch("gone"), "published");
        rig.newRun().run(Steps.publish(published));
        String shared = build(branch("gone"), "shared");
        build(branch("gone"), "its own");
        assertEquals(shared, build(branch("alive"), "shared"));
        assertEquals(trunk, build(branch("gone"), "trunk"));

        rig.deletedBranches.add("gone");
        trunk().run(keepImages(3));
        assertEquals(List.of(trunk, published, shared), images());

        rig.deletedBranches.add("alive");
        trunk().run(keepImages(3));
        assertEquals(List.of(trunk, published), images());
    }

    @Test
    public void anUploadTakesThePlaceOfTheBasesSoftwareOnlyWithOverwrite() throws Exception {
        build(trunk(), "hardened", "name", "base");
        TestRun run = trunk();
        String template = onTheBase(run);
        rig.file("out/a", "ours");
        assertThat(
                rig.refusal(run, Steps.upload(template)),
                allOf(containsString("'app'"), containsString("set overwrite")));

        run.run(Steps.upload(template, "overwrite", true));
        assertEquals("ours", text(run.id("imageId", Steps.generate(template))));
        assertThat(run.log, hasItem(startsWith("This upload takes the place of the software 'app'")));
    }

    @Test
    public void eachFileOfTheBaseThatAnUploadCoversIsLogged() throws Exception {
        rig.file("out/lib/b", "packed with the other");
        build(trunk(), "hardened", "name", "base");
        rig.file("out/c", "new");
        for (boolean pack : List.of(false, true)) {
            TestRun run = trunk();
            run.run(Steps.upload(onTheBase(run), "name", "web", "destination", "/opt/app", "pack", pack));
            assertThat(
                    run.log.stream().filter(line -> line.contains("covers")).toList(),
                    containsInAnyOrder(
                            "This upload covers /opt/app/a of the base's software 'app'",
                            "This upload covers /opt/app/lib/b of the base's software 'app'"));
        }
    }

    @Test
    public void anUploadOnABaseDoesNotNeedTheBasesArchive() throws Exception {
        rig.file("out/lib/b", "packed with the other");
        build(trunk(), "hardened", "name", "base");
        rig.server().inject(Fault.reply(500, Map.of(), ""), "GET", ".*/bin/.*", 1000);
        TestRun run = trunk();

        run.run(Steps.upload(onTheBase(run), "name", "web"));

        assertThat(run.log, hasItem(startsWith("Warning: This upload may cover files of the base's software 'app'.")));
    }

    @Test
    public void aRetryGeneratesAndPublishesOnlyWhatHasChanged() throws Exception {
        TestRun run = trunk();
        for (String content : List.of("a", "a", "b", "a")) {
            rig.clock.elapse(Duration.ofMinutes(1));
            rig.file("out/a", content);
            String template = run.id("templateId", Steps.create());
            run.run(Steps.upload(template));
            String image = run.id("imageId", Steps.generate(template));
            assertEquals(content, text(image));
            if (content.equals("a")) {
                run.run(Steps.publish(image));
            }
        }
        assertEquals(
                List.of(2, 1), List.of(rig.server().generations(), rig.server().publications()));
    }

    @Test
    public void aRetryWithAnotherDateOrOptionGeneratesAgain() throws Exception {
        TestRun run = trunk();
        for (String date : List.of("2019-06-30", "2019-07-30", "")) {
            String template = run.id("templateId", Steps.create("updateTo", date));
            run.run(Steps.generate(template));
            run.run(Steps.generate(template, "diskSize", "9GB"));
        }
        assertEquals(6, rig.server().generations());
    }

    private TestRun trunk() {
        rig.clock.elapse(Duration.ofHours(1));
        return rig.newBuild();
    }

    private TestRun branch(String name) {
        return trunk().on(name);
    }

    private TestRun otherJob() {
        return rig.newBuild("job:other", rig.connection(Route.DIRECT));
    }

    /** Runs a build to its success, and returns its image. */
    private String build(TestRun run, String content, Object... create) throws Exception {
        rig.file("out/a", content);
        String template = run.id("templateId", Steps.create(create));
        run.run(Steps.upload(template));
        String image = run.id("imageId", Steps.generate(template, "reuse", true));
        run.pass();
        return image;
    }

    private static String onTheBase(TestRun run) throws Exception {
        return run.id("templateId", Steps.create("os", "", "osVersion", "", "base", "base", "baseVersion", "1.0"));
    }

    private static Operation keepImages(int count) throws UForgeException {
        return new Cleanup(Rig.given("name", "shop", "keepImages", count));
    }

    private String text(String imageId) {
        return rig.server().imageContents(imageId).entry("/opt/app/a").text();
    }

    private List<String> images() {
        return rig.server().images().stream().map(ImageView::id).toList();
    }
}
