package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.ImageView;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

/** A clean-up by age, and what a clean-up says of its decisions. */
public class KeepDaysTest {
    @Rule
    public final Rig rig = new Rig();

    @Before
    public void startAServer() {
        rig.start(server -> server.jobDuration(Duration.ZERO).packageCount(1).imageSize(1000));
    }

    @Test
    public void imagesOlderThanThatGoButTheCountAlwaysStays() throws Exception {
        List<String> made = new ArrayList<>();
        for (int i = 0; i < 6; i++) {
            made.add(build("1.0", "content " + i));
            days(7);
        }

        clean("keepDays", 30, "keepImages", 3);
        assertEquals(made.subList(2, 6), images());

        days(100);
        clean("keepDays", 30, "keepImages", 3);
        assertEquals(made.subList(3, 6), images());
        assertThat(rig.server().templates(), hasSize(3));
    }

    @Test
    public void soDoVersions() throws Exception {
        for (int version = 1; version <= 6; version++) {
            build(version + ".0", "a");
            days(7);
        }

        clean("keepDays", 30, "keep", 3);
        assertEquals(List.of("3.0", "4.0", "5.0", "6.0"), versions());

        days(100);
        clean("keepDays", 30, "keep", 3);
        assertEquals(List.of("4.0", "5.0", "6.0"), versions());

        clean("keepDays", 30, "keep", 0);
        assertEquals(List.of(), versions());
    }

    @Test
    public void byItselfItLeavesTheLatestImageHoweverOld() throws Exception {
        build("1.0", "a");
        build("2.0", "b");
        String latest = build("2.0", "c");
        days(29);
        clean("keepDays", 30);
        assertThat(images(), hasSize(3));

        days(2);
        clean("keepDays", 30);
        assertEquals(List.of(latest), images());
    }

    @Test
    public void anImageThatARecentBuildReusedIsNotOldAndNorIsItsVersion() throws Exception {
        String reused = build("1.0", "a");
        build("1.0", "b");
        days(40);
        assertEquals(reused, build("1.0", "a"));
        days(1);
        List<String> staying = List.of(reused, build("1.0", "c"), build("2.0", "d"));

        clean("keepDays", 30);

        assertEquals(staying, images());
    }

    @Test
    public void norIsOneThatAnotherBranchReused() throws Exception {
        String reused = build("1.0", "a");
        String latest = build("1.0", "b");
        days(40);
        assertEquals(reused, build(rig.newBuild().on("feature"), "1.0", "a"));
        String onBranch = build(rig.newBuild().on("feature"), "1.0", "c");

        clean("keepDays", 30);

        assertEquals(List.of(reused, latest, onBranch), images());
    }

    @Test
    public void nothingYoungerGoesAtAll() throws Exception {
        build(rig.newBuild().on("gone"), "0.9", "a");
        rig.deletedBranches.add("gone");
        rig.server().failNextGeneration("broken");
        assertThrows(UForgeException.class, () -> build(rig.newRun(), "1.0", "b"));
        build("2.0", "c");
        build("3.0", "d");
        rig.server().colleague().deleteTemplate(rig.server().templates().get(3).id());
        days(2);
        int writes = rig.writes();

        clean("keepDays", 30, "keep", 0, "keepImages", 0);
        assertEquals(writes, rig.writes());

        days(30);
        clean("keepDays", 30, "keep", 0, "keepImages", 0);
        assertEquals(List.of(), versions());
        assertEquals(List.of(), rig.server().software());
    }

    @Test
    public void aDryRunExplainsEachTemplateAndImage() throws Exception {
        build("0.9", "a");
        String old = build("1.0", "b");
        days(40);
        String young = build("1.0", "c");
        days(3);
        String second = build("1.0", "d");
        String latest = build("1.0", "e");
        build(rig.newBuild("job:other", rig.connection(Route.DIRECT)), "5.0", "f");
        int writes = rig.writes();

        List<String> log = clean("keepDays", 30, "keep", 1, "keepImages", 2, "dryRun", true);

        assertEquals(writes, rig.writes());
        Map.of(
                        "Would delete the template 'shop' 0.9 ",
                        "since its version is not among the 1 to keep, and was last used over 30 days ago",
                        "and images " + old,
                        "not among the 2 latest good ones of its format, and was last used over 30 days ago",
                        "Would keep image " + young,
                        "it was last used 3 days ago",
                        "Would keep image " + second,
                        "it is among the 2 latest of its format",
                        "Would keep image " + latest,
                        "the latest build returned it",
                        "Would keep the template 'shop' 1.0-b",
                        "its version is among the 1 to keep",
                        "Would keep the template 'shop' 5.0",
                        "belongs to another owner")
                .forEach((thing, reason) ->
                        assertThat(log, hasItem(allOf(containsString(thing), containsString(reason)))));
        rig.server().templates().forEach(it -> assertThat(log, hasItem(containsString("(ID " + it.id() + ")"))));
        assertThat(clean("keepDays", 30), not(hasItem(startsWith("Would"))));
    }

    @Test
    public void anImageThatGoesWithoutItsTemplateHasItsReasonToo() throws Exception {
        String template = rig.template();
        String older = rig.newRun().id("imageId", Steps.generate(template));
        rig.newRun().run(Steps.generate(template));

        assertThat(
                clean("keepImages", 1, "dryRun", true),
                hasItem(allOf(
                        startsWith("Would delete image " + older),
                        containsString("since it is not among the 1 latest"))));
    }

    @Test
    public void aNameThatMatchesNothingDrawsAWarning() throws Exception {
        build("1.0", "a");

        assertThat(
                clean("name", "shpo", "keep", 1),
                hasItem("Warning: There is no template named 'shpo'. Nearest: 'shop'."));
        assertThat(clean("name", "SHOP", "keep", 1), hasItem(endsWith("Nearest: 'shop'.")));
        assertThat(clean("keep", 1), not(hasItem(startsWith("Warning"))));
    }

    @Test
    public void anAgeIsAWholeNumberOfDays() {
        for (Object wrong : List.of(0, -1, "30d", 1.5)) {
            assertThat(
                    assertThrows(UForgeException.class, () -> cleanup("keepDays", wrong))
                            .getMessage(),
                    startsWith("'keepDays' must be a whole number, 1 or more"));
        }
    }

    private void days(int days) throws InterruptedException {
        rig.clock.elapse(Duration.ofDays(days));
    }

    private String build(String version, String content) throws Exception {
        return build(rig.newBuild(), version, content);
    }

    private String build(TestRun run, String version, String content) throws Exception {
        rig.file("out/a", content);
        String template = run.id("templateId", Steps.create("version", version));
        run.run(Steps.upload(template));
        String image = run.id("imageId", Steps.generate(template, "reuse", true));
        run.pass();
        return image;
    }

    /** Returns the log. */
    private List<String> clean(Object... given) throws Exception {
        TestRun run = rig.newBuild();
        run.run(cleanup(given));
        return run.log;
    }

    private static Operation cleanup(Object... given) throws UForgeException {
        return new Cleanup(Rig.given(
                Stream.concat(Stream.of("name", "shop"), Stream.of(given)).toArray()));
    }

    private List<String> images() {
        return rig.server().images().stream().map(ImageView::id).toList();
    }

    private List<String> versions() {
        return rig.server().templates().stream().map(TemplateView::version).toList();
    }
}
