package io.jenkins.plugins.uforge.simulator;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** The latest requests in order of arrival, and the hooks that watch them. */
final class RequestLog {
    private final int limit;
    private final Map<Long, Exchange> exchanges = new LinkedHashMap<>();
    private long arrivals;
    private volatile Consumer<Exchange> before = exchange -> {};
    private volatile Consumer<Exchange> after = exchange -> {};

    RequestLog(int limit) {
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

    synchronized List<Exchange> exchanges() {
        return List.copyOf(exchanges.values());
    }

    synchronized void clear() {
        exchanges.clear();
    }

    Consumer<Exchange> before() {
        return before;
    }

    void before(Consumer<Exchange> hook) {
        before = hook;
    }

    Consumer<Exchange> after() {
        return after;
    }

    void after(Consumer<Exchange> hook) {
        after = hook;
    }
}
