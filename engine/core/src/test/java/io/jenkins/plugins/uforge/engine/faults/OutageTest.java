package io.jenkins.plugins.uforge.engine.faults;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.greaterThanOrEqualTo;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.lessThanOrEqualTo;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Connection;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.client.Stalls;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.testkit.SkippingClock;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.Rule;
import org.junit.Test;

/** Which failures are ridden out, and for how long. */
public class OutageTest {
    @Rule
    public final Rig rig = new Rig();

    @Test
    public void aTenMinuteUpgradeIsRiddenOutWhileAJobRuns() throws Exception {
        String template = rig.template();
        for (Fault fault : List.of(
                Fault.BAD_GATEWAY,
                Fault.reply(504, Map.of(), ""),
                Fault.reply(404, Map.of(), "<html>Not Found</html>"),
                Fault.reply(200, Map.of(), "<html>Back soon</html>"))) {
            rideOut(template, () -> rig.server().inject(fault, "*", ".*", 1000), rig.server()::clearFaults);
        }
        rideOut(template, rig.server()::stopListening, rig.server()::startListening);
        assertEquals(5, rig.server().generations());
    }

    @Test
    public void retryAfterIsHonoured() throws Exception {
        String inTwoMinutes = DateTimeFormatter.RFC_1123_DATE_TIME.format(
                Instant.now().plusSeconds(120).atOffset(ZoneOffset.UTC));
        for (String delay : List.of("90", inTwoMinutes)) {
            rig.server().injectAt(Fault.reply(429, Map.of("Retry-After", delay), ""), 1);
            assertThat(
                    delay,
                    Steps.create("version", delay).tick(rig.newRun()).delay(),
                    greaterThanOrEqualTo(Duration.ofSeconds(90)));
        }
    }

    @Test
    public void delaysGrowWithJitterUntilAQuarterOfAnHourIsUp() throws Exception {
        rig.server().inject(Fault.UNAVAILABLE, "*", ".*", 1000);
        TestRun run = rig.newRun();
        Operation create = Steps.create();
        List<Duration> delays = new ArrayList<>();
        UForgeException failure = assertThrows(UForgeException.class, () -> {
            for (Next next = create.tick(run); !next.done(); next = create.tick(run)) {
                delays.add(next.delay());
                rig.clock.elapse(next.delay());
            }
        });
        assertThat(
                failure.getMessage(),
                matchesPattern("UForge is unavailable \\(HTTP 503 .* Gave up after \\d+ attempts."));
        assertEquals(
                14,
                Duration.between(SkippingClock.START, rig.clock.instant())
                        .minusSeconds(1)
                        .toMinutes());
        assertThat(delays.get(0), lessThanOrEqualTo(Duration.ofMillis(500)));
        assertThat(delays.subList(5, delays.size()), everyItem(greaterThanOrEqualTo(Duration.ofSeconds(7))));
        assertThat(Set.copyOf(delays).size(), greaterThan(30));
    }

    @Test
    public void aRefusalFailsAtOnce() throws Exception {
        Map<Integer, String> messages = Map.of(
                400,
                "UForge refused the request",
                401,
                "UForge rejected credentials 'test'",
                403,
                "UForge does not allow this for 'guest'");
        for (Map.Entry<Integer, String> refusal : messages.entrySet()) {
            rig.server().clearRequests();
            rig.server().injectAt(Fault.reply(refusal.getKey(), Map.of(), "<html>No</html>"), 1);
            assertThat(rig.refusal(Steps.create()), startsWith(refusal.getValue() + " (HTTP " + refusal.getKey()));
            assertThat(rig.server().requests(), hasSize(1));
        }
    }

    @Test
    public void aWrongUrlFailsWithinSeconds() throws Exception {
        Connection right = rig.connection(Route.DIRECT);
        try (Simulator unaudited = Simulator.builder().packageCount(1).start()) {
            Connection wrongPath = new Connection(
                    URI.create(unaudited.url()).resolve("/portal"), right.auth(), "", Route.DIRECT, false);
            assertThat(
                    rig.newRun("job:shop", wrongPath).failure(Steps.create()),
                    containsString("/portal is not a UForge API (HTTP 404"));
        }
        Instant second = rig.clock.instant();
        assertThat(Duration.between(SkippingClock.START, second), lessThanOrEqualTo(Duration.ofSeconds(2)));

        rig.server().stopListening();
        assertThat(
                rig.newRun().failure(Steps.create()),
                allOf(
                        startsWith("Cannot connect to http://127.0.0.1:"),
                        endsWith("Check the URL, and that the server is up.")));
        assertThat(Duration.between(second, rig.clock.instant()), lessThanOrEqualTo(Duration.ofSeconds(15)));
    }

    @Test
    public void aTransferThatKeepsStallingFailsAndAttachesNothing() throws Exception {
        String template = rig.template();
        rig.file("out/a", "a");
        rig.server().inject(Fault.STALL, "POST", ".*/bin/.*", 1000);
        rig.server()
                .beforeRequest(
                        request -> Stalls.skip(request.path().contains("/bin/") ? Route.IDLE_LIMIT : Duration.ZERO));
        assertThat(
                rig.newRun().failure(Steps.upload(template)),
                allOf(startsWith("Nothing moved for 2 min"), endsWith("Gave up after 3 attempts.")));
        assertEquals(List.of(), rig.server().templates().get(0).software());
    }

    private void rideOut(String template, Runnable begin, Runnable end) throws Exception {
        rig.server().clearRequests();
        TestRun run = rig.newRun();
        Operation generate = Steps.generate(template);
        run.tickUntil(generate, () -> rig.server().count("GET", ".*/status") > 0);
        begin.run();
        Instant back = rig.clock.instant().plus(Duration.ofMinutes(10));
        run.tickUntil(generate, () -> rig.clock.instant().isAfter(back));
        end.run();
        String image = run.id("imageId", generate);
        assertEquals(rig.server().images().get(rig.server().generations() - 1).id(), image);
        assertEquals(
                1,
                run.log.stream().filter(line -> line.endsWith("Trying again.")).count());
    }
}
