package io.jenkins.plugins.uforge.engine.faults;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.io.IOException;
import java.io.InputStream;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Stands on loopback in front of a simulator, and changes the documents that pass. */
final class RewordingProxy implements AutoCloseable {
    private final HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    private final URI simulator;
    private final List<Change> changes;
    private final Set<Change> unused = ConcurrentHashMap.newKeySet();

    /** A reply on its way to the client. The body has one character for each byte. */
    static final class Answer {
        final String request;
        final Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        int status;
        String body = "";

        /** @param request the method and the path */
        Answer(String request) {
            this.request = request;
        }

        private List<Object> state() {
            return List.of(status, Map.copyOf(headers), body);
        }
    }

    /** @param undo restores a request's body, since a server takes back whatever it has said */
    record Change(String name, Consumer<Answer> reply, UnaryOperator<String> undo) {
        Change undoneBy(String regex, String replacement) {
            return new Change(name, reply, body -> body.replaceAll(regex, replacement));
        }

        @Override
        public String toString() {
            return name;
        }
    }

    RewordingProxy(Simulator simulator, List<Change> changes) throws IOException {
        this.simulator = URI.create(simulator.url());
        this.changes = changes;
        unused.addAll(changes);
        server.createContext("/", this::pass);
        server.start();
    }

    URI url() {
        return URI.create("http://127.0.0.1:" + server.getAddress().getPort() + simulator.getPath());
    }

    /** The changes that have made no difference to any reply. */
    Set<Change> unused() {
        return unused;
    }

    private void pass(HttpExchange exchange) throws IOException {
        try (exchange) {
            Answer answer = ask(exchange);
            if (answer.headers.getOrDefault("Content-Type", "").equals("application/xml")) {
                for (Change change : changes) {
                    List<Object> before = answer.state();
                    change.reply().accept(answer);
                    if (!answer.state().equals(before)) {
                        unused.remove(change);
                    }
                }
            }
            answer.headers.forEach(exchange.getResponseHeaders()::set);
            exchange.sendResponseHeaders(answer.status, answer.body.isEmpty() ? -1 : answer.body.length());
            exchange.getResponseBody().write(answer.body.getBytes(ISO_8859_1));
        }
    }

    private Answer ask(HttpExchange exchange) throws IOException {
        String method = exchange.getRequestMethod();
        String body = new String(exchange.getRequestBody().readAllBytes(), ISO_8859_1);
        for (int i = changes.size() - 1; i >= 0 && body.startsWith("<?xml"); i--) {
            body = changes.get(i).undo().apply(body);
        }
        HttpURLConnection call = (HttpURLConnection)
                simulator.resolve(exchange.getRequestURI()).toURL().openConnection();
        call.setRequestMethod(method);
        call.setRequestProperty("Accept", "application/xml");
        if (method.matches("POST|PUT")) {
            call.setRequestProperty("Content-Type", "application/xml");
            call.setDoOutput(true);
            call.getOutputStream().write(body.getBytes(ISO_8859_1));
        }
        Answer answer = new Answer(method + " " + exchange.getRequestURI().getPath());
        answer.status = call.getResponseCode();
        Optional.ofNullable(call.getContentType()).ifPresent(type -> answer.headers.put("Content-Type", type));
        try (InputStream in = answer.status < 400 ? call.getInputStream() : call.getErrorStream()) {
            answer.body = in == null ? "" : new String(in.readAllBytes(), ISO_8859_1);
        }
        return answer;
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
