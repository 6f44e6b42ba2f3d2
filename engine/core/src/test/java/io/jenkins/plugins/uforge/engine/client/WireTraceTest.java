package io.jenkins.plugins.uforge.engine.client;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.rig.Agent;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.testkit.ForwardProxy;
import java.net.URI;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.regex.Pattern;
import org.junit.After;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

/** The trace tells what passed, and can be attached to a bug report. */
public class WireTraceTest {
    private static final String OWN_SECRET = "my <p@ss>/w0rd&";
    private static final String KEY_FILE = "{\"private_key\": \"MIIEvQIBADANBg\"}";

    @Rule
    public final Rig rig = new Rig();

    private final List<String> lines = new CopyOnWriteArrayList<>();
    private final Handler handler = new Handler() {
        @Override
        public void publish(LogRecord record) {
            lines.add(record.getMessage());
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    };

    @Before
    public void listen() {
        WireTrace.LOGGER.setLevel(Level.FINE);
        WireTrace.LOGGER.addHandler(handler);
    }

    @After
    public void stopListening() {
        WireTrace.LOGGER.setLevel(null);
        WireTrace.LOGGER.removeHandler(handler);
    }

    @Test
    public void everyExchangeIsThereAndNoSecret() throws Exception {
        rig.start(server -> server.quirks(Quirk.ERROR_ECHOES_SIGNATURE).jobDuration(Duration.ZERO));
        rig.file("out/a", "the file's content");
        TestRun onAgent = rig.newRun();
        onAgent.workspace = new Agent(rig);
        useEverySecret(onAgent);
        assertEquals(
                rig.server().requests().size(),
                lines.stream().filter(line -> line.matches("#\\d+ > .*")).count());
        try (ForwardProxy proxy = new ForwardProxy(rig.server())) {
            Route route = new Route("", proxy.with(ForwardProxy.PASSWORD, "elsewhere"), Route.IDLE_LIMIT);
            useEverySecret(rig.newRun(
                    "job:shop",
                    new Connection(
                            URI.create(rig.server().url()),
                            new Auth.Password(Simulator.LOGIN, Simulator.PASSWORD),
                            "",
                            route,
                            false)));
        }
        assertThat(
                trace(),
                stringContainsInOrder(
                        "<password>****</password>",
                        "/bin/",
                        "(a file, streamed by an agent)",
                        "?downloadId=****",
                        "<keystoneProject>web<",
                        "< 404 after",
                        "(a file, streamed by this process)"));
        assertHoldsNone(
                OWN_SECRET,
                "w0rd",
                "MIIEvQ",
                base64(KEY_FILE),
                "file's content",
                ForwardProxy.PASSWORD,
                Simulator.PUBLIC_KEY,
                Simulator.SECRET_KEY,
                Simulator.PASSWORD,
                base64(Simulator.LOGIN + ":" + Simulator.PASSWORD),
                Simulator.CLOUD_SECRET,
                Simulator.DOWNLOAD_KEY_PREFIX);
        assertFalse(Pattern.compile("signature=[^*]").matcher(trace()).find());
    }

    @Test
    public void neitherASignedRedirectNorAPageNorAnUnknownSecretFieldIsShown() throws Exception {
        String image = rig.newRun().id("imageId", Steps.generate(rig.template(), "compress", true));
        try (Stub store = new Stub(403, Map.of(), "<Error>hunter2</Error>")) {
            rig.server().redirectDownloadsTo(store.url() + "/hunter2?X-Amz-Signature=hunter2");
            assertThat(rig.newRun().failure(Steps.download(image)), not(containsString("hunter2")));
            assertThat(trace(), containsString("Following a 302 to " + store.url() + "\n"));
        }
        rig.server()
                .injectAt(
                        Fault.reply(
                                200,
                                Map.of(),
                                "<u:user xmlns:u='http://www.usharesoft.com/uforge'><sessionToken><![CDATA[hunter2]]></sessionToken>"
                                        + "<mirror>https://me:hunter2@x.invalid/?sig=hunter2</mirror><name>a\nb</name></u:user>"),
                        1);
        rig.newRun().client().get(Resource.of("status"));
        assertThat(trace(), containsString("<name>a&#10;b</name>"));
        assertHoldsNone("hunter2");
    }

    private void useEverySecret(TestRun run) throws Exception {
        run.credential = new Credential("ci", OWN_SECRET, "");
        String template = run.id("templateId", Steps.create("version", run.run()));
        run.run(Steps.account("settings", "login=" + run.run(), "overwrite", true));
        run.run(Steps.upload(template, "name", "app" + run.run()));
        String image = run.id("imageId", Steps.generate(template, "compress", true));
        run.run(Steps.download(image));
        run.run(Steps.publish(image));
        run.credential = new Credential("", KEY_FILE, "key.json");
        run.run(Steps.account("name", "google", "platform", "Google Compute Engine"));
        run.failure(Steps.generate("999"));
    }

    private void assertHoldsNone(String... secrets) {
        for (String secret : secrets) {
            assertEquals(
                    List.of(),
                    lines.stream().filter(line -> line.contains(secret)).toList());
        }
    }

    private String trace() {
        return String.join("\n", lines);
    }

    private static String base64(String text) {
        return Base64.getEncoder().encodeToString(text.getBytes(UTF_8));
    }
}
