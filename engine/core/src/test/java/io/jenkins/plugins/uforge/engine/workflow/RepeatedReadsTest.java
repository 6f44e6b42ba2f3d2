package io.jenkins.plugins.uforge.engine.workflow;

import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

/** A step reads a thing again only to confirm a write, or because it may have changed meanwhile. */
public class RepeatedReadsTest {
    @Rule
    public final Rig rig = new Rig();

    @Before
    public void startAServerWhoseJobsEndAtOnce() {
        rig.start(server -> server.jobDuration(Duration.ZERO));
    }

    @Test
    public void publishingReadsTheImageTheAccountAndThePublicationsOnce() throws Exception {
        String image = rig.newRun().id("imageId", Steps.generate(rig.template()));

        assertEquals(
                List.of(1, 1, 1), reads(Steps.publish(image, "reuse", true), "images/\\d+", "accounts", "pimages"));
        assertEquals(
                List.of(1, 1, 1), reads(Steps.publish(image, "reuse", true), "images/\\d+", "accounts", "pimages"));
        assertEquals(1, rig.server().publications());
    }

    /** How often a run that recalls nothing reads each of the paths that end so. */
    private List<Integer> reads(Operation operation, String... endings) throws Exception {
        rig.server().clearRequests();
        rig.newRun().run(operation);
        return Stream.of(endings)
                .map(ending -> rig.server().count("GET", ".*/" + ending))
                .toList();
    }
}
