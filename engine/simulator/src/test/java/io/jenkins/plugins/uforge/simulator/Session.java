package io.jenkins.plugins.uforge.simulator;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.simulator.xml.Xml;
import io.jenkins.plugins.uforge.simulator.xml.XmlReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;

/** A simulator on a manual clock with a bare HTTP client. Closing it fails if a reply broke the contract. */
final class Session implements AutoCloseable {
    static final String USER = "users/guest";
    static final Instant START = Instant.parse("2020-01-01T00:00:00Z");

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final AtomicReference<Instant> now = new AtomicReference<>(START);
    private final Simulator simulator;

    Session(Quirk... quirks) {
        simulator = Simulator.builder()
                .clock(now::get)
                .checkContract()
                .quirks(quirks)
                .start();
    }

    Simulator simulator() {
        return simulator;
    }

    void advance(Duration time) {
        now.updateAndGet(instant -> instant.plus(time));
    }

    /** A request without credentials. */
    HttpRequest.Builder anonymous(String path) {
        return HttpRequest.newBuilder(URI.create(simulator.url() + "/" + path)).timeout(Duration.ofSeconds(30));
    }

    HttpRequest.Builder request(String method, String path, byte[] body) {
        String credentials = Base64.getEncoder().encodeToString(("guest:" + Simulator.PASSWORD).getBytes(UTF_8));
        return anonymous(path)
                .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
                .header("Authorization", "Basic " + credentials)
                .header("Content-Type", "application/xml");
    }

    HttpRequest.Builder request(String method, String path, String body) {
        return request(method, path, body.getBytes(UTF_8));
    }

    static HttpResponse<String> send(HttpRequest.Builder request) {
        try {
            return HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(e);
        }
    }

    int status(String method, String path, String body) {
        return send(request(method, path, body)).statusCode();
    }

    /** The entity of a request that must succeed. */
    static Xml entity(HttpRequest.Builder request) {
        HttpResponse<String> response = send(request);
        assertEquals(response.body(), 2, response.statusCode() / 100);
        return XmlReader.read(response.body());
    }

    Xml get(String path) {
        return entity(request("GET", path, ""));
    }

    Xml post(String path, String body) {
        return entity(request("POST", path, body));
    }

    Xml put(String path, String body) {
        return entity(request("PUT", path, body));
    }

    /** Creates a CentOS template with the Minimal profile, and gives its URI. */
    String template(String name) {
        String uri = post(USER + "/appliances", Bodies.template(name, 1)).require("uri");
        post(uri + "/osprofile", Bodies.MINIMAL);
        return uri;
    }

    String generate(String template, String format) {
        return post(template + "/images", Bodies.image(format)).require("uri");
    }

    TemplateView onlyTemplate() {
        assertEquals(1, simulator.templates().size());
        return simulator.templates().get(0);
    }

    @Override
    public void close() {
        simulator.close();
        // Tests send bad requests on purpose.
        assertEquals(
                List.of(),
                simulator.violations().stream()
                        .filter(text -> !text.startsWith("Request"))
                        .toList());
    }
}
