package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.hasSize;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Fault;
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
    public void keepsTheMostRecentlyCreatedAndTakesOnlyUnsharedSoftware() throws Exception {
        String oldest = version("9", "only-old", "both-old");
        rig.newRun().run(Steps.generate(oldest));
        version("10", "both-old", "shared");
        version("2", "shared");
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
        assertEquals(List.of(), rig.server().images());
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

        assertEquals(
                List.of("not made by this plugin", job, "published"),
                column(run.run(Steps.cleanup(0)), "kept", "reason"));
        assertEquals(List.of("1"), column(run.run(Steps.cleanup(0, "includePublished", true)), "deleted", "version"));
        assertThat(rig.server().templates(), hasSize(2));
    }

    @Test
    public void a404FromTheWebContainerIsNotADeletion() throws Exception {
        for (int times = 1; times <= 3; times++) {
            version("1");
            int outage = times;
            AtomicBoolean first = new AtomicBoolean(true);
            // The last read before the deletion.
            rig.server().afterRequest(request -> {
                if (request.matches("GET", ".*/pimages") && first.getAndSet(false)) {
                    rig.server().inject(Fault.reply(404, Map.of(), "<html>Not Found</html>"), "*", ".*", outage);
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
