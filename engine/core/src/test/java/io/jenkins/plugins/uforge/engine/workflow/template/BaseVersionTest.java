package io.jenkins.plugins.uforge.engine.workflow.template;

import static io.jenkins.plugins.uforge.engine.workflow.template.JobRuns.onBase;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.startsWith;

import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;

/** What a base means if the job gives no version of it. */
public class BaseVersionTest {
    @Rule
    public final Rig rig = new Rig();

    private final JobRuns builds = new JobRuns(rig);

    @Test
    public void itIsThatOfTheTrunksLatestGoodBuildAndTheLogSaysWhich() throws Exception {
        platform(later(), 9).pass();
        TestRun good = platform(later(), 3);
        good.pass();
        platform(later(), 4).end();
        platform(later().on("feature"), 5).pass();
        platform(later().on("PR-1"), 6).pass();
        platform(later(), 7);

        TestRun build = later();
        build.run(Steps.create(onBase("baseVersion", "")));

        assertThat(
                build.log,
                hasItem("No baseVersion is given, so the base is the template 'platform' 3, made by job:shop #"
                        + good.run()));
        assertThat(build.log, hasItem(containsString(", from 'platform' 3 (ID ")));
    }

    @Test
    public void patchingAnOlderVersionOrABranchsDoesNotMakeItTheLatest() throws Exception {
        platform(later(), 3).pass();
        platform(later(), 4).pass();
        platform(later().on("feature"), 5).pass();
        for (int version : List.of(3, 5)) {
            rig.clock.elapse(Duration.ofHours(1));
            platform(builds.ofAnotherJob(), version, "ifExists", "keep").pass();
        }

        assertThat(origin(later()), containsString("'platform' 4"));
    }

    @Test
    public void aBuildAndThoseThatItCallsSeeTheVersionThatItHasSetUp() throws Exception {
        platform(later(), 3).pass();
        TestRun running = platform(later().on("PR-1"), 4);
        TestRun called = later();
        called.caller = running;

        assertThat(origin(running), containsString("'platform' 4"));
        assertThat(origin(called), containsString("'platform' 4"));
    }

    @Test
    public void aPersonsTemplateServesOnlyWhileItHasOneVersion() throws Exception {
        rig.server().colleague().addBaseTemplate("platform", "3");
        assertThat(origin(later(), "base", "PLATFORM"), containsString("'platform' 3"));

        rig.server()
                .colleague()
                .addTemplate(
                        """
                stack: {name: platform, version: '4', os: {name: CentOS, version: '7', arch: x86_64, profile: Minimal}}
                """,
                        Map.of());
        assertThat(refusal(), endsWith("Give 'baseVersion'. Choices: '3', '4'."));
    }

    @Test
    public void aDoubtIsRefusedWithTheChoices() throws Exception {
        assertThat(refusal(), startsWith("Unknown base template 'platform'."));

        platform(later().on("feature"), 2).pass();
        assertThat(refusal(), startsWith("The trunk has no good build of the base template 'platform'."));

        platform(platform(later(), 3), 4).pass();
        assertThat(refusal(), endsWith("made several versions. Give 'baseVersion'. Choices: '3', '4'."));
    }

    private TestRun later() {
        rig.clock.elapse(Duration.ofHours(1));
        return rig.newBuild();
    }

    private static TestRun platform(TestRun build, int version, Object... more) throws Exception {
        build.run(Steps.create(Stream.concat(Stream.of("name", "platform", "version", version), Stream.of(more))
                .toArray()));
        return build;
    }

    /** The line that tells what the new template was cloned from. */
    private static String origin(TestRun build, Object... more) throws Exception {
        build.run(Steps.create(onBase(
                Stream.concat(Stream.of("baseVersion", ""), Stream.of(more)).toArray())));
        return build.log.get(build.log.size() - 1);
    }

    private String refusal() throws Exception {
        return rig.refusal(later(), Steps.create(onBase("baseVersion", "")));
    }
}
