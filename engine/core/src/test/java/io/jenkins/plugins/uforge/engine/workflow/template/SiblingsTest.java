package io.jenkins.plugins.uforge.engine.workflow.template;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasEntry;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.lessThan;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;

import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Snapshots;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.Rule;
import org.junit.Test;

/** Builds that overlap each get a template of their own. */
public class SiblingsTest {
    @Rule
    public final Rig rig = new Rig();

    private final Builds builds = new Builds(rig);

    @Test
    public void aHeldTemplateIsLeftAloneAndSiblingsAreBoundedByThePeak() throws Exception {
        TestRun first = rig.newBuild();
        String held = first.id("templateId", Steps.create());
        first.run(Steps.packages(held, "packages", "git"));
        TestRun second = rig.newBuild();
        Map<String, Object> sibling = second.run(Steps.create());

        assertThat(sibling, allOf(hasEntry("version", "1.0"), hasEntry("serverVersion", "1.0-slot2")));
        assertThat(second.activities.get(0).details(), hasEntry("serverVersion", "1.0-slot2"));
        assertEquals(
                "The template 'shop' 1.0 (ID " + held
                        + ") is in use (shop #1 holds it), so this build takes its sibling 1.0-slot2",
                second.log.get(0));
        assertThat(builds.view(held).packages(), hasItem("git"));

        second.end();
        assertEquals(sibling.get("templateId"), builds.template());
        first.end();
        assertEquals(held, builds.template());
        assertEquals(List.of("1.0", "1.0-slot2"), builds.versions());
    }

    @Test
    public void buildsThatStartTogetherGetDifferentTemplatesWithOneDate() throws Exception {
        rig.start(server -> server.quirks(Quirk.OS_PROFILE_MOVES_PACKAGE_DATE));
        Map<Operation, TestRun> running = new LinkedHashMap<>();
        for (int i = 0; i < 3; i++) {
            running.put(Steps.create(), rig.newBuild());
        }
        while (!running.isEmpty()) {
            for (Operation create : List.copyOf(running.keySet())) {
                rig.clock.elapse(Duration.ofSeconds(1));
                if (create.tick(running.get(create)).done()) {
                    running.remove(create);
                }
            }
        }
        assertEquals(List.of("1.0", "1.0-slot2", "1.0-slot3"), builds.versions());
        assertEquals(
                1,
                rig.server().templates().stream()
                        .map(TemplateView::packageDate)
                        .distinct()
                        .count());
    }

    @Test
    public void aSiblingReusesTheImageEvenIfTheServerTakesOnlyWholeSeconds() throws Exception {
        rig.clock.elapse(Duration.ofMillis(700));
        String image = builds.imageWhileHolding(rig.newBuild());
        rig.clock.elapse(Duration.ofDays(1));
        assertEquals(image, builds.image(rig.newBuild()));
        assertEquals(List.of("1.0", "1.0-slot2"), builds.versions());
    }

    @Test
    public void aBuildThatRunsTheStepAgainGetsItsOwnTemplateBack() throws Exception {
        TestRun first = rig.newBuild();
        first.run(Steps.create());
        TestRun second = rig.newBuild();
        String own = second.id("templateId", Steps.create());
        first.end();
        assertEquals(own, second.id("templateId", Steps.create()));
        assertEquals(own, second.id("templateId", Steps.create("ifExists", "keep")));
    }

    @Test
    public void aTemplateWithARunningJobIsNotFreeThoughNobodyHoldsIt() throws Exception {
        String busy = rig.template();
        rig.newRun().tickUntil(Steps.generate(busy), () -> rig.server().count("GET", ".*/status") > 0);
        rig.template();
        rig.template("ifExists", "replace");
        assertEquals(List.of("1.0", "1.0-slot2"), builds.versions());
        assertEquals("1.0", builds.view(busy).version());
    }

    @Test
    public void keepAndAnExplicitIdMeanThatVeryTemplateAndHoldIt() throws Exception {
        TestRun maker = rig.newBuild();
        String id = maker.id("templateId", Steps.create());
        TestRun keeper = builds.ofAnotherJob();
        assertEquals(id, keeper.id("templateId", Steps.create("ifExists", "keep")));
        maker.end();
        assertNotEquals(id, builds.template("ifExists", "replace"));

        keeper.end();
        builds.ofAnotherJob().run(Steps.packages(id, "packages", "git"));
        assertNotEquals(id, builds.template());
        assertThat(builds.view(id).packages(), hasItem("git"));
    }

    @Test
    public void anUnrelatedJobIsRefusedEvenWhileTheTemplateIsHeld() throws Exception {
        rig.newBuild().run(Steps.create());
        assertThat(rig.refusal(builds.ofAnotherJob(), Steps.create()), containsString("belongs to job:shop"));
        assertThat(rig.refusal(Steps.create("ifExists", "fail")), containsString("exists already"));
    }

    @Test
    public void aUsersOwnVersionThatLooksLikeASiblingIsNotOne() throws Exception {
        String own = builds.template("version", "1.0-slot2", "profile", "Server");
        rig.newBuild().run(Steps.create());
        assertEquals("1.0-slot3", rig.newBuild().id("serverVersion", Steps.create()));
        assertEquals("Server", builds.view(own).profile());
        assertThat(rig.refusal(Steps.create("version", "1.0-slot3")), containsString("is a sibling of version 1.0"));
    }

    @Test
    public void underAFullQuotaABuildWaitsGentlyWithoutALockAndNamesTheHolderOnce() throws Exception {
        TestRun holder = rig.newBuild();
        String id = holder.id("templateId", Steps.create());
        rig.server().quota("appliance", 1);
        TestRun waiter = rig.newBuild();
        Operation create = Steps.create();
        rig.server().clearRequests();
        Instant later = rig.clock.instant().plus(Duration.ofMinutes(2));
        waiter.tickUntil(
                create,
                () -> rig.clock.instant().isAfter(later) && create.status().startsWith("waiting"));

        assertThat(rig.server().requests().size(), lessThan(35));
        assertThat(waiter.log, contains(allOf(containsString("quota"), containsString("shop #1 holds it"))));
        holder.run(Steps.create());
        holder.end();
        assertEquals(id, waiter.id("templateId", Snapshots.restore(Snapshots.of(create))));
    }

    @Test
    public void aSiblingThatWasLeftOnAnotherSystemIsMadeAnewAndKeepsItsImages() throws Exception {
        TestRun first = rig.newBuild();
        first.run(Steps.create());
        String image = builds.image(rig.newBuild());
        first.end();
        Object[] debian = {"os", "Debian", "osVersion", 9};
        rig.newBuild().run(Steps.create("os", "Debian", "osVersion", 9, "ifExists", "replace"));

        TemplateView second = builds.view(builds.template(debian));
        assertEquals(List.of("1.0-slot2", "Debian 9"), List.of(second.version(), second.os()));
        assertEquals(List.of(image), builds.imageIds());
    }
}
