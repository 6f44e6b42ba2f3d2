package io.jenkins.plugins.uforge.engine.workflow;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.jenkins.plugins.uforge.engine.client.Auth;
import io.jenkins.plugins.uforge.engine.client.Connection;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/** Stands on loopback in front of a simulator, counts the bytes of its replies, and can spoil queries. */
final class Relay implements AutoCloseable {
    private final HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    private final AtomicLong bytes = new AtomicLong();
    private final URI simulator;
    private final Filters filters;

    /** What becomes of a search in the user's own lists. */
    enum Filters {
        HONOURED,
        IGNORED,
        REFUSED,
        FAILED,
        /** Only plain names and versions match anything. */
        MISREAD
    }

    Relay(Simulator simulator, Filters filters) throws IOException {
        this.simulator = URI.create(simulator.url());
        this.filters = filters;
        server.createContext("/", this::pass);
        server.start();
    }

    /** With a password, since a signature would cover the query. */
    Connection connection() {
        URI url = URI.create("http://127.0.0.1:" + server.getAddress().getPort() + simulator.getPath());
        return new Connection(url, new Auth.Password(Simulator.LOGIN, Simulator.PASSWORD), "test", Route.DIRECT, false);
    }

    /** The bytes since the last call. */
    long takeBytes() {
        return bytes.getAndSet(0);
    }

    private void pass(HttpExchange exchange) throws IOException {
        try (exchange) {
            String target = exchange.getRequestURI().toString();
            if (target.matches(".*/users/.*\\?query=.*|.*/pimages/statuses")) {
                if (filters == Filters.REFUSED || filters == Filters.FAILED) {
                    exchange.sendResponseHeaders(filters == Filters.REFUSED ? 400 : 500, -1);
                    return;
                }
                if (filters == Filters.IGNORED) {
                    target = target.replaceFirst("\\?query=[^&]*", "");
                } else if (filters == Filters.MISREAD && target.matches(".*(description|dbId|%[DE]).*")) {
                    target = target.replaceFirst("query=[^&]*", "query=name==nothing");
                }
            }
            forward(exchange, (HttpURLConnection)
                    simulator.resolve(target).toURL().openConnection());
        }
    }

    private void forward(HttpExchange exchange, HttpURLConnection call) throws IOException {
        call.setRequestMethod(exchange.getRequestMethod());
        for (String header : List.of("Accept", "Authorization", "Content-Type")) {
            Optional.ofNullable(exchange.getRequestHeaders().getFirst(header))
                    .ifPresent(value -> call.setRequestProperty(header, value));
        }
        if (exchange.getRequestMethod().matches("POST|PUT")) {
            call.setDoOutput(true);
            exchange.getRequestBody().transferTo(call.getOutputStream());
        }
        int status = call.getResponseCode();
        try (InputStream in = status < 400 ? call.getInputStream() : call.getErrorStream()) {
            byte[] body = in == null ? new byte[0] : in.readAllBytes();
            bytes.addAndGet(body.length);
            exchange.sendResponseHeaders(status, body.length == 0 ? -1 : body.length);
            exchange.getResponseBody().write(body);
        }
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
