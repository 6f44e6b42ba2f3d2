package io.jenkins.plugins.uforge.engine.workflow.template;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import java.time.Duration;
import org.junit.Rule;
import org.junit.Test;

/** A name and version mean the trunk's good template that was started last. */
public class CurrentTemplateTest {
    @Rule
    public final Rig rig = new Rig();

    private final JobRuns builds = new JobRuns(rig);

    @Test
    public void aFailedOrRunningBuildChangesNothing() throws Exception {
        String good = builds.template();
        builds.failedTemplate();
        rig.newBuild().run(Steps.create());
        assertEquals(good, builds.current());
    }

    @Test
    public void theStartOfTheBuildDecidesAndNotItsStepOrItsEnd() throws Exception {
        TestRun early = rig.newBuild();
        rig.clock.elapse(Duration.ofSeconds(1));
        String late = builds.template();
        builds.template(early);
        assertEquals(late, builds.current());
    }

    @Test
    public void aSuccessCountsBeforeTheServerHasHeardOfIt() throws Exception {
        builds.template();
        TestRun build = rig.newBuild();
        String id = build.id("templateId", Steps.create());
        build.passUnnoted();
        builds.failedTemplate();
        builds.failedTemplate();
        assertEquals(id, builds.current());
    }

    @Test
    public void theTrunkWinsOverLaterBranchesAndPullRequests() throws Exception {
        String trunk = builds.template();
        builds.template(builds.onBranch("feature"));
        builds.template(builds.onBranch("PR-1"));
        assertEquals(trunk, builds.current());
    }

    @Test
    public void theOnlyBranchThatBuiltAVersionIsItsTrunkButAPullRequestNeverIs() throws Exception {
        builds.template(builds.onBranch("PR-1"));
        assertThat(failure(), containsString("other than for a pull request"));

        String release = builds.template(builds.onBranch("release"));
        builds.template(builds.onBranch("PR-2"));
        assertEquals(release, builds.current());
    }

    @Test
    public void severalBranchesWithoutATrunkFailWithTheChoicesWhichCanThenBeNamed() throws Exception {
        builds.template(builds.onBranch("one"));
        String two = builds.view(builds.template(builds.onBranch("two"), "profile", "Server"))
                .version();
        assertThat(failure(), allOf(containsString("one #1 made 1.0"), containsString("two #2 made " + two)));

        String app = builds.template(JobRuns.onBase("name", "app", "base", "shop", "baseVersion", two));
        assertEquals("Server", builds.view(app).profile());
    }

    @Test
    public void aTrunkThatHasOnlyFailedDoesNotYieldToABranch() throws Exception {
        builds.failedTemplate();
        builds.template(builds.onBranch("feature"));
        assertThat(failure(), containsString("The trunk has no good build"));
    }

    @Test
    public void aCommandsNewestServesUntilOneIsGood() throws Exception {
        String first = rig.template();
        assertEquals(rig.template(), builds.current());

        rig.newRun().run(new ConfirmTemplate(first));
        rig.template();
        assertEquals(first, builds.current());
    }

    @Test
    public void aCommandCannotMakeAFailedBuildsTemplateGood() throws Exception {
        String good = builds.template();
        rig.newRun().run(new ConfirmTemplate(builds.failedTemplate()));
        assertEquals(good, builds.current());
    }

    @Test
    public void aTemplateThatIsGoneNeedsNoConfirming() throws Exception {
        TestRun build = rig.newBuild();
        rig.server().colleague().deleteTemplate(build.id("templateId", Steps.create("ifExists", "replace")));
        int writes = rig.writes();
        build.pass();
        assertEquals(writes, rig.writes());
    }

    private String failure() {
        return assertThrows(UForgeException.class, builds::current).getMessage();
    }
}
