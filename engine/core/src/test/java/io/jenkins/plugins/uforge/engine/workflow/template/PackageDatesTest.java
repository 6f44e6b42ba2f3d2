package io.jenkins.plugins.uforge.engine.workflow.template;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;

import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.Quirk;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.Rule;
import org.junit.Test;

/** Which package date a template gets, and when an earlier build's image is recent enough for it. */
public class PackageDatesTest {
    private static final Instant JUNE = Instant.parse("2019-06-30T00:00:00Z");

    @Rule
    public final Rig rig = new Rig();

    private final JobRuns builds = new JobRuns(rig);

    @Test
    public void theVendorsFormIsTriedFirstAndHammrsSpellingsAreAccepted() throws Exception {
        for (String spelling : List.of("06-30-2019", "2019-06-30 00:00 UTC")) {
            assertEquals(JUNE, dateOf("version", spelling, "updateTo", spelling));
        }
        assertEquals(List.of("2019-06-30 00:00:00", "2019-06-30 00:00:00"), datesSent());
    }

    @Test
    public void aRoundedDateIsOneWarningAndAnIgnoredOneIsAFailure() throws Exception {
        TestRun run = rig.newRun();
        Templates templates = new Templates(run);
        StoredTemplate template = templates.get(rig.template());
        showDate("2019-06-30T00:00:00Z", 1000);
        new PackageDate(JUNE.plus(Duration.ofHours(12))).applyTo(templates, template);
        rig.server().clearFaults();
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
        StoredTemplate template = templates.get(rig.template());
        showDate("2019-06-30T00:00:00+02:00", 1);
        new PackageDate(JUNE).applyTo(templates, template);
        assertEquals(
                List.of("2019-06-30 00:00:00", "2019-06-30 02:00:00"),
                datesSent().subList(0, 2));
    }

    @Test
    public void noDateIsRememberedFromAnEarlierBuild() throws Exception {
        for (String updateTo : List.of("", "available", "security", "now")) {
            assertEquals(JUNE, dateOf("updateTo", "2019-06-30"));
            rig.clock.elapse(Duration.ofDays(1));
            assertEquals(updateTo, rig.clock.instant(), dateOf("updateTo", updateTo));
        }
    }

    @Test
    public void aCloneGetsAnUpdateOfAMomentAgo() throws Exception {
        builds.template();
        release(() -> rig.server().releasePackage("nginx", "99"));
        builds.image(rig.newBuild(), "ifExists", "keep");
        assertThat(rig.server().images().get(0).packages(), hasItem(startsWith("nginx-99")));
    }

    @Test
    public void byDefaultOnlyAnUpdateOfOneOfItsPackagesCostsAGenerationAndIsLogged() throws Exception {
        night();
        release(() -> rig.server().releasePackage("git", "99"));
        night();
        assertEquals(1, rig.server().generations());

        release(() -> rig.server().releasePackage("nginx", "99"));
        assertThat(night(), hasItem(containsString("there are updates for it: nginx 99")));
        night("updateTo", "available");
        assertEquals(2, rig.server().generations());
        assertThat(rig.server().images().get(1).packages(), hasItem(startsWith("nginx-99")));
    }

    @Test
    public void securityRebuildsOnlyForASecurityUpdateEvenOneThatABugFixHasFollowed() throws Exception {
        rig.start(server -> server.quirks(Quirk.ERRATA));
        night("updateTo", "security");
        release(() -> rig.server().releaseSecurityUpdate("git", "99"));
        release(() -> rig.server().releasePackage("nginx", "97"));
        night("updateTo", "security");
        assertEquals(1, rig.server().generations());

        release(() -> rig.server().releaseSecurityUpdate("nginx", "98"));
        release(() -> rig.server().releasePackage("nginx", "99"));
        night("updateTo", "security");
        night("updateTo", "security");
        assertEquals(2, rig.server().generations());
    }

    @Test
    public void withoutErrataSecurityTakesEveryUpdate() throws Exception {
        night("updateTo", "security");
        night("updateTo", "security");
        release(() -> rig.server().releasePackage("nginx", "99"));
        night("updateTo", "security");
        assertEquals(2, rig.server().generations());
    }

    @Test
    public void aDateReusesOnlyAnImageOfThatDateAndNowReusesNone() throws Exception {
        night();
        String june = builds.image(rig.newBuild(), "updateTo", "2019-06-30");
        release(() -> rig.server().releasePackage("nginx", "99"));
        assertEquals(june, builds.image(rig.newBuild(), "updateTo", "2019-06-30"));
        assertEquals(2, rig.server().generations());

        night("updateTo", "2019-07-01");
        night("updateTo", "now");
        night("updateTo", "now");
        assertEquals(5, rig.server().generations());
    }

