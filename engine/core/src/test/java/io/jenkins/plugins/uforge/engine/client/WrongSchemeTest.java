package io.jenkins.plugins.uforge.engine.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.lessThan;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.files.Background;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import io.jenkins.plugins.uforge.testkit.PrivateAuthority;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import javax.net.ssl.SSLContext;
import org.junit.Rule;
import org.junit.Test;

/** A URL whose scheme is missing, or does not suit its port, fails with the cause and the cure. */
public class WrongSchemeTest {
    private static final Route IMPATIENT = Route.DIRECT.withIdleLimit(Duration.ofMillis(300));

    @Rule
    public final Rig rig = new Rig();

    @Test
    public void aUrlWithoutASchemeIsToldToStartWithOne() {
        for (String url : List.of(
                "10.0.0.5:8080/ufws",
                "uforge.invalid:8080/ufws",
                "uforge.invalid/api",
                "[::1]:8080",
                "//uforge.invalid",
                "://uforge.invalid",
                "https:/uforge.invalid",
                "https:\\\\uforge.invalid",
                "\"https://uforge.invalid\"")) {
            assertThat(url, refusalOf(url), startsWith("The server URL needs http:// or https:// at its start."));
        }
    }

    @Test
    public void aWrongHostOrPortIsNotBlamedOnTheScheme() {
        assertThat(refusalOf("https://u_forge.invalid/api"), containsString("Illegal character in hostname"));
        assertThat(refusalOf("https://uforge.invalid:80a/api"), containsString("Illegal character in port"));
        assertThat(refusalOf("https://uforge.invalid:80800/api"), containsString("a port of at most 65535"));
    }

    @Test
    public void plainHttpToATlsPortThatHangsUpFailsSoon() throws Exception {
        SSLContext tls = PrivateAuthority.in(rig.newFolder().toPath()).serverTls();
        String url = rig.start(server -> server.tls(tls)).url().replace("https:", "http:");
        Instant start = rig.clock.instant();

        assertThat(failureAt(url), containsString("If that port expects TLS, start the URL with https://."));
        assertThat(Duration.between(start, rig.clock.instant()), lessThan(Duration.ofMinutes(1)));
    }

    @Test
    public void plainHttpToATlsPortThatExplainsItselfFailsAtOnce() throws Exception {
        // As nginx, Apache and Tomcat put it.
        for (String page : List.of(
                "<html><title>400 The plain HTTP request was sent to HTTPS port</title></html>",
                "<html><p>Reason: You're speaking plain HTTP to an SSL-enabled server port.</p></html>",
                "Bad Request\r\nThis combination of host and port requires TLS.\r\n")) {
            try (Stub front = new Stub(400, Map.of(), page)) {
                assertThat(failureAt(front.url()), containsString("start the URL with https://."));
                assertThat(front.seen, hasSize(1));
            }
        }
    }

    @Test
    public void httpsToAPlainPortIsNamedWhetherItAnswersHangsUpOrWaits() throws Exception {
        for (String answer : List.of("HTTP/1.1 400 Bad Request\r\nContent-Length: 0\r\n\r\n", "")) {
            try (ServerSocket port = answering(answer)) {
                assertThat(
                        failureAt("https://127.0.0.1:" + port.getLocalPort()),
                        allOf(containsString("TLS handshake"), containsString("start the URL with http://.")));
            }
        }
        try (ServerSocket silent = new ServerSocket(0, 0, InetAddress.getByName("127.0.0.1"))) {
            UForgeClient client = rig.newRun("job:shop", to("https://127.0.0.1:" + silent.getLocalPort(), IMPATIENT))
                    .client();

            assertThat(
                    assertThrows(UnavailableException.class, () -> client.get(client.user()))
                            .getMessage(),
                    allOf(containsString("TLS handshake"), containsString("start the URL with http://.")));
        }
    }

    @Test
    public void aTemplateFilesSourceGetsTheSameAdvice() throws Exception {
        assertThat(failureWithSource("files.invalid:8080/a.sh"), containsString("start it with https://."));
        try (Stub front = new Stub(400, Map.of(), "");
                ServerSocket hangsUp = answering("")) {
            String port = "://127.0.0.1:" + hangsUp.getLocalPort() + "/a.sh";

            assertThat(failureWithSource(front.url() + "/a.sh"), containsString("start the URL with https://."));
            assertThat(failureWithSource("http" + port), containsString("start the URL with https://."));
            assertThat(failureWithSource("https" + port), containsString("start the URL with http://."));
        }
    }

    private static String refusalOf(String url) {
        return assertThrows(UForgeException.class, () -> Connection.parseUrl(url))
                .getMessage();
    }

    private String failureAt(String url) throws IOException {
        return rig.newRun("job:shop", to(url, Route.DIRECT)).failure(Steps.create());
    }

    private Connection to(String url, Route route) {
        return new Connection(URI.create(url), rig.connection(route).auth(), "", route, false);
    }

    private String failureWithSource(String source) throws IOException {
        rig.file(
                "t.yml",
                "stack: {name: shop, version: 1, os: {name: CentOS, version: 7, arch: x86_64},"
                        + " config: [{name: a, frequency: firstboot, source: '" + source + "'}]}");
        return rig.newRun().failure(new BuildTemplateFile(Rig.given("file", "t.yml")));
    }

    /** A port that sends these bytes to each caller, whatever it is asked, and then hangs up. */
    private static ServerSocket answering(String answer) throws IOException {
        ServerSocket port = new ServerSocket(0, 0, InetAddress.getByName("127.0.0.1"));
        Background.start(() -> {
            while (true) {
                try (Socket caller = port.accept()) {
                    caller.getOutputStream().write(answer.getBytes(UTF_8));
                    caller.shutdownOutput();
                    caller.getInputStream().readAllBytes();
                } catch (SocketException e) {
                    if (port.isClosed()) {
                        return port;
                    }
                }
            }
        });
        return port;
    }
}
