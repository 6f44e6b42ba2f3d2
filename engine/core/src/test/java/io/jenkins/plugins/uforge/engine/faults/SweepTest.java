package io.jenkins.plugins.uforge.engine.faults;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.client.Stalls;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Snapshots;
import io.jenkins.plugins.uforge.engine.rig.Manual;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.SideBySide;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Exchange;
import io.jenkins.plugins.uforge.simulator.Fault;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.junit.After;
import org.junit.AfterClass;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.runner.RunWith;
import org.junit.runners.model.MultipleFailureException;

/**
 * Every fault at every request and a restart at every point, with the counts that the manual states. To sweep only
 * some areas or scenarios, list them: {@code -Dsweep=software,reset-template}.
 */
@RunWith(SideBySide.class)
public class SweepTest {
    private static final List<String> ROWS = new CopyOnWriteArrayList<>();

    @Rule
    public final Rig rig = new Rig();

    private RequestBlocker blocker;

    @Before
    public void takeAPort() throws IOException {
        blocker = new RequestBlocker();
    }

    @AfterClass
    public static void theManualStatesTheCounts() throws IOException {
        if (!Scenario.isLimited()) {
            assertTrue(
                    "docs/guarantees.md should have these rows:\n" + String.join("\n", ROWS),
                    Manual.rows("guarantees.md", "Fault cases").containsAll(ROWS));
        }
    }

    @After
    public void freeThePort() throws IOException {
        blocker.close();
    }

    @Test
    public void refusedConnection() throws Exception {
        sweep("Refused connection", Sweep::atEveryRequest, (operation, run, nth) -> {
            blocker.refuse(nth);
            Map<String, Object> result = run.run(operation);
            assertFalse(blocker.isArmed());
            return result;
        });
    }

    @Test
    public void unavailable() throws Exception {
        sweep("503", Sweep::atEveryRequest, injecting(Fault.UNAVAILABLE));
    }

    @Test
    public void badGateway() throws Exception {
        sweep("502 with an HTML page", Sweep::atEveryRequest, injecting(Fault.BAD_GATEWAY));
    }

    @Test
    public void maintenancePage() throws Exception {
        sweep("200 with a maintenance page", Sweep::atEveryRequest, injecting(Fault.MAINTENANCE_PAGE));
    }

    @Test
    public void ignoredWrite() throws Exception {
        sweep(
                "A PUT or DELETE that is acknowledged but does nothing",
                Sweep::atEveryPutOrDelete,
                injecting(Fault.IGNORED_WRITE));
    }

    @Test
    public void lostReply() throws Exception {
        sweep("Reply lost after the server acted", Sweep::atEveryRequest, injecting(Fault.LOST_REPLY));
    }

    @Test
    public void truncatedReply() throws Exception {
        sweep("Truncated reply", Sweep::atEveryRequest, injecting(Fault.TRUNCATED));
    }

    @Test
    public void stall() throws Exception {
        sweep("Stall", Sweep::atEveryRequest, (operation, run, nth) -> {
            rig.server().beforeRequest(expiring(nth));
            return injecting(Fault.STALL).drive(operation, run, nth);
        });
    }

    @Test
    public void stallAfterAWrite() throws Exception {
        sweep("Stall after the server acted on a write", Sweep::atEveryWrite, (operation, run, nth) -> {
            rig.server().afterRequest(expiring(nth));
            return injecting(Fault.STALL_AFTER).drive(operation, run, nth);
        });
    }

    @Test
    public void cleanRestart() throws Exception {
        sweep(
                "Clean restart between two ticks",
                Sweep::atEveryTick,
                (operation, run, nth) -> resuming(operation, run, nth, true));
    }

    @Test
    public void killAfterATick() throws Exception {
        sweep(
                "Kill after a tick, before it is saved",
                Sweep::atEveryTick,
                (operation, run, nth) -> resuming(operation, run, nth, false));
    }

    @Test
    public void killWithinATick() throws Exception {
        // A kill after a read leaves the same state behind as one after the write before it.
        sweep("Kill right after a write", Sweep::atEveryWrite, (operation, run, nth) -> {
            blocker.killBefore(nth + 1);
            return resuming(operation, run, 0, false);
        });
    }

    private interface Points {
        int sweep(Sweep sweep, String what, Sweep.Disturbance disturbance) throws Exception;
    }

    private void sweep(String what, Points points, Sweep.Disturbance disturbance) throws Exception {
        int cases = 0;
        List<Throwable> failures = new ArrayList<>();
        for (Scenario scenario : Scenario.chosen()) {
            try {
                cases += points.sweep(new Sweep(rig, scenario, blocker.route()), what, disturbance);
            } catch (AssertionError | UForgeException e) {
                failures.add(new AssertionError("Scenario " + scenario.name + ": " + e.getMessage(), e));
                blocker.refuse(0);
            }
        }
        MultipleFailureException.assertEmpty(failures);
        ROWS.add("| " + what + " | " + cases + " |");
    }

    private Sweep.Disturbance injecting(Fault fault) {
        return (operation, run, nth) -> {
            int fired = rig.server().faultsFired();
            rig.server().injectAt(fault, nth);
            Map<String, Object> result = run.run(operation);
            assertEquals(fired + 1, rig.server().faultsFired());
            return result;
        };
    }

    private static Consumer<Exchange> expiring(int nth) {
        AtomicInteger seen = new AtomicInteger();
        Thread driver = Thread.currentThread();
        return request -> {
            if (seen.incrementAndGet() == nth) {
                Stalls.skip(Route.IDLE_LIMIT, driver);
            }
        };
    }

    /** Drives as a Pipeline does, and restarts once: after that tick, or when killed. */
    private Map<String, Object> resuming(Operation first, TestRun firstRun, int lastTick, boolean clean)
            throws Exception {
        Operation operation = first;
        TestRun run = firstRun;
        byte[] saved = Snapshots.of(operation);
        for (int tick = 1; ; tick++) {
            Next next;
            boolean down = tick == lastTick;
            try {
                next = operation.tick(run);
                // The write may have been the last request of its tick.
                down |= blocker.defuseIfNext();
            } catch (RequestBlocker.Killed e) {
                next = Next.NOW;
                down = true;
            }
            rig.clock.elapse(next.delay());
            if (next.done() && (clean || !down)) {
                assertTrue("No restart took place", down || operation != first);
                run.activities.stream()
                        .skip(firstRun.activities.size())
                        .toList()
                        .forEach(firstRun.activities::add);
                return operation.result();
            }
            if (down ? clean : next.save()) {
                saved = Snapshots.of(operation);
            }
            if (down) {
                operation = Snapshots.restore(saved);
                run = run.restarted();
            }
        }
    }
}
