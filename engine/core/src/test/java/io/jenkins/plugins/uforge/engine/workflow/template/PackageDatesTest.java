package io.jenkins.plugins.uforge.engine.workflow.template;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.lessThan;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.testkit.SkippingClock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.Rule;
import org.junit.Test;

public class PackageDatesTest {
    private static final Instant JUNE = Instant.parse("2019-06-30T00:00:00Z");

    @Rule
    public final Rig rig = new Rig();

    private final Builds builds = new Builds(rig);

    @Test
    public void theVendorsFormIsTriedFirstAndHammrsSpellingsAreAccepted() throws Exception {
        for (String spelling : List.of("06-30-2019", "2019-06-30 00:00 UTC")) {
            assertEquals(
                    JUNE,
                    builds.view(rig.template("version", spelling, "updateTo", spelling))
                            .packageDate());
        }
        assertEquals(List.of("2019-06-30 00:00:00", "2019-06-30 00:00:00"), datesSent());
    }

    @Test
    public void aRoundedDateIsOneWarningAndAnIgnoredOneIsAFailure() throws Exception {
        rig.start(server -> server.quirks(Quirk.UPDATE_AT_DATE_ONLY));
        TestRun run = rig.newRun();
        run.run(Steps.create("updateTo", "2019-06-30 12:00"));
        assertThat(
                run.log.stream().filter(line -> line.startsWith("Warning")).toList(),
                contains(containsString("2019-06-30 00:00:00 UTC instead of 2019-06-30 12:00:00 UTC")));

        rig.server().inject(Fault.IGNORED_WRITE, "PUT", ".*/updates", 1000);
        assertThat(
                rig.newRun().failure(Steps.create("updateTo", "2019-07-01")),
                containsString("did not move the package date"));
    }

    @Test
    public void aServerThatReadsTheDateInItsOwnZoneIsSentAnother() throws Exception {
        TestRun run = rig.newRun();
        Templates templates = new Templates(run);
        Element template = templates.get(rig.template());
        String twoHoursEarly = "<u:appliance xmlns:u='http://www.usharesoft.com/uforge'>"
                + "<lastPkgUpdate>2019-06-30T00:00:00+02:00</lastPkgUpdate></u:appliance>";
        rig.server().inject(Fault.reply(200, Map.of(), twoHoursEarly), "GET", ".*/appliances/\\d+", 1);
        new PackageDate(JUNE).applyTo(templates, template);
        assertEquals(
                List.of("2019-06-30 00:00:00", "2019-06-30 02:00:00"),
                datesSent().subList(0, 2));
    }

    @Test
    public void aDateFollowsTheJobIntoEverySibling() throws Exception {
        TestRun holder = rig.newBuild();
        String first = holder.id("templateId", Steps.create());
        builds.template("updateTo", "2019-06-30");
        holder.end();
        assertEquals(first, builds.template());
        assertEquals(JUNE, builds.view(first).packageDate());
    }

    @Test
    public void oneBranchsDateMovesNoOthers() throws Exception {
        assertEquals(SkippingClock.START, dateOf("main"));
        assertEquals(JUNE, dateOf("release", "updateTo", "2019-06-30"));
        assertEquals(SkippingClock.START, dateOf("feature"));
        rig.clock.elapse(Duration.ofDays(1));
        Instant moved = dateOf("main", "updateTo", "now");
        assertEquals(
                List.of(SkippingClock.START, JUNE, moved, moved),
                List.of(dateOf("feature"), dateOf("release"), dateOf("PR-1"), dateOf("main")));
    }

    @Test
    public void theTableStaysSmallAndKeepsTheDatesThatMatter() {
        PackageDate trunk = new PackageDate(SkippingClock.START);
        PackageDate own = new PackageDate(JUNE);
        BranchDates dates =
                BranchDates.NONE.with("PR-0", own).with("main", trunk).with("release", own);
        for (int i = 1; i < 500; i++) {
            dates = dates.with("PR-" + i, trunk);
        }
        assertEquals(Optional.of(own), dates.of("release"));
        for (int i = 1; i < 500; i++) {
            dates = dates.with("PR-" + i, new PackageDate(JUNE.plusSeconds(i)));
        }
        assertEquals(
                List.of(trunk, trunk),
                List.of(dates.of("main").orElseThrow(), dates.of("new").orElseThrow()));
        assertThat(dates.writeTo(new Marker("", Map.of()), "main").description().length(), lessThan(240));
    }

