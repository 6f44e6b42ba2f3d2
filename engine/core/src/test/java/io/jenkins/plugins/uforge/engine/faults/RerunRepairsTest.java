package io.jenkins.plugins.uforge.engine.faults;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.hasItem;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.operation.Locks;
import io.jenkins.plugins.uforge.engine.rig.Manual;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.ArtifactView;
import io.jenkins.plugins.uforge.simulator.Exchange;
import io.jenkins.plugins.uforge.simulator.ImageView;
import io.jenkins.plugins.uforge.simulator.PublicationView;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.Rule;
import org.junit.Test;

/** A build that cannot resume, killed after each of its writes in turn. The next build must put all of it right. */
public class RerunRepairsTest {
    @Rule
    public final Rig rig = new Rig();

    @Test
    public void theMainJobKilledAfterAnyWrite() throws Exception {
        Scenario.stage(rig);
        String expected = outcome(build(rig.newRun()));
        List<Exchange> requests = rig.server().requests();
        int[] writes = IntStream.range(0, requests.size())
                .filter(i -> !requests.get(i).matches("GET", ".*"))
                .toArray();

        try (RequestBlocker tripwire = new RequestBlocker()) {
            for (int write : writes) {
                Scenario.stage(rig);
                tripwire.killBefore(write + 2);
                assertThrows(
                        RequestBlocker.Killed.class,
                        () -> build(rig.newRun("job:shop", rig.connection(tripwire.route()))));
                rig.locks = Locks.inMemory();
                rig.clock.elapse(Duration.ofMinutes(1));
                assertEquals("Killed after " + requests.get(write), expected, outcome(build(rig.newRun())));
            }
        }
        assertThat(
                Manual.rows("guarantees.md", "Fault cases"),
                hasItem("| Kill after a write, then a new build | " + writes.length + " |"));
    }

    private String build(TestRun run) throws Exception {
        String template = run.id("templateId", Steps.create());
        run.run(Steps.packages(template, "packages", "nginx"));
        run.run(Steps.upload(template));
        return run.id("publishId", Steps.publish(run.id("imageId", Steps.generate(template, "reuse", true))));
    }

    /** What was published, and all that is stored but for images and publications, of which there may be spare ones. */
    private String outcome(String publishId) {
        Simulator server = rig.server();
        PublicationView publication = server.published().stream()
                .filter(it -> it.id().equals(publishId))
                .findFirst()
                .orElseThrow();
        ImageView image = server.images().stream()
                .filter(it -> it.id().equals(publication.imageId()))
                .findFirst()
                .orElseThrow();
        return List.of(
                        publication.state(),
                        image.packages(),
                        image.software(),
                        server.templates().stream()
                                .map(TemplateView::asksAtBoot)
                                .toList(),
                        server.software().stream()
                                .map(it -> it.artifacts().stream()
                                        .map(ArtifactView::sha256)
                                        .toList())
                                .toList())
                .toString();
    }
}
