package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.ImageView;
import io.jenkins.plugins.uforge.simulator.SoftwareView;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.Rule;
import org.junit.Test;

public class CleanupTest {
    @Rule
    public final Rig rig = new Rig();

    @Test
    public void keepsTheMostRecentlyBuiltAndTakesOnlyUnsharedSoftware() throws Exception {
        rig.newRun().run(Steps.generate(version("9", "only-old", "both-old")));
        version("10", "both-old", "shared");
        String newest = rig.newRun().id("imageId", Steps.generate(version("2", "shared")));
        rig.template("name", "shop-2");

        int writes = rig.writes();
        Map<String, Object> planned = rig.newRun().run(Steps.cleanup(1, "dryRun", true));
        assertEquals(writes, rig.writes());
        assertEquals(List.of("10", "9"), column(planned, "deleted", "version"));

        assertEquals(planned, rig.newRun().run(Steps.cleanup(1)));
        assertEquals(
                List.of("shop 2", "shop-2 1.0"),
                rig.server().templates().stream()
                        .map(it -> it.name() + " " + it.version())
                        .toList());
        assertEquals(
                List.of("shared"),
                rig.server().software().stream().map(SoftwareView::name).toList());
        assertEquals(
                List.of(newest),
                rig.server().images().stream().map(ImageView::id).toList());
    }

    @Test
    public void versionsWithoutAGoodImageUseUpNoRoomAndGoNoSooner() throws Exception {
        rig.newRun().run(Steps.generate(version("1")));
        rig.newRun().run(Steps.generate(version("2")));
        rig.newRun().run(Steps.generate(version("3")));
        rig.newRun().run(Steps.generate(version("4"), "dryRun", true));
        rig.server().failNextGeneration("broken");
        rig.newRun().failure(Steps.generate(version("5")));
        version("6");

        assertEquals(List.of("4", "1"), column(rig.newRun().run(Steps.cleanup(2)), "deleted", "version"));
    }

    @Test
    public void anOldVersionStaysWhileABuildHoldsIt() throws Exception {
        TestRun slow = rig.newBuild();
        slow.run(Steps.generate(slow.id("templateId", Steps.create("version", "1"))));
        rig.newRun().run(Steps.generate(version("2")));
        assertEquals(
                List.of("recent", "held by shop #" + slow.run()),
                column(rig.newBuild().run(Steps.cleanup(1)), "kept", "reason"));
        assertEquals(List.of("recent", "held by this build"), column(slow.run(Steps.cleanup(1)), "kept", "reason"));

        slow.pass();
        assertEquals(List.of("1"), column(rig.newRun().run(Steps.cleanup(1)), "deleted", "version"));
    }

    @Test
    public void aVersionWhoseImageTheLatestBuildReusedIsTheMostRecent() throws Exception {
        String image = rig.newRun().id("imageId", Steps.generate(version("1")));
        rig.newRun().run(Steps.generate(version("2")));
        assertEquals(image, rig.newRun().id("imageId", Steps.generate(version("1"), "reuse", true)));

        assertEquals(List.of("2"), column(rig.newRun().run(Steps.cleanup(1)), "deleted", "version"));
        assertEquals(
                List.of(image),
                rig.server().images().stream().map(ImageView::id).toList());
    }

    @Test
    public void aDeletionThatDoesNotHappenIsNotReported() throws Exception {
        version("1");
        rig.server().inject(Fault.IGNORED_WRITE, "DELETE", ".*", 1000);
        TestRun run = rig.newRun();
        assertThat(run.failure(Steps.cleanup(0)), containsString("it is still there"));
        assertThat(run.log, not(hasItem(startsWith("Deleted"))));
    }

    @Test
    public void sparesWhatOthersMadeWhatRunsAndWhatIsPublished() throws Exception {
        TestRun run = rig.newRun();
        String published = version("1");
        run.run(Steps.publish(run.id("imageId", Steps.generate(published))));
        run.client()
                .post(
                        run.client().user("appliances", published, "clones"),
                        "appliance",
                        Element.create().with("name", "shop").with("version", "2"));
        rig.server().holdJobs();
        String running = version("3");
        rig.server().clearRequests();
        run.tickUntil(Steps.generate(running), () -> rig.server().count("GET", ".*/status") > 0);
        String job = "image " + rig.server().images().get(1).id() + " is being generated";

        assertThat(
                column(run.run(Steps.cleanup(0)), "kept", "reason"),
                containsInAnyOrder("not made by this plugin", job, "published"));
        assertEquals(List.of("1"), column(run.run(Steps.cleanup(0, "includePublished", true)), "deleted", "version"));
        assertThat(rig.server().templates(), hasSize(2));
    }

    @Test
    public void a404FromTheWebContainerIsNotADeletion() throws Exception {
        for (int times = 1; times <= 3; times++) {
            version("1");
            int outage = times;
            AtomicBoolean first = new AtomicBoolean(true);
            Fault notFound = Fault.reply(404, Map.of(), "<html>Not Found</html>");
            rig.server().inject(notFound, "DELETE", ".*", 1);
            rig.server().afterRequest(request -> {
                if (request.matches("DELETE", ".*") && first.getAndSet(false) && outage > 1) {
                    rig.server().inject(notFound, "*", ".*", outage - 1);
                }
            });
            assertEquals(
                    List.of("1"),
                    column(rig.newRun().run(Steps.cleanup(0, "includePublished", true)), "deleted", "version"));
            assertEquals(List.of(), rig.server().templates());
        }
        assertEquals(6, rig.server().faultsFired());
    }

    private String version(String version, String... software) throws Exception {
        rig.clock.elapse(Duration.ofHours(1));
        rig.file("out/a", "a");
        String id = rig.template("version", version);
        for (String name : software) {
            rig.newRun().run(Steps.upload(id, "name", name));
        }
        return id;
    }

    private static List<Object> column(Map<String, Object> result, String list, String key) {
        return ((List<?>) result.get(list))
                .stream().<Object>map(row -> ((Map<?, ?>) row).get(key)).toList();
    }
}