    @Test
    public void aNightlyJobRebuildsOnlyForItsKindOfUpdateWhicheverSiblingItGets() throws Exception {
        TestRun holder = rig.newBuild();
        holder.run(Steps.create("updateTo", "security"));
        night("", "security");
        holder.end();
        release(() -> rig.server().releaseSecurityUpdate("git", "99"));
        release(() -> rig.server().releasePackage("nginx", "98"));
        assertThat(night("", "security"), hasItem(containsString("reports 0 security updates")));
        assertEquals(1, rig.server().generations());
        assertThat(night("", "available"), hasItem(containsString("reports 1 update ")));

        holder = rig.newBuild();
        holder.run(Steps.create("ifExists", "keep"));
        release(() -> rig.server().releaseSecurityUpdate("nginx", "99"));
        assertThat(night("", "security"), hasItem(containsString("reports 1 security update ")));
        assertThat(rig.server().images().get(2).packages(), hasItem(startsWith("nginx-99")));
        holder.end();
        night("", "security");
        assertEquals(3, rig.server().generations());
    }

    @Test
    public void aWeekOfNightsOnABaseHasExactlyOneRebuild() throws Exception {
        rig.server().colleague().addBaseTemplate("platform", "3");
        rig.file("out/lib/a", "a");
        List<Integer> generations = new ArrayList<>();
        for (int night = 1; night <= 7; night++) {
            rig.clock.elapse(Duration.ofDays(1));
            if (night == 3) {
                rig.server().releasePackage("git", "98");
            } else if (night == 5) {
                rig.server().releaseSecurityUpdate("git", "99");
            }
            TestRun build = rig.newBuild();
            String id = build.id(
                    "templateId",
                    Steps.create(
                            "os", "", "osVersion", "", "base", "platform", "baseVersion", "3", "updateTo", "security"));
            build.run(Steps.packages(id, "packages", "git"));
            build.run(Steps.upload(id));
            build.run(Steps.generate(id, "reuse", true));
            build.run(Steps.cleanup(1, "keepImages", 1));
            build.end();
            generations.add(rig.server().generations());
        }
        assertEquals(List.of(1, 1, 1, 1, 2, 2, 2), generations);
        assertThat(rig.server().images().get(0).packages(), hasItem(startsWith("git-99")));
    }

    @Test
    public void aMergedChangeReusesTheImageOfAPullRequestThatFoundTheUpdateFirst() throws Exception {
        night("main", "security");
        release(() -> rig.server().releaseSecurityUpdate("nginx", "99"));
        night("PR-1", "security");
        assertThat(night("main", "security"), hasItem(containsString("reports 1 security update ")));
        assertEquals(2, rig.server().generations());
        assertThat(rig.server().templates().get(0).packageDate(), not(SkippingClock.START));
    }

    @Test
    public void aServerThatDoesNotSayIsUpdated() throws Exception {
        rig.start(server -> server.quirks(Quirk.NO_UPDATE_COUNTS));
        night("", "security");
        assertThat(night("", "security"), hasItem(containsString("does not say whether there are security updates")));
        assertEquals(2, rig.server().generations());
    }

    private List<String> datesSent() {
        return rig.server().requests().stream()
                .filter(request -> request.matches("PUT", ".*/updates"))
                .map(request -> request.parameter("at"))
                .toList();
    }

    private Instant dateOf(String branch, Object... create) throws Exception {
        TestRun build = builds.onBranch(branch);
        String id = build.id("templateId", Steps.create(create));
        build.end();
        return builds.view(id).packageDate();
    }

    /** In the middle of a second, which a date of whole seconds must still cover. */
    private void release(Runnable update) {
        rig.clock.elapse(Duration.ofDays(1).plusMillis(300));
        update.run();
    }

    private List<String> night(String branch, String updateTo) throws Exception {
        TestRun build = builds.onBranch(branch);
        builds.image(build, "updateTo", updateTo);
        return build.log;
    }
}
