package io.jenkins.plugins.uforge.engine.client;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** A second server on loopback, which keeps each request's line and authorization. */
final class Stub implements AutoCloseable {
    final List<String> seen = new CopyOnWriteArrayList<>();

    private final HttpServer server;

    Stub(int status, Map<String, String> headers, String body) throws IOException {
        this(http -> {
            headers.forEach(http.getResponseHeaders()::set);
            http.sendResponseHeaders(status, 0);
            http.getResponseBody().write(body.getBytes(UTF_8));
        });
    }

    Stub(HttpHandler handler) throws IOException {
        // The JDK reads its server settings once, and the simulator's must be in place by then.
        Simulator.builder().packageCount(1).start().close();
        server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        server.createContext("/", http -> {
            seen.add(http.getRequestURI() + " " + http.getRequestHeaders().getOrDefault("Authorization", List.of()));
            try (http) {
                handler.handle(http);
            }
        });
        server.start();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    UForgeClient client() {
        return new UForgeClient(
                new Connection(URI.create(url()), new Auth.Password("guest", "secret"), "", Route.DIRECT, false));
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
