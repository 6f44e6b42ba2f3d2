package io.jenkins.plugins.uforge.engine.workflow.template;

import static io.jenkins.plugins.uforge.engine.workflow.template.JobRuns.onBase;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.Rule;
import org.junit.Test;

public class BaseTemplateTest {
    @Rule
    public final Rig rig = new Rig();

    private final JobRuns builds = new JobRuns(rig);

    @Test
    public void aRerunGivesTheBasePlusWhatTheJobSaysNowAndNeverChangesTheBase() throws Exception {
        String baseId = rig.server().colleague().addBaseTemplate("platform", "3");
        TemplateView base = builds.view(baseId);
        rig.file("out/a", "a");
        TestRun first = rig.newBuild();
        String id = first.id(
                "templateId",
                Steps.create(onBase("users", List.of(Map.of("name", "deploy")), "updateTo", "2019-06-30")));
        first.run(Steps.packages(id, "packages", "git", "remove", "htop"));
        first.run(Steps.upload(id));
        first.end();
        assertThat(builds.view(id).users(), hasItems("ops", "deploy"));

        assertEquals(contents(base), contents(builds.view(builds.template(onBase()))));
        assertEquals(base, builds.view(baseId));
        assertEquals(List.of("1.0", "1.0-b*"), builds.versions());
    }

    @Test
    public void aPinThatAnEarlierBuildRemovedComesBack() throws Exception {
        String baseId = rig.server().colleague().addBaseTemplate("platform", "3");
        rig.newRun().run(Steps.packages(builds.template(onBase()), "remove", "nginx"));
        assertEquals(contents(builds.view(baseId)), contents(builds.view(builds.template(onBase()))));
        assertEquals(List.of("1.0", "1.0-b*"), builds.versions());
    }

    @Test
    public void anUnchangedBaseReusesItsImageAndAChangedOneKeepsIt() throws Exception {
        rig.start(server -> server.quirks(Quirk.CLONE_MOVES_PACKAGE_DATE, Quirk.REVISION_IGNORES_PARTS));
        String baseId = rig.server().colleague().addBaseTemplate("platform", "3");
        TestRun first = rig.newBuild();
        String image = builds.imageWhileHolding(first, onBase());
        rig.server().colleague().describe(baseId, "Reworded");
        assertEquals("While the first build runs", image, builds.image(rig.newBuild(), onBase()));
        first.end();
        assertEquals(image, builds.image(rig.newBuild(), onBase()));

        String old = rig.server().images().get(0).templateId();
        rig.server().colleague().addPackage(baseId, "jq");
        String changed = builds.image(rig.newBuild(), onBase());
        assertEquals(List.of(image, changed), builds.imageIds());
        assertThat(rig.server().images().get(1).packages(), hasItem(startsWith("jq-")));
        assertThat(builds.view(old).packages(), not(hasItem("jq")));

        rig.newBuild().run(Steps.cleanup(1, "keepImages", 1));
        assertEquals(List.of(changed), builds.imageIds());
        assertThat(builds.ids(), not(hasItem(old)));
        assertEquals(List.of("platform-agent 1.0"), builds.view(baseId).software());
    }

    @Test
    public void aBaseWithOtherSoftwareOrAnotherBootScriptIsNotReused() throws Exception {
        String yaml =
                """
                stack:
                  name: platform
                  version: '3'
                  os: {name: CentOS, version: '7', arch: x86_64, profile: Minimal}
                  config: [{name: up.sh, source: up.sh, type: bootscript, frequency: firstboot}]
                """;
        String baseId = rig.server().colleague().addTemplate(yaml, Map.of("up.sh", "one"));
        builds.image(rig.newBuild(), onBase());
        builds.image(rig.newBuild(), onBase());
        assertEquals(1, rig.server().generations());

        rig.server().colleague().deleteTemplate(baseId);
        baseId = rig.server().colleague().addTemplate(yaml, Map.of("up.sh", "two"));
        for (String content : List.of("one", "two")) {
            rig.file("out/a", content);
            rig.newRun().run(Steps.upload(baseId, "version", 1, "overwrite", true));
            builds.image(rig.newBuild(), onBase());
        }
        assertEquals(3, rig.server().generations());
    }

    @Test
    public void aServerWithEveryQuirkStillReusesAcrossBuilds() throws Exception {
        rig.start(server -> server.quirks(Quirk.allCompatible()));
        rig.server().colleague().addBaseTemplate("platform", "3");
        TestRun first = rig.newBuild();
        String image = builds.imageWhileHolding(first, onBase());
        assertEquals(image, builds.image(rig.newBuild(), onBase()));
        first.end();
        assertEquals(image, builds.image(rig.newBuild(), onBase()));
    }

