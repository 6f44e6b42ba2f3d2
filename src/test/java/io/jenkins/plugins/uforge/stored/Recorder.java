package io.jenkins.plugins.uforge.stored;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Snapshots;
import io.jenkins.plugins.uforge.stored.Recording.End;
import io.jenkins.plugins.uforge.stored.Recording.Event;
import io.jenkins.plugins.uforge.stored.Recording.Snapshot;
import io.jenkins.plugins.uforge.stored.Recording.Step;
import io.jenkins.plugins.uforge.stored.Recording.Write;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * Makes a {@link Recording} with today's engine, for a release to leave behind. The arguments are a file with the job's
 * {@code step}, {@code buildEnd} and {@code update} events, which may be an earlier recording, and the file to write.
 */
public final class Recorder {
    private final List<Event> events = new CopyOnWriteArrayList<>();
    private final RecordedServer server;

    private Recorder(RecordedServer server) {
        this.server = server;
    }

    public static void main(String[] arguments) throws Exception {
        // The simulator comes first, since it turns off a delay of 40 ms that the JDK's first server would fix for all.
        RecordedServer server = new RecordedServer();
        HttpServer relay = HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
        try (server) {
            Recorder recorder = new Recorder(server);
            relay.createContext("/", recorder::relay);
            relay.start();
            JobSession session = new JobSession(
                    "http://127.0.0.1:" + relay.getAddress().getPort() + "/api",
                    server.clock,
                    Files.createTempDirectory("recording"),
                    recorder.events::add);
            for (Event event : Recording.read(Path.of(arguments[0])).events()) {
                if (event instanceof Step step) {
                    recorder.record(step, session);
                } else if (event instanceof Recording.BuildEnd end) {
                    session.buildSucceeded(end.build());
                    recorder.events.add(event);
                } else if (event instanceof Recording.Update) {
                    recorder.events.add(event);
                    server.replay(event);
                }
            }
            new Recording(Path.of(arguments[1]), recorder.events).write();
        } finally {
            relay.stop(0);
        }
    }

    private void record(Step step, JobSession session) throws IOException, InterruptedException {
        session.begin(step);
        events.add(step);
        Operation operation = session.newOperation();
        for (Next next = Next.SAVE; !next.done(); next = operation.tick(session)) {
            if (next.save()) {
                byte[] bytes = Boolean.TRUE.equals(step.unstored()) ? null : Snapshots.of(operation);
                events.add(new Snapshot(server.second(), operation.status(), bytes));
            }
            // In whole seconds, as the events are dated.
            server.clock.elapse(Duration.ofSeconds(next.delay().plusMillis(999).toSeconds()));
        }
        events.add(new End(operation.result(), operation.variables()));
        session.variables().putAll(operation.variables());
    }

    /** The simulator's own log of requests lacks the bodies of uploads. */
    private void relay(HttpExchange exchange) throws IOException {
        String method = exchange.getRequestMethod();
        String uri = exchange.getRequestURI().toString().substring("/api".length());
        String type = exchange.getRequestHeaders().getFirst("Content-Type");
        byte[] body = exchange.getRequestBody().readAllBytes();
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(server.simulator.url() + uri))
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body));
        for (String header : List.of("Content-Type", "Accept")) {
            exchange.getRequestHeaders()
                    .getOrDefault(header, List.of())
                    .forEach(value -> request.header(header, value));
        }
        HttpResponse<byte[]> reply = RecordedServer.HTTP
                .sendAsync(request.build(), HttpResponse.BodyHandlers.ofByteArray())
                .join();
        if (!method.equals("GET")) {
            boolean text = body.length == 0 || new String(body, UTF_8).startsWith("<?xml");
            events.add(new Write(
                    server.second(),
                    method,
                    uri.replaceFirst("[?&]apiKey=.*", ""),
                    type,
                    text ? new String(body, UTF_8) : null,
                    text ? null : body,
                    reply.statusCode()));
        }
        exchange.getResponseHeaders().putAll(reply.headers().map());
        exchange.getResponseHeaders().remove("Transfer-Encoding");
        exchange.sendResponseHeaders(reply.statusCode(), reply.body().length == 0 ? -1 : reply.body().length);
        exchange.getResponseBody().write(reply.body());
        exchange.close();
    }
}
