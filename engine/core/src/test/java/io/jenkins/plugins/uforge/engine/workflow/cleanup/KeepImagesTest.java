package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.rig.Thoroughness;
import io.jenkins.plugins.uforge.simulator.ImageView;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.simulator.SoftwareView;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

/** A job that keeps one version and builds every day leaves a bounded server, and never loses what is in use. */
public class KeepImagesTest {
    @Rule
    public final Rig rig = new Rig();

    @Before
    public void startAServer() {
        rig.start(server -> server.jobDuration(Duration.ZERO).packageCount(1).imageSize(1000));
    }

    @Test
    public void theNewestOfEachFormatStayAndADryRunListsTheRestWithItsBytes() throws Exception {
        String oldest = finishedBuild("a");
        String box = finishedBuild("bb", "format", "VirtualBox");
        String older = finishedBuild("ccc");
        finishedBuild("ccc", "dryRun", true);
        rig.server().failNextGeneration("broken");
        assertThrows(UForgeException.class, () -> finishedBuild("ccc", "reuse", false));
        String newest = finishedBuild("dddd");

        long used = rig.server().diskUsage();
        int writes = rig.writes();
        Map<String, Object> planned = rig.newBuild().run(keepImages(2, "dryRun", true));
        assertEquals(writes, rig.writes());
        TestRun run = rig.newBuild();
        assertEquals(planned, run.run(keepImages(2)));

        assertEquals(List.of(box, older, newest), images());
        // Each image that stays keeps its template, and that its software.
        assertThat(rig.server().templates(), hasSize(3));
        assertThat(rig.server().software(), hasSize(3));
        assertEquals(1000L + 1, planned.get("freedBytes"));
        assertThat(used - rig.server().diskUsage(), greaterThan(1000L));
        assertEquals(
                4, run.log.stream().filter(line -> line.startsWith("Deleted ")).count());
        assertThat(
                run.log,
                hasItem(allOf(
                        startsWith("Deleted the template 'shop' 1.0 "),
                        containsString("and images " + oldest),
                        endsWith(": 1000 B"))));
    }

    @Test
    public void publishedImagesStayUnlessIncluded() throws Exception {
        String published = finishedBuild("a");
        rig.newRun().run(Steps.publish(published));
        finishedBuild("b");
        String newest = finishedBuild("c");
        rig.newRun().run(keepImages(1));
        assertEquals(List.of(published, newest), images());
        rig.newRun().run(keepImages(1, "includePublished", true));
        assertEquals(List.of(newest), images());
    }

    @Test
    public void anOldImageThatTheLatestBuildReusedStaysUntilALaterBuildMovesOn() throws Exception {
        String old = finishedBuild("a");
        String newer = finishedBuild("b");
        assertEquals(old, finishedBuild("a"));
        rig.newRun().run(keepImages(2));
        assertEquals(List.of(old, newer), images());
        rig.newRun().run(keepImages(1));
        assertEquals(List.of(old), images());
        rig.newRun().run(keepImages(0));
        assertEquals(List.of(old), images());

        String newest = finishedBuild("c");
        rig.newRun().run(keepImages(1));
        assertEquals(List.of(newest), images());
    }

    @Test
    public void everyImageOfTheLatestBuildStays() throws Exception {
        TestRun run = rig.newBuild();
        String template = run.id("templateId", Steps.create());
        run.run(Steps.generate(template, "diskSize", "8GB"));
        run.run(Steps.generate(template, "diskSize", "9GB"));
        run.end();
        rig.newRun().run(keepImages(1));
        assertThat(images(), hasSize(2));
    }

    @Test
    public void overlappingBuildsCountAsOneVersionAndWhatBuildsHoldStays() throws Exception {
        List<TestRun> builds = List.of(rig.newBuild(), rig.newBuild(), rig.newBuild());
        List<String> imageIds = new ArrayList<>();
        for (TestRun build : builds) {
            imageIds.add(build(build, "content " + imageIds.size()));
        }
        builds.get(1).pass();
        builds.get(2).pass();

        TestRun run = rig.newBuild();
        run.run(keepImages(1, "keep", 1));
        assertEquals(List.of(imageIds.get(0), imageIds.get(2)), images());
        assertThat(rig.server().templates(), hasSize(2));
        assertThat(run.log, hasItem(containsString("is held by shop #1")));

        run.run(Steps.cleanup(0));
        assertEquals(List.of(imageIds.get(0)), images());
        builds.get(0).run(Steps.cleanup(0));
        assertEquals(List.of(), rig.server().templates());
        assertEquals(List.of(), rig.server().software());
    }

