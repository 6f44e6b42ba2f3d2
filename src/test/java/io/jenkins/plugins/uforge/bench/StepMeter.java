package io.jenkins.plugins.uforge.bench;

import com.sun.management.ThreadMXBean;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.lang.management.ManagementFactory;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.locks.LockSupport;

/** Takes the cost of one step after another. The server is slow only while a step is measured. */
public final class StepMeter {
    static final Duration ROUND_TRIP = Duration.ofMillis(50);

    /** For a Pipeline script to find. */
    public static volatile StepMeter current;

    /** By the step's label. */
    final Map<String, Cost> costs = new ConcurrentHashMap<>();

    private final Simulator server;
    private final Duration roundTrip;
    private Map<Long, Long> allocatedBefore;
    private long started;

    /** @param heap the bytes that were allocated, of which most are garbage at once */
    record Cost(int requests, double seconds, long heap) {}

    StepMeter(Simulator server, Duration roundTrip) {
        this.server = server;
        this.roundTrip = roundTrip;
    }

    public synchronized void start() {
        server.clearRequests();
        server.beforeRequest(request -> LockSupport.parkNanos(roundTrip.toNanos()));
        allocatedBefore = allocatedByThread();
        started = System.nanoTime();
    }

    public synchronized void stop(String label) {
        double seconds = (System.nanoTime() - started) / 1e9;
        long heap = allocatedByThread().entrySet().stream()
                .mapToLong(thread -> thread.getValue() - allocatedBefore.getOrDefault(thread.getKey(), 0L))
                .sum();
        server.beforeRequest(request -> {});
        costs.putIfAbsent(label, new Cost(server.requests().size(), seconds, heap));
        System.out.println(label + ": " + server.requests());
    }

    /** Leaves out the simulator, which shares this process. */
    private static Map<Long, Long> allocatedByThread() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        Map<Long, Long> bytes = new HashMap<>();
        for (var thread : threads.getThreadInfo(threads.getAllThreadIds())) {
            if (thread != null && !thread.getThreadName().matches("simulator-worker|HTTP-Dispatcher")) {
                bytes.put(thread.getThreadId(), threads.getThreadAllocatedBytes(thread.getThreadId()));
            }
        }
        bytes.values().removeIf(count -> count < 0);
        return bytes;
    }
}
