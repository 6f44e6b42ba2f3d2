package io.jenkins.plugins.uforge.engine.workflow.template;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;

import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.SoftwareView;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.util.List;
import java.util.Map;
import org.junit.Rule;
import org.junit.Test;

/** A template goes only once its successor is whole. */
public class ReplaceTest {
    @Rule
    public final Rig rig = new Rig();

    private final JobRuns builds = new JobRuns(rig);

    @Test
    public void aDeletionWhoseReplyIsLostIsStillLogged() throws Exception {
        String old = rig.template();
        rig.server().inject(Fault.LOST_REPLY, "DELETE", ".*/appliances/" + old, 1);
        TestRun run = rig.newRun();
        run.run(Steps.create("ifExists", "replace"));
        assertThat(run.log, hasItem(startsWith("Asked to delete the template 'shop' 1.0-old" + old)));
    }

    @Test
    public void theDeletionIsLoggedWithItsImages() throws Exception {
        String image = builds.image(rig.newBuild());
        String old = rig.server().templates().get(0).id();
        TestRun build = rig.newBuild();
        build.run(Steps.create("ifExists", "replace"));

        assertEquals(List.of(List.of("1.0"), List.of()), List.of(builds.versions(), builds.imageIds()));
        assertThat(
                build.log,
                hasItem(allOf(
                        startsWith("Deleted the template"),
                        containsString("(ID " + old + ")"),
                        containsString("1 image (" + image + ")"))));
    }

    @Test
    public void aSuccessorThatFailsOrFindsNoRoomLeavesTheOldTemplateAsItWas() throws Exception {
        String image = builds.image(rig.newBuild());
        List<TemplateView> before = rig.server().templates();

        rig.server().inject(Fault.reply(400, Map.of(), ""), "POST", ".*/osprofile", 1);
        rig.newRun().failure(Steps.create("ifExists", "replace"));
        assertEquals(before, rig.server().templates());

        rig.server().quota("appliance", 1);
        assertThat(
                rig.newRun().failure(Steps.create("ifExists", "replace")),
                allOf(containsString("appliance: 1 of 1 used"), containsString("the quota needs room for both")));
        assertEquals(List.of(before, List.of(image)), List.of(rig.server().templates(), builds.imageIds()));
    }

    @Test
    public void aSiblingDoesNotTakeThePlaceThatReplacingNeeds() throws Exception {
        TestRun holder = rig.newBuild();
        holder.run(Steps.create("ifExists", "replace"));
        rig.server().quota("appliance", 2);
        TestRun waiter = rig.newBuild();
        Operation replace = Steps.create("ifExists", "replace");
        waiter.tickUntil(replace, () -> !waiter.log.isEmpty());
        holder.end();
        waiter.run(replace);
        assertEquals(List.of("1.0"), builds.versions());
    }

    @Test
    public void anImageThatARunningBuildHoldsStaysUntilALaterBuild() throws Exception {
        String image = builds.image(rig.newBuild());
        TestRun publisher = rig.newBuild();
        publisher.holds.take(Activity.Kind.IMAGE, image);
        builds.template("ifExists", "replace");
        publisher.run(Steps.publish(image));

        publisher.end();
        builds.template();
        assertEquals(List.of(List.of("1.0"), List.of()), List.of(builds.versions(), builds.imageIds()));
    }

    @Test
    public void aTemplateThatAnotherBuildTakesUpMeanwhileStays() throws Exception {
        String old = builds.template();
        TestRun replacer = rig.newBuild();
        Operation replace = Steps.create("ifExists", "replace");
        replacer.tickUntil(replace, () -> rig.server().templates().size() == 2);
        new Templates(builds.ofAnotherJob()).open(old);

        assertEquals("1.0-slot2", replacer.id("serverVersion", replace));
        assertEquals(List.of("1.0", "1.0-slot2"), builds.versions());
        assertEquals("1.0", builds.view(old).version());
    }

    @Test
    public void aServerThatMergesSoftwareListsLosesNoImageAndUploadsNothingTwice() throws Exception {
        rig.start(server -> server.quirks(Quirk.TEMPLATE_PUT_MERGES_SOFTWARE));
        String first = buildWith("one");
        long uploaded = rig.server().uploadedBytes();
        assertEquals(List.of(first, first), List.of(buildWith("one"), buildWith("one")));
        assertEquals(uploaded, rig.server().uploadedBytes());
        assertThat(builds.versions(), hasSize(2));

        String second = buildWith("two");
        assertEquals(List.of(first, second), builds.imageIds());
        assertThat(rig.server().images().get(1).software(), hasSize(1));
        assertNotEquals(
                rig.server().images().get(0).software(),
                rig.server().images().get(1).software());
    }

    @Test
    public void suchAServerLosesOnlyOurOwnUnsharedUploadToANewVersion() throws Exception {
        rig.start(server -> server.quirks(Quirk.TEMPLATE_PUT_MERGES_SOFTWARE));
        String id = rig.template();
        TestRun run = rig.newRun();
        rig.file("out/a", "one");
        run.run(Steps.upload(id, "version", 1));
        run.run(Steps.upload(id, "version", 2));
        assertEquals(List.of("app 2"), builds.view(id).software());
        assertThat(run.log, hasItem(startsWith("Deleted software 'app' 1")));

        run.run(Steps.upload(rig.template("name", "other"), "version", 2));
        assertThat(run.failure(Steps.upload(id, "version", 3)), containsString("shared or not ours to delete"));
        assertThat(rig.server().software().stream().map(SoftwareView::version).toList(), hasItem("2"));
    }

    private String buildWith(String content) throws Exception {
        rig.file("out/a", content);
        TestRun build = rig.newBuild();
        String id = build.id("templateId", Steps.create());
        build.run(Steps.upload(id));
        String image = build.id("imageId", Steps.generate(id, "reuse", true));
        build.end();
        return image;
    }
}
