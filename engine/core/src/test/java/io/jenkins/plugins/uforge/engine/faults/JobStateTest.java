package io.jenkins.plugins.uforge.engine.faults;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.ImageView;
import io.jenkins.plugins.uforge.simulator.JobState;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;

/** A job is judged by what the server shows of it, and is not given up because it could not be read. */
public class JobStateTest {
    private static final String STATUS = ".*/status";

    @Rule
    public final Rig rig = new Rig();

    @Test
    public void aMinuteOfUnreadableStatesCostsNoJob() throws Exception {
        String template = rig.template();
        List<Fault> faults = new ArrayList<>(List.of(
                Fault.MAINTENANCE_PAGE,
                document(200, "status", "<complete>tr"),
                document(200, "status", ""),
                document(200, "status", "<a>".repeat(99))));
        Stream.of(400, 401, 403, 404, 500, 501).forEach(status -> faults.add(error(status)));
        for (Fault fault : faults) {
            TestRun run = rig.newRun();
            Operation generate = running(run, template);
            rig.server().inject(fault, "GET", STATUS, 1000);
            Instant end = rig.clock.instant().plusSeconds(90);
            run.tickUntil(generate, () -> rig.clock.instant().isAfter(end));
            rig.server().clearFaults();
            run.run(generate);
            assertEquals(fault.toString(), 0, rig.server().count("DELETE", ".*"));
        }
    }

    @Test
    public void aJobThatStaysMissingFailsTheStepAndIsLeftAlone() throws Exception {
        rig.server().inject(error(404), "GET", STATUS, 1000);
        assertThat(
                rig.newRun().failure(Steps.generate(rig.template())),
                containsString("could not be read for 3 min, so it has probably been deleted."));
        assertEquals(0, rig.server().count("DELETE", ".*"));
    }

    @Test
    public void aCancellationIsReportedOnlyOnceItShows() throws Exception {
        String template = rig.template();
        for (Fault fault : List.of(Fault.MAINTENANCE_PAGE, Fault.IGNORED_WRITE)) {
            for (int times : List.of(1, 1000)) {
                TestRun run = rig.newRun();
                Operation generate = running(run, template);
                rig.server().inject(fault, "DELETE", STATUS, times);
                String note = generate.abandon(run, Activity.State.CANCELLED);
                List<ImageView> images = rig.server().images();
                assertEquals(
                        times == 1 ? JobState.CANCELLED : JobState.RUNNING,
                        images.get(images.size() - 1).state());
                assertThat(
                        note,
                        containsString(
                                times == 1 ? "was cancelled." : "could not be cancelled and may still be running"));
                rig.server().clearFaults();
                rig.clock.elapse(Duration.ofMinutes(2));
            }
        }
    }

    @Test
    public void aJobThatHasJustFinishedIsNotCalledCancelled() throws Exception {
        TestRun run = rig.newRun();
        Operation generate = running(run, rig.template());
        rig.clock.elapse(Duration.ofMinutes(2));
        assertThat(generate.abandon(run, Activity.State.CANCELLED), endsWith("finished before it could be cancelled."));
    }

    @Test
    public void aFailureShowsItsLogLineByLine() throws Exception {
        String log = "yum said:\r\n\tno space\n[Pipeline] forged\u2028Finished: SUCCESS\n" + Simulator.SECRET_KEY;
        assertEquals(
                List.of(
                        "  | yum said:",
                        "  |     no space",
                        "  | [Pipeline] forged",
                        "  | Finished: SUCCESS",
                        "  | ****"),
                failureWith(log).lines().skip(1).toList());
    }

    @Test
    public void ofAnEndlessLogBothEndsAreShown() throws Exception {
        String message = failureWith("first\n" + "more\n".repeat(100_000) + "last");
        assertThat(message, stringContainsInOrder("Disk full.\n  | first\n", "lines left out", "  | last"));
        assertTrue(message.length() < 65_000);
    }

    @Test
    public void aReadThatKeepsFailingIsRepeatedAndThenReported() throws Exception {
        rig.server().inject(error(500), "GET", ".*/distros", 5);
        rig.template();
        rig.server().inject(error(500), "GET", ".*/distros", 1000);
        assertThat(rig.refusal(Steps.create()), stringContainsInOrder("UForge failed (HTTP 500", "Gave up after"));
    }

    private String failureWith(String log) throws Exception {
        rig.server()
                .inject(
                        document(
                                200,
                                "status",
                                "<detailedErrorMsg>" + log
                                        + "</detailedErrorMsg><error>1</error><message>Disk full</message>"),
                        "GET",
                        STATUS,
                        1);
        return rig.newRun().failure(Steps.generate(rig.template()));
    }

    private Operation running(TestRun run, String template) throws Exception {
        Operation generate = Steps.generate(template);
        rig.server().clearRequests();
        run.tickUntil(generate, () -> generate.status().contains("last seen"));
        return generate;
    }

    private static Fault error(int status) {
        return document(status, "uforgeError", "<localizedErrorMsg><message>No</message></localizedErrorMsg>");
    }

    private static Fault document(int status, String root, String content) {
        return Fault.reply(
                status,
                Map.of(),
                "<u:" + root + " xmlns:u='http://www.usharesoft.com/uforge'>" + content + "</u:" + root + ">");
    }
}
