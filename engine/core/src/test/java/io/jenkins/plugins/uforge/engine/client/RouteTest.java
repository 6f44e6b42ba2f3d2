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

import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Agent;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.SimulatorBuilder;
import java.net.URI;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.UnaryOperator;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.junit.BeforeClass;
import org.junit.ClassRule;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** TLS and proxies, for calls and transfers alike. */
public class RouteTest {
    private static final String STORE_PASSWORD = "only-for-this-test";

    @ClassRule
    public static final TemporaryFolder KEYS = new TemporaryFolder();

    private static SSLContext serverTls;
    private static String caCertificate;

    @Rule
    public final Rig rig = new Rig();

    @BeforeClass
    public static void makeAPrivateAuthority() throws Exception {
        keytool("-alias ca -dname CN=ca -ext bc:c");
        keytool("-alias server -dname CN=server -ext san=ip:127.0.0.1 -signer ca");
        KeyStore store =
                KeyStore.getInstance(KEYS.getRoot().toPath().resolve("keys").toFile(), STORE_PASSWORD.toCharArray());
        caCertificate = "  -----BEGIN CERTIFICATE-----\r\n  "
                + Base64.getMimeEncoder()
                        .encodeToString(store.getCertificate("ca").getEncoded())
                + "\r\n  -----END CERTIFICATE-----\r\n";
        store.deleteEntry("ca");
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(store, STORE_PASSWORD.toCharArray());
        serverTls = SSLContext.getInstance("TLS");
        serverTls.init(keys.getKeyManagers(), null, null);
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
                    matchesPattern("The TLS certificate of https://\\S+ is not trusted: .*"));
        }
        assertEquals(List.of(), rig.server().requests());
        assertThat(
                rig.newRun("job:shop", rig.connection(new Route("junk", null, Route.IDLE_LIMIT)))
                        .failure(Steps.create()),
                startsWith("The CA certificate cannot be read."));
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

    private static void keytool(String arguments) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString()));
        command.addAll(List.of(
                ("-genkeypair -keyalg EC -keystore keys -storepass " + STORE_PASSWORD + " " + arguments).split(" ")));
        Process process = new ProcessBuilder(command)
                .directory(KEYS.getRoot())
                .redirectErrorStream(true)
                .start();
        assertEquals(new String(process.getInputStream().readAllBytes(), UTF_8), 0, process.waitFor());
    }
}
