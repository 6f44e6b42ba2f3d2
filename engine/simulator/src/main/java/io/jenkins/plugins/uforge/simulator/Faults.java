package io.jenkins.plugins.uforge.simulator;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The faults that wait for their request. */
final class Faults {
    private final List<Trap> traps = new ArrayList<>();
    private CountDownLatch cleared = new CountDownLatch(1);
    private long requests;
    private int fired;

    /** A fault chosen for one request, with the signal that ends it if it is a stall. */
    record Firing(Fault fault, CountDownLatch cleared) {}

    private static final class Trap {
        private final Fault fault;
        private final Predicate<Exchange> trigger;
        private int remaining;

        Trap(Fault fault, Predicate<Exchange> trigger, int times) {
            this.fault = fault;
            this.trigger = trigger;
            this.remaining = times;
        }
    }

    synchronized void inject(Fault fault, String method, String pathRegex, int times) {
        // Compiled now so that a bad expression fails the caller, not a later request.
        String valid = Pattern.compile(pathRegex).pattern();
        traps.add(new Trap(fault, exchange -> exchange.matches(method, valid), times));
    }

    synchronized void injectAt(Fault fault, int nthRequestFromNow) {
        if (nthRequestFromNow < 1) {
            throw new IllegalArgumentException("The next request is number 1, not " + nthRequestFromNow);
        }
        long due = requests + nthRequestFromNow;
        traps.add(0, new Trap(fault, exchange -> requestCount() == due, 1));
    }

    synchronized Firing next(Exchange exchange) {
        requests++;
        for (Trap trap : traps) {
            if (trap.remaining > 0 && trap.trigger.test(exchange)) {
                trap.remaining--;
                fired++;
                return new Firing(trap.fault, cleared);
            }
        }
        return new Firing(Fault.NONE, cleared);
    }

    synchronized void clear() {
        traps.clear();
        cleared.countDown();
        cleared = new CountDownLatch(1);
    }

    synchronized int fired() {
        return fired;
    }

    private synchronized long requestCount() {
        return requests;
    }
}
