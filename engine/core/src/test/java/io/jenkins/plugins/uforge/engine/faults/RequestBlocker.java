package io.jenkins.plugins.uforge.engine.faults;

import io.jenkins.plugins.uforge.engine.client.Route;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.AbstractList;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Stops one request before it is sent, which the server cannot do. A route reads its no-proxy list for each request,
 * and this one is empty for the chosen request, which so goes to a port where nothing listens.
 */
final class RequestBlocker extends AbstractList<Pattern> implements AutoCloseable {
    private static final Pattern EVERY_HOST = Pattern.compile(".*");

    private final Socket deafPort = new Socket();
    private int remaining;
    private boolean fatal;

    /** The end of the process. */
    static final class Killed extends Error {
        private static final long serialVersionUID = 1L;
    }

    RequestBlocker() throws IOException {
        deafPort.bind(new InetSocketAddress("127.0.0.1", 0));
    }

    Route route() {
        return new Route("", new Route.Proxy("127.0.0.1", deafPort.getLocalPort(), "", "", this), Route.IDLE_LIMIT);
    }

    void refuse(int nthRequest) {
        remaining = nthRequest;
        fatal = false;
    }

    void killBefore(int nthRequest) {
        remaining = nthRequest;
        fatal = true;
    }

    /** Whether the next request would have been stopped. */
    boolean defuseIfNext() {
        return remaining == 1 && --remaining == 0;
    }

    /** Stops no further request, and tells whether the chosen one was reached. */
    boolean disarm() {
        boolean reached = remaining == 0;
        remaining = 0;
        return reached;
    }

    @Override
    public Stream<Pattern> stream() {
        if (remaining == 0 || --remaining > 0) {
            return Stream.of(EVERY_HOST);
        }
        if (fatal) {
            throw new Killed();
        }
        return Stream.empty();
    }

    @Override
    public Pattern get(int index) {
        return EVERY_HOST;
    }

    @Override
    public int size() {
        return 1;
    }

    @Override
    public void close() throws IOException {
        deafPort.close();
    }
}