    @Test
    public void anImageThatABuildTakesUpAfterTheSurveyStays() throws Exception {
        String old = finishedBuild("a");
        finishedBuild("b");
        TestRun run = rig.newRun();
        Operation cleanup = keepImages(1);
        rig.server().clearRequests();
        // The survey ends with the list of software.
        run.tickUntil(cleanup, () -> rig.server().count("GET", ".*guest/mysoftware") > 0);
        assertEquals(old, finishedBuild("a"));
        run.run(cleanup);
        assertThat(images(), hasItem(old));
        assertEquals(1, rig.server().templates().get(0).software().size());
    }

    @Test
    public void unusedSoftwareGoesOnlyIfItIsThisTemplatesAndAGivenVersionOnlyWithKeepZero() throws Exception {
        rig.file("out/a", "of another template");
        String other = rig.template("name", "other");
        rig.newRun().run(Steps.upload(other));
        rig.server().colleague().deleteTemplate(other);
        List<SoftwareView> others = rig.server().software();
        rig.file("out/a", "explicit");
        String template = rig.template();
        rig.newRun().run(Steps.upload(template, "version", "7"));
        rig.server().colleague().deleteTemplate(template);
        List<SoftwareView> unused = rig.server().software();
        for (String content : List.of("a", "b", "c")) {
            finishedBuild(content);
        }

        rig.newRun().run(keepImages(1));
        assertEquals(unused, rig.server().software().subList(0, 2));
        assertThat(rig.server().software(), hasSize(3));
        rig.newRun().run(Steps.cleanup(0));
        assertEquals(others, rig.server().software());
    }

    @Test
    public void oneOfTheTwoLimitsIsNeeded() {
        assertThat(
                assertThrows(UForgeException.class, () -> new Cleanup(Rig.given("name", "shop")))
                        .getMessage(),
                startsWith("Give 'keep'"));
        assertThrows(UForgeException.class, () -> keepImages(-1));
    }

    @Test
    public void aYearOfChangedBuildsCostsNoMoreThanTen() throws Exception {
        List<Long> afterTen = List.of();
        int days = Thoroughness.isWhole() ? 365 : 40;
        for (int day = 1; day <= days; day++) {
            rig.clock.elapse(Duration.ofDays(1));
            rig.server().clearRequests();
            TestRun run = rig.newBuild();
            build(run, String.format("%03d", day));
            run.run(keepImages(3, "keep", 1));
            run.pass();
            afterTen = day == 10 ? cost() : afterTen;
        }
        assertEquals(afterTen, cost());
        assertEquals(List.of(days, 3), List.of(rig.server().generations(), images().size()));
    }

    @Test
    public void aBuildThatComesDuringADeletionWaitsAndThenGeneratesAgain() throws Exception {
        String old = finishedBuild("a");
        finishedBuild("b");
        TestRun run = rig.newRun();
        Operation cleanup = keepImages(1);
        rig.server().clearRequests();
        run.tickUntil(cleanup, () -> rig.server().count("GET", ".*/pimages") > 0);

        TestRun late = rig.newBuild();
        rig.file("out/a", "a");
        String template = late.id("templateId", Steps.create());
        late.run(Steps.upload(template));
        Operation generate = Steps.generate(template, "reuse", true);
        for (int i = 0; i < 5; i++) {
            assertFalse(generate.tick(late).done());
        }
        run.run(cleanup);

        String image = late.id("imageId", generate);
        assertNotEquals(old, image);
        assertEquals("a", rig.server().imageContents(image).entry("/opt/app/a").text());
    }

    @Test
    public void failedBuildsDoNotPushOutTheImageThatTheNameMeans() throws Exception {
        String good = finishedBuild("a");
        String newest = "";
        for (String content : List.of("b", "c")) {
            TestRun failed = rig.newBuild();
            newest = build(failed, content);
            failed.end();
        }
        rig.newBuild().run(keepImages(1));
        assertEquals(List.of(good, newest), images());
    }

    private List<Long> cost() {
        Simulator server = rig.server();
        String marker = server.templates().get(0).description();
        return List.of(
                (long) server.count("*", ".*"),
                server.diskUsage(),
                (long) server.templates().size()
                        + server.images().size()
                        + server.software().size(),
                marker.chars().filter(c -> c == ',').count());
    }

    private String finishedBuild(String content, Object... generate) throws Exception {
        TestRun run = rig.newBuild();
        try {
            String image = build(run, content, generate);
            run.pass();
            return image;
        } finally {
            run.end();
        }
    }

    private String build(TestRun run, String content, Object... generate) throws Exception {
        rig.file("out/a", content);
        String template = run.id("templateId", Steps.create());
        run.run(Steps.upload(template));
        Object[] options =
                Stream.concat(Stream.of("reuse", true), Stream.of(generate)).toArray();
        return run.id("imageId", Steps.generate(template, options));
    }

    private List<String> images() {
        return rig.server().images().stream().map(ImageView::id).toList();
    }

    private static Operation keepImages(int count, Object... more) throws UForgeException {
        return new Cleanup(Rig.given(Stream.concat(Stream.of("name", "shop", "keepImages", count), Stream.of(more))
                .toArray()));
    }
}
