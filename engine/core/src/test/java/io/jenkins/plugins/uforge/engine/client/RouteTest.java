package io.jenkins.plugins.uforge.engine.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Agent;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Exchange;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.SimulatorBuilder;
import io.jenkins.plugins.uforge.testkit.ForwardProxy;
import io.jenkins.plugins.uforge.testkit.PrivateAuthority;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javax.net.ssl.SSLContext;
import org.apache.http.client.methods.CloseableHttpResponse;
import org.apache.http.client.methods.HttpGet;
import org.apache.http.client.protocol.HttpClientContext;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** TLS and proxies, for calls and transfers alike. */
public class RouteTest {

    @ClassRule
    public static final TemporaryFolder KEYS = new TemporaryFolder();

    private static SSLContext serverTls;
    private static String caCertificate;

    @Rule
    public final Rig rig = new Rig();

    @BeforeClass
    public static void makeAPrivateAuthority() throws Exception {
        PrivateAuthority authority = PrivateAuthority.in(KEYS.getRoot().toPath());
        // As it arrives when it is pasted into a form.
        caCertificate = authority.pem().indent(2).replace("\n", "\r\n");
        serverTls = authority.serverTls();
    }

    @Test
    public void aPrivateAuthorityIsTrustedOnlyWhereItIsGivenAndOnlyForTheRightHost() throws Exception {
        rig.start(server -> server.tls(serverTls));
        Connection trusting = rig.connection(new Route(caCertificate, null, Route.IDLE_LIMIT));
        transferBothWays(rig.newRun("job:shop", trusting));
        rig.server().clearRequests();

        Connection otherName = new Connection(
                URI.create(rig.server().url().replace("127.0.0.1", "localhost")),
                trusting.auth(),
                "",
                trusting.route(),
                false);
        for (Connection connection : List.of(rig.connection(Route.DIRECT), otherName)) {
            assertThat(
                    rig.newRun("job:shop", connection).failure(Steps.create()),
                    matchesPattern("The TLS certificate of https://\\S+ is not trusted: .* to the server's settings."));
        }
        assertEquals(List.of(), rig.server().requests());
        assertThat(
                rig.newRun("job:shop", rig.connection(new Route("junk", null, Route.IDLE_LIMIT)))
                        .failure(Steps.create()),
                startsWith("The CA certificate cannot be read."));
    }

    @Test
    public void theFirstReplyOverTlsIsNotHeldToTheConnectTimeout() throws Exception {
        rig.start(server -> server.tls(serverTls));
        Route route = new Route(caCertificate, null, Route.IDLE_LIMIT);
        Address address = new Address(URI.create(rig.server().url() + "/status"), "");
        HttpClientContext context = Http.context(route, address);
        try (CloseableHttpResponse response = Http.pool(caCertificate).execute(new HttpGet(address.uri()), context)) {
            assertEquals(
                    List.of(200, 0),
                    List.of(
                            response.getStatusLine().getStatusCode(),
                            context.getConnection().getSocketTimeout()));
        }
    }

    @Test
    public void aStallOverTlsIsEndedAndTheRequestRepeated() throws Exception {
        for (Fault stall : List.of(Fault.STALL, Fault.STALL_AFTER)) {
            rig.start(server -> server.tls(serverTls));
            List<String> stalled =
                    new CopyOnWriteArrayList<>(List.of("GET .*/distros", "POST .*/bin/.*", "GET .*/downloads.*"));
            stalled.forEach(call -> rig.server().inject(stall, call.split(" ")[0], call.split(" ")[1], 1));
            Consumer<Exchange> expire = request -> {
                if (stalled.removeIf(call -> request.matches(call.split(" ")[0], call.split(" ")[1]))) {
                    Stalls.skip(Route.IDLE_LIMIT);
                }
            };
            if (stall == Fault.STALL) {
                rig.server().beforeRequest(expire);
            } else {
                rig.server().afterRequest(expire);
            }
            transferBothWays(through(null));
            assertEquals(3, rig.server().faultsFired());
        }
    }

