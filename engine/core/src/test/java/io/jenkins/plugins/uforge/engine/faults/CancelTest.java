package io.jenkins.plugins.uforge.engine.faults;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.client.Stalls;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Snapshots;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.ImageView;
import io.jenkins.plugins.uforge.simulator.JobState;
import io.jenkins.plugins.uforge.simulator.PublicationView;
import java.nio.channels.ClosedByInterruptException;
import java.time.Duration;
import java.util.List;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

/** An abort or a timeout cancels our job once, and says truthfully what became of it. */
public class CancelTest {
    private static final String IMAGES = ".*/appliances/\\d+/images";

    @Rule
    public final Rig rig = new Rig();

    private String template;
    private TestRun run;

    @Before
    public void createATemplate() throws Exception {
        template = rig.template();
        run = rig.newRun();
    }

    @Test
    public void anInterruptCancelsAGenerationOnce() throws Exception {
        Operation generate = running(Steps.generate(template));
        Thread.currentThread().interrupt();
        assertThrows(InterruptedException.class, () -> run.run(generate));

        assertThat(run.log, hasItem("Image " + image().id() + " (OpenStack QCOW2) was cancelled."));
        assertEquals("", generate.abandon(run, Activity.State.CANCELLED));
        assertEquals(
                List.of(JobState.CANCELLED, 1),
                List.of(image().state(), rig.server().count("DELETE", ".*")));
        assertEquals(
                Activity.State.CANCELLED,
                run.recall(Activity.Kind.IMAGE, image().id()).orElseThrow().state());
    }

    @Test
    public void anInterruptThatFileIoAnswersStillCancels() throws Exception {
        Operation generate = running(Steps.generate(template));
        run.onRecord = () -> {
            run.onRecord = () -> {};
            Thread.currentThread().interrupt();
            throw new ClosedByInterruptException();
        };
        assertThrows(InterruptedException.class, () -> run.run(generate));
        assertEquals(JobState.CANCELLED, image().state());
    }

    @Test
    public void aPendingInterruptDoesNotCutACancellationShort() throws Exception {
        Operation generate = running(Steps.generate(template));
        Thread.currentThread().interrupt();
        generate.abandon(run, Activity.State.FAILED);
        assertEquals(List.of(true, JobState.CANCELLED), List.of(Thread.interrupted(), image().state()));
    }

    @Test
    public void aTimeoutGivesTheIdTheLastStatusAndTheOutcome() throws Exception {
        String imageId = run.id("imageId", Steps.generate(template));
        rig.server().jobDuration(Duration.ofMinutes(20));
        String message = run.failure(Steps.publish(imageId, "timeoutMinutes", 10));

        PublicationView publication = rig.server().published().get(0);
        String label =
                "Publication " + publication.id() + " (image " + imageId + " to 'demo-openstack', keystoneProject web)";
        assertThat(
                message,
                allOf(
                        startsWith("Timed out after 10 min (timeoutMinutes) while waiting for " + label
                                + ", last seen as 'Uploading the image' at "),
                        endsWith(label + " was cancelled.")));
        assertEquals(JobState.CANCELLED, publication.state());
    }

    @Test
    public void aJobThatEndedWhileTheControllerWasDownIsNotTimedOut() throws Exception {
        byte[] saved = Snapshots.of(running(Steps.generate(template)));
        rig.clock.elapse(Duration.ofDays(1));
        assertEquals(image().id(), run.restarted().id("imageId", Snapshots.restore(saved)));
    }

    @Test
    public void aHungServerIsGivenThreeSeconds() throws Exception {
        Operation generate = running(Steps.generate(template));
        rig.server().inject(Fault.STALL, "*", ".*", 1000);
        rig.server().beforeRequest(request -> Stalls.skip(Duration.ofSeconds(3)));
        assertThat(
                generate.abandon(run, Activity.State.CANCELLED),
                containsString("could not be cancelled and may still be running: Nothing moved for 3 s"));
        assertEquals(1, rig.server().faultsFired());
    }

    @Test
    public void anInterruptEndsAHungPoll() throws Exception {
        Operation generate = running(Steps.generate(template));
        Thread driver = Thread.currentThread();
        rig.server().injectAt(Fault.STALL, 1);
        rig.server().beforeRequest(request -> {
            if (request.matches("GET", ".*")) {
                driver.interrupt();
            }
        });
        assertThrows(InterruptedException.class, () -> run.run(generate));
        assertEquals(JobState.CANCELLED, image().state());
    }

    @Test
    public void anInterruptDuringTheSubmissionCancelsItsJob() throws Exception {
        Thread driver = Thread.currentThread();
        rig.server().afterRequest(request -> {
            if (request.matches("POST", IMAGES)) {
                driver.interrupt();
            }
        });
        assertThrows(InterruptedException.class, () -> run.run(Steps.generate(template)));
        assertEquals(
                List.of(JobState.CANCELLED, 1),
                List.of(image().state(), rig.server().generations()));
    }

    @Test
    public void aJobWhoseReplyWasLostIsFoundAndCancelled() throws Exception {
        assertThat(submitting(Fault.LOST_REPLY).abandon(run, Activity.State.CANCELLED), endsWith("was cancelled."));
        assertEquals(JobState.CANCELLED, image().state());
    }

    @Test
    public void aRequestThatMayYetArriveIsOwnedUpTo() throws Exception {
        assertThat(
                submitting(Fault.BAD_GATEWAY).abandon(run, Activity.State.CANCELLED),
                startsWith("The request may have started a job"));
    }

    @Test
    public void aSubmissionThatNeverGetsThroughIsGivenUp() throws Exception {
        rig.server().inject(Fault.BAD_GATEWAY, "POST", IMAGES, 1000);
        assertThat(run.failure(Steps.generate(template)), endsWith("Gave up after 4 attempts; nothing was created."));
        assertEquals(4, rig.server().faultsFired());
    }

    private Operation submitting(Fault fault) throws Exception {
        Operation generate = Steps.generate(template);
        rig.server().inject(fault, "POST", IMAGES, 1);
        run.tickUntil(generate, () -> rig.server().faultsFired() > 0);
        return generate;
    }

    private Operation running(Operation generate) throws Exception {
        run.tickUntil(generate, () -> rig.server().count("GET", ".*/status") > 0);
        return generate;
    }

    private ImageView image() {
        return rig.server().images().get(0);
    }
}