    @Test
    public void anImageWithLaterPackagesThanTheTemplateIsNotReused() throws Exception {
        TestRun slow = rig.newBuild();
        String id = slow.id("templateId", Steps.create());
        slow.run(Steps.packages(id, "packages", "nginx"));
        release(() -> rig.server().releasePackage("nginx", "99"));
        String later = builds.image(rig.newBuild());
        assertNotEquals(later, slow.id("imageId", Steps.generate(id, "reuse", true)));
    }

    @Test
    public void anApplicationGetsTheDateOfTheImageThatItsBaseReturned() throws Exception {
        rig.start(server -> server.quirks(Quirk.CLONE_MOVES_PACKAGE_DATE));
        Object[] platform = {"name", "platform", "version", 3};
        Instant tested = rig.clock.instant();
        night(platform);
        String app = builds.image(rig.newBuild(), JobRuns.onBase());
        rig.clock.elapse(Duration.ofDays(1));
        night(platform);
        release(() -> rig.server().releasePackage("nginx", "99"));

        assertEquals(app, builds.image(rig.newBuild(), JobRuns.onBase()));
        assertEquals(tested, builds.newest().packageDate());

        rig.clock.elapse(Duration.ofDays(1));
        night(platform);
        night(JobRuns.onBase());
        assertThat(rig.server().images().get(3).packages(), hasItem(startsWith("nginx-99")));
    }

    @Test
    public void aWeekOfNightsOnABaseHasExactlyOneRebuild() throws Exception {
        rig.start(server -> server.quirks(Quirk.ERRATA)).colleague().addBaseTemplate("platform", "3");
        rig.file("out/lib/a", "a");
        List<Integer> generations = new ArrayList<>();
        for (int night = 1; night <= 7; night++) {
            rig.clock.elapse(Duration.ofDays(1));
            if (night == 2) {
                // The base pins it.
                rig.server().releaseSecurityUpdate("nginx", "99");
            } else if (night == 3) {
                rig.server().releasePackage("git", "98");
            } else if (night == 5) {
                rig.server().releaseSecurityUpdate("git", "99");
            }
            TestRun build = rig.newBuild();
            String id = build.id("templateId", Steps.create(JobRuns.onBase("updateTo", "security")));
            build.run(Steps.packages(id, "packages", "git"));
            build.run(Steps.upload(id));
            build.run(Steps.generate(id, "reuse", true));
            build.run(Steps.cleanup(1, "keepImages", 1));
            build.pass();
            generations.add(rig.server().generations());
        }
        assertEquals(List.of(1, 1, 1, 1, 2, 2, 2), generations);
        assertThat(rig.server().images(), hasSize(1));
        assertThat(rig.server().images().get(0).packages(), hasItem(startsWith("git-99")));
    }

    @Test
    public void aMergedChangeReusesTheImageOfAPullRequestThatFoundTheUpdateFirst() throws Exception {
        night();
        release(() -> rig.server().releasePackage("nginx", "99"));
        assertEquals(builds.image(builds.onBranch("PR-1")), builds.image(rig.newBuild()));
        assertEquals(2, rig.server().generations());
    }

    @Test
    public void aServerThatDoesNotListAnImagesPackagesIsNotTrusted() throws Exception {
        night();
        rig.server().inject(Fault.reply(404, Map.of(), ""), "GET", ".*/images/\\d+/pkgs", 1000);
        assertThat(night(), hasItem(containsString("does not tell whether its packages have updates")));
        assertEquals(2, rig.server().generations());
    }

    private void showDate(String date, int times) {
        String template = "<u:appliance xmlns:u='http://www.usharesoft.com/uforge'><lastPkgUpdate>" + date
                + "</lastPkgUpdate></u:appliance>";
        rig.server().inject(Fault.reply(200, Map.of(), template), "GET", ".*/appliances/\\d+", times);
    }

    private List<String> datesSent() {
        return rig.server().requests().stream()
                .filter(request -> request.matches("PUT", ".*/updates"))
                .map(request -> request.parameter("at"))
                .toList();
    }

    private Instant dateOf(Object... create) throws Exception {
        return builds.view(builds.template(create)).packageDate();
    }

    /** In the middle of a second, which a date of whole seconds must still cover. */
    private void release(Runnable update) {
        rig.clock.elapse(Duration.ofDays(1).plusMillis(300));
        update.run();
    }

    private List<String> night(Object... create) throws Exception {
        TestRun build = rig.newBuild();
        builds.image(build, create);
        return build.log;
    }
}
