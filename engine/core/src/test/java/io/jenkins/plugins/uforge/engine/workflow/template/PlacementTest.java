package io.jenkins.plugins.uforge.engine.workflow.template;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasEntry;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.lessThanOrEqualTo;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.startsWith;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Locks;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.Rule;
import org.junit.Test;

/** Each step makes a template of its own, and deletes those that nothing will use again. */
public class PlacementTest {
    @Rule
    public final Rig rig = new Rig();

    private final JobRuns builds = new JobRuns(rig);

    @Test
    public void theFirstGetsThePlainVersionAndLaterOnesASuffix() throws Exception {
        TestRun build = rig.newBuild();
        String first = build.id("templateId", Steps.create());
        build.run(Steps.packages(first, "packages", "git"));
        TemplateView before = builds.view(first);
        Map<String, Object> second = build.run(Steps.create());

        String suffixed = builds.newest().version();
        assertThat(suffixed, matchesPattern("1\\.0-b[0-9a-f]{12}"));
        assertThat(second, allOf(hasEntry("version", "1.0"), hasEntry("serverVersion", suffixed)));
        assertThat(build.recall(Activity.Kind.TEMPLATE).get(1).details(), hasEntry("serverVersion", suffixed));
        assertEquals(List.of(first, second.get("templateId")), builds.ids());
        assertEquals(before, builds.view(first));
    }

    @Test
    public void buildsThatStartTogetherEachGetTheirOwn() throws Exception {
        for (Object[] create : List.of(new Object[0], JobRuns.onBase())) {
            rig.start(server -> server).colleague().addBaseTemplate("platform", "3");
            Map<Operation, TestRun> running = new LinkedHashMap<>();
            for (int i = 0; i < 3; i++) {
                running.put(Steps.create(create), rig.newBuild());
            }
            Set<Object> ids = new HashSet<>();
            while (!running.isEmpty()) {
                for (Operation step : List.copyOf(running.keySet())) {
                    if (step.tick(running.get(step)).done()) {
                        running.remove(step);
                        ids.add(step.result().get("templateId"));
                    }
                }
            }
            assertEquals(List.of("1.0", "1.0-b*", "1.0-b*"), builds.versions());
            assertEquals(Set.copyOf(builds.ids()), ids);
        }
    }

    @Test
    public void theMarkerSaysWhoMadeItWhetherItIsGoodAndWhatItsBuildReturned() throws Exception {
        String image = builds.image(rig.newBuild());
        TestRun build = builds.onBranch("feature/a b");
        Instant start = rig.clock.instant();
        builds.imageWhileHolding(build);
        assertFalse(newest().marker().isGood());

        build.pass();
        StoredTemplate made = newest();
        assertTrue(made.marker().isGood());
        assertEquals(
                List.of(
                        "job:shop, feature/a b #" + build.run(),
                        Instant.ofEpochMilli(start.toEpochMilli()),
                        List.of(image)),
                List.of(made.maker(rig.newRun()), made.contentStarted(), made.returned()));
    }

    @Test
    public void anotherJobIsRefusedEvenWhileTheFirstBuildRuns() throws Exception {
        rig.newBuild().run(Steps.create());
        assertThat(rig.refusal(builds.ofAnotherJob(), Steps.create()), containsString("belongs to job:shop"));
    }

    @Test
    public void aUsersOwnVersionThatLooksSuffixedIsNotOneOfOurs() throws Exception {
        String foreign = rig.server().colleague().addBaseTemplate("shop", "1.0-b0123456789ab");
        TemplateView before = builds.view(foreign);
        assertEquals("1.0", builds.view(builds.template()).version());
        String suffixed = builds.view(builds.template()).version();
        assertThat(rig.refusal(Steps.create("version", suffixed)), containsString("is one build of version 1.0"));

        rig.clock.elapse(Duration.ofDays(2));
        builds.template("ifExists", "replace");
        assertEquals(before, builds.view(foreign));
    }

    @Test
    public void unchangedBuildsLeaveAtMostThreeTemplates() throws Exception {
        String image = builds.image(rig.newBuild());
        for (int i = 0; i < 5; i++) {
            assertEquals(image, builds.image(rig.newBuild()));
            assertThat(builds.ids().size(), lessThanOrEqualTo(3));
        }
    }

