package io.jenkins.plugins.uforge.simulator.server;

import io.jenkins.plugins.uforge.simulator.Exchange;
import io.jenkins.plugins.uforge.simulator.Fault;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The faults that wait for their request. */
public final class FaultInjector {
    private final List<Pending> pending = new ArrayList<>();
    private CountDownLatch cleared = new CountDownLatch(1);
    private long requests;
    private int fired;

    /** A fault chosen for one request, with the signal that ends it if it is a stall. */
    record Firing(Fault fault, CountDownLatch cleared) {}

    private static final class Pending {
        private final Fault fault;
        private final Predicate<Exchange> trigger;
        private int remaining;

        Pending(Fault fault, Predicate<Exchange> trigger, int times) {
            this.fault = fault;
            this.trigger = trigger;
            this.remaining = times;
        }
    }

    public synchronized void inject(Fault fault, String method, String pathRegex, int times) {
        // Compiled now so that a bad expression fails the caller, not a later request.
        String valid = Pattern.compile(pathRegex).pattern();
        pending.add(new Pending(fault, exchange -> exchange.matches(method, valid), times));
    }

    public synchronized void injectAt(Fault fault, int nthRequestFromNow) {
        if (nthRequestFromNow < 1) {
            throw new IllegalArgumentException("The next request is number 1, not " + nthRequestFromNow);
        }
        long due = requests + nthRequestFromNow;
        pending.add(0, new Pending(fault, exchange -> requestCount() == due, 1));
    }

    synchronized Firing next(Exchange exchange) {
        requests++;
        for (Pending each : pending) {
            if (each.remaining > 0 && each.trigger.test(exchange)) {
                each.remaining--;
                fired++;
                return new Firing(each.fault, cleared);
            }
        }
        return new Firing(Fault.NONE, cleared);
    }

    public synchronized void clear() {
        pending.clear();
        cleared.countDown();
        cleared = new CountDownLatch(1);
    }

    public synchronized int fired() {
        return fired;
    }

    private synchronized long requestCount() {
        return requests;
    }
}
