package io.jenkins.plugins.uforge.simulator.server;

import io.jenkins.plugins.uforge.simulator.Exchange;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The latest requests in order of arrival, and the hooks that watch them. */
public final class RequestLog {
    private final int limit;
    private final Map<Long, Exchange> exchanges = new LinkedHashMap<>();
    private long arrivals;
    private volatile Consumer<Exchange> before = exchange -> {};
    private volatile Consumer<Exchange> after = exchange -> {};

    public RequestLog(int limit) {
        this.limit = limit;
    }

    /** Logs a request before it is answered, so that a hanging one shows too, and gives its number. */
    synchronized long arrived(Exchange exchange) {
        exchanges.put(++arrivals, exchange);
        exchanges.remove(arrivals - limit);
        return arrivals;
    }

    synchronized void answered(long number, Exchange exchange) {
        exchanges.replace(number, exchange);
    }

    public synchronized List<Exchange> exchanges() {
        return List.copyOf(exchanges.values());
    }

    public synchronized void clear() {
        exchanges.clear();
    }

    public Consumer<Exchange> before() {
        return before;
    }

    public void before(Consumer<Exchange> hook) {
        before = hook;
    }

    public Consumer<Exchange> after() {
        return after;
    }

    public void after(Consumer<Exchange> hook) {
        after = hook;
    }
}