    @Test
    public void aBaseThatAJobMakesAnewEveryNightCountsAsUnchanged() throws Exception {
        builds.template("name", "platform", "version", 3);
        String image = builds.image(rig.newBuild(), onBase());
        rig.clock.elapse(Duration.ofDays(1));
        builds.template("name", "platform", "version", 3);
        assertEquals(image, builds.image(rig.newBuild(), onBase()));
    }

    @Test
    public void aRerunWithoutTheBaseUndoesIt() throws Exception {
        TemplateView plain = builds.view(builds.template("updateTo", "2019-06-30"));
        rig.server().colleague().addBaseTemplate("platform", "3");
        String image = builds.image(rig.newBuild(), onBase());
        assertEquals(contents(plain), contents(builds.view(builds.template("updateTo", "2019-06-30"))));
        assertEquals(List.of(image), builds.imageIds());
    }

    @Test
    public void aBaseIsItsLastGoodBuildExceptToTheBuildThatIsMakingItAndThoseThatItCalls() throws Exception {
        Object[] platform = {"name", "platform", "version", 3};
        builds.failedTemplate(platform);
        assertThat(
                rig.refusal(rig.newBuild(), Steps.create(onBase())),
                containsString("No build of the template 'platform' 3 has succeeded yet"));

        TestRun good = rig.newBuild();
        builds.template(good, platform);
        TestRun running = rig.newBuild();
        running.run(Steps.create("name", "platform", "version", 3, "profile", "Server"));
        TestRun stranger = rig.newBuild();
        assertEquals("Minimal", profileOnBase(stranger));
        assertThat(stranger.log, hasItem(containsString("made by job:shop #" + good.run())));

        TestRun called = rig.newBuild();
        called.caller = running;
        assertEquals(List.of("Server", "Server"), List.of(profileOnBase(running), profileOnBase(called)));

        running.end();
        assertEquals("Minimal", profileOnBase(rig.newBuild()));
    }

    private String profileOnBase(TestRun build) throws Exception {
        return builds.view(build.id("templateId", Steps.create(onBase()))).profile();
    }

    @Test
    public void aBaseThatIsDeletedBeforeItIsClonedGivesWayToItsSuccessor() throws Exception {
        String first = rig.template("name", "platform", "version", 3);
        TestRun run = rig.newRun();
        Operation create = Steps.create(onBase());
        create.tick(run);
        rig.template("name", "platform", "version", 3, "profile", "Server");
        rig.server().colleague().deleteTemplate(first);
        assertEquals("Server", builds.view(run.id("templateId", create)).profile());
    }

    @Test
    public void aBaseThatSomeoneChangesWhileItIsClonedIsNotBuiltOn() throws Exception {
        String baseId = rig.server().colleague().addBaseTemplate("platform", "3");
        TestRun build = rig.newBuild();
        Operation create = Steps.create(onBase());
        create.tick(build);
        rig.server().colleague().addPackage(baseId, "jq");
        assertThat(build.failure(create), containsString("differs from it in its packages"));
    }

    @Test
    public void mistakesAreRefusedBeforeAnyWrite() throws Exception {
        Map.of(
                        onBase("os", "CentOS"), "'os' cannot be given with 'base'",
                        onBase("profile", "Server"), "'profile' cannot be given with 'base'",
                        onBase("base", "Shop", "baseVersion", ""), "cannot be its own base",
                        onBase("base", ""), "'base' is required",
                        onBase("base", "", "baseVersion", ""), "'os' is required, unless 'base'",
                        onBase("base", "shop", "baseVersion", "1.0"), "cannot be its own base")
                .forEach((given, message) -> assertThat(
                        assertThrows(UForgeException.class, () -> Steps.create(given))
                                .getMessage(),
                        containsString(message)));
        rig.server().colleague().addBaseTemplate("platform", "3");
        builds.template();
        Map.of(
                        onBase("base", "platfrom"), "Unknown base template 'platfrom'. Choices: 'platform', ",
                        onBase("baseVersion", 4), "The base template 'platform' has no version 4. Choices: '3'.",
                        onBase("arch", "i386"), "is on CentOS 7 x86_64, not i386",
                        onBase("base", "SHOP", "baseVersion", "1.0"), "cannot be its own base")
                .forEach((given, message) -> assertThat(refusal(given), containsString(message)));
    }

    private String refusal(Object[] given) {
        int writes = rig.writes();
        String message =
                assertThrows(UForgeException.class, () -> rig.template(given)).getMessage();
        assertEquals(writes, rig.writes());
        return message;
    }

    private static List<Object> contents(TemplateView it) {
        return List.of(
                it.packages().stream().sorted().toList(),
                it.pinnedPackages(),
                it.software(),
                it.projects(),
                it.users(),
                it.partitions(),
                it.nics(),
                it.packageDate());
    }
}
