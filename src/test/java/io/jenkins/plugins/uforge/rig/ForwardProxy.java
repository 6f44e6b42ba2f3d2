package io.jenkins.plugins.uforge.rig;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** An HTTP proxy on loopback that demands a password, and forwards to one server only. */
public final class ForwardProxy implements AutoCloseable {
    public static final String USER = "proxy-user";
    public static final String PASSWORD = "proxy-passw0rd";

    public final AtomicInteger forwarded = new AtomicInteger();
    private final HttpServer listener =
            HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

    public ForwardProxy(String serverUrl) throws IOException {
        String expected = "Basic " + Base64.getEncoder().encodeToString((USER + ":" + PASSWORD).getBytes(UTF_8));
        listener.createContext("/", exchange -> {
            try (exchange) {
                byte[] body = exchange.getRequestBody().readAllBytes();
                if (!expected.equals(exchange.getRequestHeaders().getFirst("Proxy-Authorization"))) {
                    exchange.getResponseHeaders().add("Proxy-Authenticate", "Basic realm=\"test\"");
                    exchange.sendResponseHeaders(407, -1);
                } else if (exchange.getRequestURI().toString().startsWith(serverUrl)) {
                    forward(exchange, body);
                } else {
                    exchange.sendResponseHeaders(403, -1);
                }
            }
        });
        listener.start();
    }

    public int port() {
        return listener.getAddress().getPort();
    }

    @Override
    public void close() {
        listener.stop(0);
    }

    private void forward(HttpExchange exchange, byte[] body) throws IOException {
        forwarded.incrementAndGet();
        HttpURLConnection onward =
                (HttpURLConnection) exchange.getRequestURI().toURL().openConnection(java.net.Proxy.NO_PROXY);
        onward.setRequestMethod(exchange.getRequestMethod());
        for (String header : List.of("Accept", "Content-Type")) {
            exchange.getRequestHeaders()
                    .getOrDefault(header, List.of())
                    .forEach(value -> onward.setRequestProperty(header, value));
        }
        if (body.length > 0) {
            onward.setDoOutput(true);
            onward.getOutputStream().write(body);
        }
        InputStream reply = onward.getResponseCode() < 400 ? onward.getInputStream() : onward.getErrorStream();
        byte[] bytes = reply == null ? new byte[0] : reply.readAllBytes();
        exchange.sendResponseHeaders(onward.getResponseCode(), bytes.length == 0 ? -1 : bytes.length);
        exchange.getResponseBody().write(bytes);
    }
}
