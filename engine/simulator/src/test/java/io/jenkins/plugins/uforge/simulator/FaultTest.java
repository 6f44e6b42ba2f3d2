package io.jenkins.plugins.uforge.simulator;

import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertThrows;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.Test;

public class FaultTest {
    private static final String LIBRARY = Session.USER + "/mysoftware";

    private static int create(Session session, String name) {
        return session.status("POST", LIBRARY, Bodies.software(name));
    }

    @Test
    public void aReplyThatIsLostOrCutComesAfterTheWrite() {
        try (Session session = new Session()) {
            Simulator simulator = session.simulator();
            for (Fault fault : List.of(Fault.LOST_REPLY, Fault.TRUNCATED)) {
                simulator.injectAt(fault, 1);
                assertThrows(UncheckedIOException.class, () -> create(session, fault.toString()));
            }
            assertEquals(
                    List.of("LOST_REPLY", "TRUNCATED"),
                    simulator.software().stream().map(SoftwareView::name).toList());
            assertEquals(
                    List.of(201, 201),
                    simulator.requests().stream().map(Exchange::status).toList());
            assertEquals(2, simulator.faultsFired());
        }
    }

    @Test
    public void aSubstituteReplyStrikesOnlyItsRequests() {
        try (Session session = new Session()) {
            session.simulator().inject(Fault.UNAVAILABLE, "POST", ".*/mysoftware", 2);
            session.simulator().injectAt(Fault.reply(429, Map.of("Retry-After", "1"), "Slow down"), 2);
            session.get(LIBRARY);
            assertEquals(
                    List.of(429, 503, 503, 201),
                    Stream.generate(() -> create(session, "app")).limit(4).toList());
            assertEquals(4, session.simulator().count("POST", ".*/mysoftware"));
        }
    }

    @Test(timeout = 60_000)
    public void aStallHoldsUpNobodyElseAndEndsWhenCleared() throws InterruptedException {
        for (Fault fault : List.of(Fault.STALL, Fault.STALL_AFTER)) {
            try (Session session = new Session()) {
                Simulator simulator = session.simulator();
                boolean acts = fault == Fault.STALL_AFTER;
                CountDownLatch reached = new CountDownLatch(acts ? 2 : 1);
                simulator.beforeRequest(exchange -> reached.countDown());
                simulator.afterRequest(exchange -> reached.countDown());
                simulator.injectAt(fault, 1);
                CompletableFuture<Integer> stalled = CompletableFuture.supplyAsync(() -> create(session, "app"));
                reached.await();
                assertEquals(acts ? "1" : "0", session.get(LIBRARY).require("total"));
                assertFalse(stalled.isDone());
                simulator.clearFaults();
                assertThrows(RuntimeException.class, stalled::join);
            }
        }
    }

    @Test
    public void aHookHoldsNoLock() {
        try (Session session = new Session()) {
            AtomicReference<String> seen = new AtomicReference<>("");
            session.simulator().afterRequest(exchange -> {
                if (exchange.method().equals("POST")) {
                    seen.set(session.get(LIBRARY).require("total"));
                }
            });
            create(session, "app");
            assertEquals("1", seen.get());
        }
    }

    @Test
    public void stateOutlastsAnOutage() {
        try (Session session = new Session()) {
            create(session, "app");
            session.simulator().stopListening();
            assertThrows(UncheckedIOException.class, () -> session.get(LIBRARY));
            session.simulator().startListening();
            assertEquals("1", session.get(LIBRARY).require("total"));
        }
    }
}