    @Test
    public void anUploadOverTlsThatTheServerStopsReadingIsEnded() throws Exception {
        rig.start(server -> server.tls(serverTls)).inject(Fault.STALL, "POST", ".*", 1);
        Route route = new Route(caCertificate, null, Duration.ofMillis(500));
        Streaming.Sender endless = request -> {
            while (true) {
                request.write(new byte[1 << 16]);
            }
        };
        UForgeClient client = through(null).client();
        Address address = client.address(client.user("mysoftware", "1", "artifacts", "1", "bin", "a"));
        assertThat(
                assertThrows(UnavailableException.class, () -> Streaming.upload(route, address, 1L << 40, endless))
                        .getMessage(),
                startsWith("Nothing moved"));
    }

    @Test
    public void everyRequestPassesAProxyWhosePasswordNoAgentLearns() throws Exception {
        try (ForwardProxy proxy = new ForwardProxy(rig.server())) {
            TestRun run = through(proxy.with(ForwardProxy.PASSWORD, "elsewhere"));
            Agent agent = new Agent(rig);
            run.workspace = agent;
            transferBothWays(run);
            assertThat(proxy.passed, hasSize(rig.server().requests().size()));
            assertThat(agent.received.toString(UTF_8), not(containsString(ForwardProxy.PASSWORD)));
        }
    }

    @Test
    public void httpsIsTunnelled() throws Exception {
        try (ForwardProxy proxy = new ForwardProxy(rig.start(server -> server.tls(serverTls)))) {
            transferBothWays(through(proxy.with(ForwardProxy.PASSWORD, "elsewhere")));
            assertThat(proxy.passed, hasItem(startsWith("CONNECT 127.0.0.1:")));
            assertThat(
                    rig.server().requests().stream()
                            .map(it -> it.header("Proxy-Authorization"))
                            .toList(),
                    everyItem(matchesPattern("")));
        }
    }

    @Test
    public void aWrongPasswordIsNamedUnlessTheHostIsExempt() throws Exception {
        for (UnaryOperator<SimulatorBuilder> scheme :
                List.<UnaryOperator<SimulatorBuilder>>of(server -> server, server -> server.tls(serverTls))) {
            try (ForwardProxy proxy = new ForwardProxy(rig.start(scheme))) {
                assertThat(
                        through(proxy.with("wrong", "elsewhere")).failure(Steps.create()),
                        startsWith("The proxy refused the request (HTTP 407"));
                transferBothWays(through(proxy.with("wrong", "127\\..*")));
                assertEquals(List.of(), proxy.passed);
            }
        }
    }

    @Test
    public void anAgentThatCannotConnectIsToldOfTransferVia() throws Exception {
        String template = rig.template();
        rig.file("out/a", "a");
        TestRun run = rig.newRun();
        Agent agent = new Agent(rig);
        run.workspace = agent;
        Operation upload = Steps.upload(template);
        run.tickUntil(upload, () -> !rig.server().software().isEmpty());
        agent.failure = new UnavailableException(UnavailableException.Kind.UNREACHABLE, "Cannot connect.");
        assertThat(
                run.failure(upload),
                stringContainsInOrder("The agent cannot reach UForge", "Set transferVia to 'controller'"));
    }

    private TestRun through(Route.Proxy proxy) {
        return rig.newRun("job:shop", rig.connection(new Route(caCertificate, proxy, Route.IDLE_LIMIT)));
    }

    private void transferBothWays(TestRun run) throws Exception {
        rig.server().jobDuration(Duration.ZERO);
        rig.file("out/a", "x".repeat(1 << 20));
        String template = run.id("templateId", Steps.create());
        run.run(Steps.upload(template));
        String sha256 = run.id("sha256", Steps.download(run.id("imageId", Steps.generate(template, "compress", true))));
        assertEquals(
                List.of(1L << 20, rig.server().imageContent().sha256()),
                List.of(rig.server().uploadedBytes(), sha256));
    }
}
