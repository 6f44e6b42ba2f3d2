package io.jenkins.plugins.uforge.engine.workflow.template;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasEntry;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;

import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.Rule;
import org.junit.Test;

/** {@code keep} starts from a clone of the current template. */
public class KeepTest {
    @Rule
    public final Rig rig = new Rig();

    private final JobRuns builds = new JobRuns(rig);

    @Test
    public void aNightlyJobGetsTheTrunksFilesAndSettingsAtTodaysDate() throws Exception {
        rig.file("out/a", "a");
        TestRun trunk = rig.newBuild();
        String id = trunk.id("templateId", Steps.create("updateTo", "2019-06-30", "keyboard", "fr", "firewall", true));
        trunk.run(Steps.packages(id, "packages", "git"));
        trunk.run(Steps.upload(id));
        trunk.pass();
        builds.template(builds.onBranch("feature"));
        TemplateView before = builds.view(id);

        TestRun nightly = builds.ofAnotherJob();
        TemplateView kept = builds.view(builds.template(nightly, "ifExists", "keep"));
        assertNotEquals(id, kept.id());
        assertEquals(
                List.of(before.packages(), before.software(), before.installProfile()),
                List.of(kept.packages(), kept.software(), kept.installProfile()));
        assertEquals(rig.clock.instant(), kept.packageDate());
        assertEquals(before, builds.view(id));
        assertThat(nightly.log, hasItem(containsString("made by job:shop #1")));
    }

    @Test
    public void itsDateAndSettingsHaveTheirEffect() throws Exception {
        builds.template();
        TemplateView kept =
                builds.view(builds.template("ifExists", "keep", "updateTo", "2019-06-30", "keyboard", "de"));
        assertEquals(Instant.parse("2019-06-30T00:00:00Z"), kept.packageDate());
        assertThat(kept.installProfile(), hasEntry("keyboard", "de"));
    }

    @Test
    public void whatOneKeepingBuildAddsTheNextStartsFrom() throws Exception {
        for (String name : List.of("git", "jq", "nano")) {
            TestRun build = rig.newBuild();
            build.run(Steps.packages(build.id("templateId", Steps.create("ifExists", "keep")), "packages", name));
            build.pass();
        }
        assertThat(builds.view(builds.current()).packages(), hasItems("git", "jq", "nano"));
    }

    @Test
    public void aBuildKeepsWhatItHasSetUpItself() throws Exception {
        builds.template();
        TestRun build = rig.newBuild();
        build.run(Steps.create("profile", "Server"));
        assertEquals(
                "Server",
                builds.view(builds.template(build, "ifExists", "keep")).profile());
    }

    @Test
    public void itsCloneRanksWithTheBuildWhoseContentItKept() throws Exception {
        builds.template();
        rig.clock.elapse(Duration.ofMinutes(1));
        TestRun trunk = rig.newBuild();
        String changed = trunk.id("templateId", Steps.create("profile", "Server"));
        rig.clock.elapse(Duration.ofMinutes(1));
        assertEquals(builds.template(builds.ofAnotherJob(), "ifExists", "keep"), builds.current());
        trunk.pass();
        assertEquals(changed, builds.current());
    }

    @Test
    public void itTakesTheVersionNeitherFromItsOwnerNorFromItsOnlyBranch() throws Exception {
        builds.template(builds.onBranch("release"));
        builds.template(builds.ofAnotherJob(), "ifExists", "keep");
        assertThat(rig.refusal(builds.ofAnotherJob(), Steps.create()), containsString("belongs to job:shop"));
        rig.clock.elapse(Duration.ofMinutes(1));
        assertEquals(builds.template(builds.onBranch("release")), builds.current());
    }

    @Test
    public void aTrunkThatAlwaysKeepsYieldsToNoBranchOnceItsFirstTemplateHasGone() throws Exception {
        String trunk = keepUntilTheFirstHasGone();
        builds.template(builds.onBranch("feature"), "ifExists", "keep");
        assertEquals(trunk, builds.current());
    }

    @Test
    public void aJobThatAlwaysKeepsStillOwnsTheVersionOnceItsFirstTemplateHasGone() throws Exception {
        keepUntilTheFirstHasGone();
        assertThat(rig.refusal(builds.ofAnotherJob(), Steps.create()), containsString("belongs to job:shop"));
    }

