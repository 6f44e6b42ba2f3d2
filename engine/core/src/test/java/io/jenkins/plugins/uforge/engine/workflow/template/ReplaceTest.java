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
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.SoftwareView;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.time.Duration;
import java.util.List;
import org.junit.Rule;
import org.junit.Test;

/** With {@code replace}, a template goes only once its successor's build has passed. */
public class ReplaceTest {
    @Rule
    public final Rig rig = new Rig();

    private final JobRuns builds = new JobRuns(rig);

    @Test
    public void aDeletionWhoseReplyIsLostIsStillLogged() throws Exception {
        String old = builds.template();
        rig.server().inject(Fault.LOST_REPLY, "DELETE", ".*/appliances/" + old, 1);
        TestRun build = rig.newBuild();
        builds.template(build, "ifExists", "replace");
        assertThat(build.log, hasItem(startsWith("Deleted the template 'shop' 1.0 (ID " + old + ")")));
    }

    @Test
    public void theDeletionIsLoggedWithItsImages() throws Exception {
        String image = builds.image(rig.newBuild());
        String old = rig.server().templates().get(0).id();
        TestRun build = rig.newBuild();
        String id = build.id("templateId", Steps.create("ifExists", "replace"));
        assertEquals(List.of(List.of(old, id), List.of(image)), List.of(builds.ids(), builds.imageIds()));

        build.pass();
        assertEquals(List.of(List.of(id), List.of()), List.of(builds.ids(), builds.imageIds()));
        assertThat(
                build.log,
                hasItem(allOf(
                        startsWith("Deleted the template"),
                        containsString("(ID " + old + ")"),
                        containsString("and images " + image))));
    }

    @Test
    public void aSuccessorThatFailsOrFindsNoRoomLeavesTheOldTemplateAsItWas() throws Exception {
        String image = builds.image(rig.newBuild());
        TemplateView before = builds.newest();

        rig.server().quota("appliance", 1);
        assertThat(
                rig.newBuild().failure(Steps.create("ifExists", "replace")), containsString("appliance: 1 of 1 used"));
        rig.server().quota("appliance", 2);
        builds.failedTemplate("ifExists", "replace");
        assertEquals(List.of(before, List.of(image)), List.of(builds.view(builds.current()), builds.imageIds()));
    }

    @Test
    public void anImageThatARunningBuildHoldsStaysUntilALaterBuild() throws Exception {
        String image = builds.image(rig.newBuild());
        TestRun reader = rig.newBuild();
        reader.holds.take(Activity.Kind.IMAGE, image);
        builds.template("ifExists", "replace");
        assertEquals(List.of(image), builds.imageIds());

        reader.end();
        String last = builds.template("ifExists", "replace");
        assertEquals(List.of(List.of(last), List.of()), List.of(builds.ids(), builds.imageIds()));
    }

    @Test
    public void aTemplateThatAnotherBuildTakesUpMeanwhileStays() throws Exception {
        String old = builds.template();
        TestRun replacer = rig.newBuild();
        String id = replacer.id("templateId", Steps.create("ifExists", "replace"));
        new Templates(builds.ofAnotherJob()).open(old);
        replacer.pass();
        assertEquals(List.of(old, id), builds.ids());
    }

    @Test
    public void aPublishedImageStaysAndSoDoesOneThatTheSuccessorReused() throws Exception {
        TestRun release = rig.newBuild();
        String published = builds.imageWhileHolding(release, "profile", "Server");
        release.run(Steps.publish(published));
        release.pass();
        String reused = builds.image(rig.newBuild());

        assertEquals(reused, builds.image(rig.newBuild(), "ifExists", "replace"));
        assertEquals(List.of(published, reused), builds.imageIds());
    }

    @Test
    public void otherBranchesAndOtherJobsKeepTheirs() throws Exception {
        String trunk = builds.template();
        String feature = builds.template(builds.onBranch("feature"));
        builds.template(builds.onBranch("PR-1"));
        String request = builds.template(builds.onBranch("PR-1"), "ifExists", "replace");
        String other = builds.template(builds.ofAnotherJob(), "ifExists", "replace");
        assertEquals(List.of(trunk, feature, request, other), builds.ids());
        assertEquals(other, builds.current());
    }

    @Test
    public void anEarlierBuildThatEndsLaterDeletesNoLaterTemplate() throws Exception {
        TestRun slow = rig.newBuild();
        slow.run(Steps.create("ifExists", "replace"));
        rig.clock.elapse(Duration.ofMinutes(1));
        String later = builds.template("ifExists", "replace");
        slow.pass();
        assertEquals(later, builds.current());
    }

    @Test
    public void aServerThatMergesSoftwareListsLosesNoImageAndUploadsNothingTwice() throws Exception {
        rig.start(server -> server.quirks(Quirk.TEMPLATE_PUT_MERGES_SOFTWARE));
        String first = buildWith("one");
        long uploaded = rig.server().uploadedBytes();
        assertEquals(List.of(first, first), List.of(buildWith("one"), buildWith("one")));
        assertEquals(uploaded, rig.server().uploadedBytes());

        String second = buildWith("two");
        assertEquals(List.of(first, second), builds.imageIds());
        assertThat(rig.server().images().get(1).software(), hasSize(1));
        assertNotEquals(
                rig.server().images().get(0).software(),
                rig.server().images().get(1).software());
    }

    @Test
    public void suchAServerFailsASecondUploadOfOneNameAndLosesNoSoftware() throws Exception {
        rig.start(server -> server.quirks(Quirk.TEMPLATE_PUT_MERGES_SOFTWARE));
        String id = rig.template();
        TestRun run = rig.newRun();
        rig.file("out/a", "one");
        run.run(Steps.upload(id, "version", 1));
        assertThat(run.failure(Steps.upload(id, "version", 2)), containsString("upload each name only once"));
        assertThat(rig.server().software().stream().map(SoftwareView::version).toList(), hasItem("1"));
    }

    private String buildWith(String content) throws Exception {
        rig.file("out/a", content);
        TestRun build = rig.newBuild();
        String id = build.id("templateId", Steps.create());
        build.run(Steps.upload(id));
        String image = build.id("imageId", Steps.generate(id, "reuse", true));
        build.pass();
        return image;
    }
}
