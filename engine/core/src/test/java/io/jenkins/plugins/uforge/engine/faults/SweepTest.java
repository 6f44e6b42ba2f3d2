package io.jenkins.plugins.uforge.engine.faults;

import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Stalls;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.SideBySide;
import io.jenkins.plugins.uforge.engine.rig.Thoroughness;
import io.jenkins.plugins.uforge.simulator.Exchange;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.After;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.model.MultipleFailureException;

/**
 * Every fault at every request and a restart at every point. To sweep only
 * some areas or scenarios, list them: {@code -Dsweep=software,keep-template}.
 */
@RunWith(SideBySide.class)
public class SweepTest {
    private static final String ALL = "[A-Z]+";

    @Rule
    public final Rig rig = new Rig();

    private RequestBlocker blocker;

    @Before
    public void takeAPort() throws IOException {
        blocker = new RequestBlocker();
    }

    @After
    public void freeThePort() throws IOException {
        blocker.close();
    }

    @Test
    public void refusedConnection() throws Exception {
        atRequests("Refused connection", ALL, nth -> {
            blocker.refuse(nth);
            return blocker::disarm;
        });
    }

    @Test
    public void unavailable() throws Exception {
        atRequests("503", ALL, injecting(Fault.UNAVAILABLE));
    }

    @Test
    public void badGateway() throws Exception {
        atRequests("502 with an HTML page", ALL, injecting(Fault.BAD_GATEWAY));
    }

    @Test
    public void maintenancePage() throws Exception {
        atRequests("200 with a maintenance page", ALL, injecting(Fault.MAINTENANCE_PAGE));
    }

    @Test
    public void ignoredWrite() throws Exception {
        atRequests(
                "A PUT or DELETE that is acknowledged but does nothing", "PUT|DELETE", injecting(Fault.IGNORED_WRITE));
    }

    @Test
    public void lostReply() throws Exception {
        atRequests("Reply lost after the server acted", ALL, injecting(Fault.LOST_REPLY));
    }

    @Test
    public void truncatedReply() throws Exception {
        atRequests("Truncated reply", ALL, injecting(Fault.TRUNCATED));
    }

    @Test
    public void stall() throws Exception {
        atRequests("Stall", ALL, stalling(Fault.STALL, Simulator::beforeRequest));
    }

    @Test
    public void stallAfterAWrite() throws Exception {
        atRequests(
                "Stall after the server acted on a write",
                "POST|PUT|DELETE",
                stalling(Fault.STALL_AFTER, Simulator::afterRequest));
    }

    @Test
    public void cleanRestart() throws Exception {
        restarting("Clean restart between two ticks", RestartCases.Kind.CLEAN);
    }

    @Test
    public void killAfterATick() throws Exception {
        restarting("Kill after a tick, before it is saved", RestartCases.Kind.KILL_AFTER_A_TICK);
    }

    @Test
    public void killWithinATick() throws Exception {
        restarting("Kill right after a write", RestartCases.Kind.KILL_AFTER_A_WRITE);
    }

    private void atRequests(String what, String methods, RequestCases.Trap trap) throws Exception {
        sweep(what, course -> new RequestCases(rig, course, methods, trap));
    }

    private void restarting(String what, RestartCases.Kind kind) throws Exception {
        sweep(what, course -> new RestartCases(rig, blocker, course, kind));
    }

    private void sweep(String what, Function<Sweep.Course, Sweep.Cases> casesOf) throws Exception {
        int cases = 0;
        List<Throwable> failures = new ArrayList<>();
        for (Scenario scenario :
                Scenario.isLimited() ? Scenario.chosen() : Thoroughness.sample(Scenario.chosen(), what)) {
            try {
                cases += new Sweep(rig, scenario, blocker.route()).run(what, casesOf);
            } catch (AssertionError | UForgeException e) {
                failures.add(new AssertionError("Scenario " + scenario.name + ": " + e.getMessage(), e));
                blocker.disarm();
            }
        }
        MultipleFailureException.assertEmpty(failures);
        assertTrue("No case was run", cases > 0 || Scenario.isLimited());
    }

    private RequestCases.Trap injecting(Fault fault) {
        return nth -> {
            int fired = rig.server().faultsFired();
            rig.server().injectAt(fault, nth);
            return () -> {
                rig.server().clearFaults();
                return rig.server().faultsFired() > fired;
            };
        };
    }

    /** @param hook the moment at which the request's time runs out */
    private RequestCases.Trap stalling(Fault fault, BiConsumer<Simulator, Consumer<Exchange>> hook) {
        return nth -> {
            hook.accept(rig.server(), expiring(nth));
            BooleanSupplier tookPlace = injecting(fault).set(nth);
            return () -> {
                hook.accept(rig.server(), request -> {});
                return tookPlace.getAsBoolean();
            };
        };
    }

    private static Consumer<Exchange> expiring(int nth) {
        AtomicInteger seen = new AtomicInteger();
        Thread driver = Thread.currentThread();
        return request -> {
            if (seen.incrementAndGet() == nth) {
                // Longer than any call may take.
                Stalls.skip(Duration.ofHours(1), driver);
            }
        };
    }
}