    private String keepUntilTheFirstHasGone() throws Exception {
        String first = builds.template("ifExists", "keep");
        builds.template("ifExists", "keep");
        String last = builds.template("ifExists", "keep");
        assertThat(builds.ids(), not(hasItem(first)));
        return last;
    }

    @Test
    public void itReusesTheImageOfWhatItKeptButNotOneWithAnotherHiddenPassword() throws Exception {
        rig.start(server -> server.quirks(Quirk.PASSWORDS_OMITTED));
        List<Object> users = List.of(Map.of("name", "deploy", "passwordCredentialsId", "deploy"));
        Set<String> images = new HashSet<>();
        for (List<String> passwords : List.of(List.of("r-1", "u-1"), List.of("r-2", "u-1"), List.of("r-2", "u-2"))) {
            TestRun trunk = rig.newBuild();
            trunk.credential = new Credential("", "secret-" + passwords.get(0), "");
            trunk.credentials.put("deploy", new Credential("", "secret-" + passwords.get(1), ""));
            String image = builds.image(trunk, "users", users);
            assertEquals(image, builds.image(builds.ofAnotherJob(), "ifExists", "keep"));
            images.add(image);
        }
        assertThat(images, hasSize(3));
    }

    @Test
    public void aWindowsTemplateIsKeptWithItsImage() throws Exception {
        Set<String> images = new HashSet<>();
        for (int i = 0; i < 2; i++) {
            rig.clock.elapse(Duration.ofDays(1));
            TestRun build = rig.newBuild();
            String id = build.id(
                    "templateId", Steps.create("os", "Windows", "osVersion", "Server2016", "ifExists", "keep"));
            images.add(build.id("imageId", Steps.generate(id, "reuse", true)));
            build.pass();
        }
        assertThat(images, hasSize(1));
        assertThat(builds.ids(), hasSize(2));
    }

    @Test
    public void parallelBranchesOfOneBuildAreAChoiceOnlyIfTheirContentsDiffer() throws Exception {
        TestRun build = rig.newBuild();
        String one = build.id("templateId", Steps.create());
        String two = build.id("templateId", Steps.create());
        build.run(new ConfirmTemplate(one));
        build.pass();
        builds.failedTemplate("ifExists", "keep");

        rig.newRun().run(Steps.packages(two, "packages", "git"));
        assertThat(
                rig.refusal(rig.newBuild(), Steps.create("ifExists", "keep")),
                containsString("Parallel branches of job:shop #1 gave the template 'shop' 1.0 different contents"));
    }

    @Test
    public void itRefusesAnotherSystemProfileOrStateOfTheBase() throws Exception {
        String baseId = rig.server().colleague().addBaseTemplate("platform", "3");
        builds.template(JobRuns.onBase());
        builds.template(JobRuns.onBase("ifExists", "keep"));
        assertThat(
                rig.refusal(Steps.create("ifExists", "keep", "os", "Debian", "osVersion", 9)),
                containsString("is on another system (CentOS 7"));
        assertThat(
                rig.refusal(Steps.create("ifExists", "keep", "profile", "Server")),
                containsString("is on another profile (Minimal)"));
        rig.server().colleague().addPackage(baseId, "jq");
        assertThat(
                rig.refusal(Steps.create(JobRuns.onBase("ifExists", "keep"))),
                containsString("has another state of the base 'platform' 3"));
    }

    @Test
    public void aTemplateThatWeDidNotMakeIsUsedAsItIsAndTakesNoSettings() throws Exception {
        String foreign = rig.server().colleague().addBaseTemplate("shop", "1.0");
        rig.server().colleague().addBaseTemplate("platform", "3");
        assertEquals(foreign, builds.template("ifExists", "keep"));
        assertEquals(0, rig.writes());
        for (Object[] create : List.of(
                new Object[] {"ifExists", "keep", "updateTo", "now"},
                new Object[] {"ifExists", "keep", "keyboard", "fr"},
                JobRuns.onBase("ifExists", "keep"))) {
            assertThat(rig.refusal(Steps.create(create)), containsString("uses it as it is"));
        }
    }
}
