package io.jenkins.plugins.uforge.simulator.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpsExchange;
import io.jenkins.plugins.uforge.simulator.Exchange;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.contract.ContractAudit;
import io.jenkins.plugins.uforge.simulator.http.ApiRequest;
import io.jenkins.plugins.uforge.simulator.http.Payload;
import io.jenkins.plugins.uforge.simulator.http.Reply;
import io.jenkins.plugins.uforge.simulator.http.RequestUri;
import io.jenkins.plugins.uforge.simulator.http.Route;
import io.jenkins.plugins.uforge.simulator.routes.RestApi;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;

/** Carries each request past the log, the hooks and the faults to the API, and its reply back. */
public final class ExchangeHandler implements HttpHandler {
    private static final int MAX_XML_BYTES = 16 << 20;
    private static final System.Logger LOGGER = System.getLogger(ExchangeHandler.class.getName());

    private final RestApi api;
    private final Duration latency;
    private final RequestLog log;
    private final FaultInjector faults;
    private final ContractAudit audit;

    public ExchangeHandler(RestApi api, Duration latency, RequestLog log, FaultInjector faults, ContractAudit audit) {
        this.api = api;
        this.latency = latency;
        this.log = log;
        this.faults = faults;
        this.audit = audit;
    }

    @Override
    public void handle(HttpExchange http) throws IOException {
        try {
            serve(http);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw hangUp();
        } catch (RuntimeException e) {
            // The JDK's server would only close the connection, and a client's retry would then hide the bug.
            LOGGER.log(System.Logger.Level.ERROR, "The simulator or a hook failed", e);
            audit.crashed(e);
            send(http, Reply.html(500, "Internal Server Error"), false);
        }
    }

    private void serve(HttpExchange http) throws IOException, InterruptedException {
        RequestUri target = RequestUri.of(http.getRequestURI());
        Route route = api.route(http.getRequestMethod(), target);
        ApiRequest sent = read(http, target, route);
        Exchange exchange = sent.toExchange();
        ApiRequest request = api.withoutRewording(sent);
        FaultInjector.Firing firing = faults.next(exchange);
        Fault.Effect effect = firing.fault().effect();
        long number = log.arrived(exchange);
        audit.request(request);
        log.before().accept(exchange);
        TimeUnit.NANOSECONDS.sleep(latency.toNanos());
        stallIf(effect == Fault.Effect.STALL, firing);

        Reply reply = answer(route, request, firing.fault());
        // Left unread, the rest of a refused upload would reset the connection before the client saw why.
        request.stream().transferTo(OutputStream.nullOutputStream());
        Exchange answered = exchange.answered(reply.status());
        log.answered(number, answered);
        audit.reply(request, reply);
        log.after().accept(answered);
        stallIf(effect == Fault.Effect.STALL_AFTER, firing);
        if (effect == Fault.Effect.LOSE_REPLY) {
            throw hangUp();
        }
        send(http, reply, effect == Fault.Effect.TRUNCATE);
    }

    private Reply answer(Route route, ApiRequest request, Fault fault) throws IOException {
        if (fault.effect() == Fault.Effect.IGNORE_WRITE && !request.method().equals("GET")) {
            return acknowledgeOnly(request);
        }
        return fault.page().isPresent() ? Reply.of(fault.page().get()) : api.answer(route, request);
    }

    private static Reply acknowledgeOnly(ApiRequest request) {
        if (request.method().equals("DELETE")) {
            return Reply.empty(204);
        }
        return Reply.raw(
                request.method().equals("POST") ? 201 : 200,
                Map.of("Content-Type", "application/xml"),
                Payload.of(request.body()));
    }

    private static ApiRequest read(HttpExchange http, RequestUri target, Route route) throws IOException {
        Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        http.getRequestHeaders().forEach((name, values) -> headers.put(name, String.join(", ", values)));
        InputStream stream = http.getRequestBody();
        return new ApiRequest(
                http.getRequestMethod(),
                (http instanceof HttpsExchange ? "https://" : "http://")
                        + headers.getOrDefault("Host", "127.0.0.1")
                        + RequestUri.BASE,
                target,
                Collections.unmodifiableMap(headers),
                route.path().variables(target.segments()),
                route.upload() ? "" : new String(stream.readNBytes(MAX_XML_BYTES), UTF_8),
                stream);
    }

    private static void stallIf(boolean due, FaultInjector.Firing firing) throws IOException, InterruptedException {
        if (due) {
            firing.cleared().await();
            throw hangUp();
        }
    }

    private static void send(HttpExchange http, Reply reply, boolean truncate) throws IOException {
        long length =
                http.getRequestMethod().equals("HEAD") ? 0 : reply.payload().length();
        if (truncate && length == 0) {
            throw hangUp();
        }
        reply.headers().forEach(http.getResponseHeaders()::set);
        http.sendResponseHeaders(reply.status(), length == 0 ? -1 : length);
        if (length > 0) {
            reply.payload().write(http.getResponseBody(), truncate ? length / 2 : length);
            http.getResponseBody().flush();
        }
        if (truncate) {
            throw hangUp();
        }
        http.close();
    }

    /** Throwing from a handler is the only way to make the JDK's server close a connection unanswered. */
    private static IOException hangUp() {
        return new IOException("The simulator hangs up");
    }
}