    @Test
    public void whatIsCurrentNewestHeldOrHasAnImageIsNotSpare() throws Exception {
        TestRun running = rig.newBuild();
        String held = running.id("templateId", Steps.create());
        TestRun failed = rig.newBuild();
        builds.imageWhileHolding(failed);
        failed.end();
        String withImage = builds.newest().id();
        String ofABranch = builds.template(builds.onBranch("feature"));
        String current = builds.template();
        String spare = builds.failedTemplate();
        String newest = builds.failedTemplate();

        TestRun build = rig.newBuild();
        String own = build.id("templateId", Steps.create());
        assertEquals(List.of(held, withImage, ofABranch, current, newest, own), builds.ids());
        assertThat(build.log, hasItem(allOf(startsWith("Deleted the template"), containsString("(ID " + spare + ")"))));
    }

    @Test
    public void aTemplateWithARunningGenerationStaysThoughNobodyHoldsIt() throws Exception {
        String busy = builds.failedTemplate();
        rig.server().holdJobs();
        rig.newRun().tickUntil(Steps.generate(busy), () -> rig.server().count("GET", ".*/status") > 0);
        rig.locks = Locks.inMemory();
        builds.template();
        builds.template("ifExists", "replace");
        assertThat(builds.ids(), hasItem(busy));
    }

    @Test
    public void aTemplateWhoseOnlyImageFailedIsSpare() throws Exception {
        TestRun build = rig.newBuild();
        String id = build.id("templateId", Steps.create());
        rig.server().failNextGeneration("No space left");
        build.failure(Steps.generate(id));
        build.end();
        assertEquals(List.of(builds.template(), builds.template()), builds.ids());
    }

    @Test
    public void aCommandsTemplateIsSpareOnlyAfterADay() throws Exception {
        List<String> ids = List.of(rig.template(), rig.template(), rig.template());
        assertEquals(ids, builds.ids());
        rig.clock.elapse(Duration.ofHours(25));
        assertEquals(List.of(ids.get(2), rig.template()), builds.ids());
    }

    @Test
    public void aSpareTemplateThatCannotBeDeletedIsOnlyAWarning() throws Exception {
        builds.template();
        builds.template();
        rig.server().inject(Fault.reply(403, Map.of(), ""), "DELETE", ".*", 1000);
        TestRun build = rig.newBuild();
        build.run(Steps.create());
        assertThat(build.log, hasItem(startsWith("Warning: A spare template stays for now.")));
    }

    @Test
    public void aFullQuotaCostsThisOwnersSpareTemplatesOfAnyNameAndThenFailsAtOnce() throws Exception {
        for (Quirk refusal : List.of(Quirk.LISTS_REVERSED, Quirk.QUOTA_IS_400)) {
            rig.start(server -> server.quirks(refusal));
            rig.passed.clear();
            String foreign = builds.template(builds.ofAnotherJob(), "name", "theirs");
            builds.template(builds.ofAnotherJob(), "name", "theirs");
            builds.template("name", "ours");
            builds.template("name", "ours");
            rig.server().quota("appliance", 4);
            builds.template();

            Instant start = rig.clock.instant();
            TestRun build = rig.newBuild();
            assertThat(
                    build.failure(Steps.create()),
                    stringContainsInOrder(
                            "Quota reached (appliance: 4 of 4 used)", "uforgeCleanup", "includePublished"));
            build.end();
            assertEquals(start, rig.clock.instant());
            assertEquals("theirs", builds.view(foreign).name());
        }
    }

    @Test
    public void aQuotaOfThreeServesAJobWithoutImagesForEverThoughItsBuildsFail() throws Exception {
        rig.server().quota("appliance", 3);
        for (int i = 0; i < 3; i++) {
            builds.template();
            builds.failedTemplate();
            builds.failedTemplate();
        }
        assertEquals(builds.template(), builds.current());
    }

    private StoredTemplate newest() throws Exception {
        return new Templates(rig.newRun()).get(builds.newest().id());
    }
}
