package io.jenkins.plugins.uforge.engine.client;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.lessThan;
import static org.hamcrest.Matchers.lessThanOrEqualTo;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.StreamingDownload.Limit;
import io.jenkins.plugins.uforge.engine.files.Transfers;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Agent;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;

/** Whatever a server says, credentials go nowhere else and memory stays bounded. */
public class ForeignServerTest {
    @Rule
    public final Rig rig = new Rig();

    @Test
    public void aDownloadFollowsARedirectWithoutItsCredentials() throws Exception {
        rig.start(server -> server.quirks(Quirk.DOWNLOAD_TAKES_CREDENTIALS));
        String image = rig.newRun().id("imageId", Steps.generate(rig.template(), "compress", true));
        Connection key = rig.connection(Route.DIRECT);
        Connection password = new Connection(
                key.base(), new Auth.Password(Simulator.LOGIN, Simulator.PASSWORD), "", Route.DIRECT, false);
        try (Stub store = new Stub(http -> {
            http.sendResponseHeaders(200, 0);
            rig.server().writeImage(http.getResponseBody());
        })) {
            // As a web server's rewrite rule does, which appends the query.
            UForgeClient client = new UForgeClient(key);
            Resource file =
                    client.user("appliances", rig.server().templates().get(0).id(), "images", image, "downloads");
            rig.server()
                    .redirectDownloadsTo(store.url() + "/file?token=1&"
                            + client.address(file).uri().getRawQuery());
            rig.newRun().transfers().download(file, client.address(file), "file", "", false, Limit.NONE);
            rig.server().redirectDownloadsTo(store.url() + "/file");
            TestRun basic = rig.newRun("job:shop", password);
            basic.transfers().download(file, basic.client().address(file), "file", "", false, Limit.NONE);
            basic.run(Steps.download(image));
            assertEquals(List.of("/file?token=1 []", "/file []", "/file []"), store.seen);
        }
    }

    @Test
    public void onlyAnAgentFollowsARedirectAwayFromAServerThatIsNotListed() throws Exception {
        String image = rig.newRun().id("imageId", Steps.generate(rig.template(), "compress", true));
        Connection key = rig.connection(Route.DIRECT);
        try (Stub store = new Stub(http -> {
            http.sendResponseHeaders(200, 0);
            rig.server().writeImage(http.getResponseBody());
        })) {
            rig.server().redirectDownloadsTo(store.url() + "/file");
            TestRun relayed =
                    rig.newRun("job:shop", new Connection(key.base(), key.auth(), "", Route.DIRECT, true, false));
            relayed.workspace = new Agent(rig);
            assertThat(relayed.failure(Steps.download(image)), containsString("only for a listed server"));
            assertEquals(List.of(), store.seen);

            TestRun delegated =
                    rig.newRun("job:shop", new Connection(key.base(), key.auth(), "", Route.DIRECT, false, false));
            delegated.workspace = new Agent(rig);
            delegated.run(Steps.download(image));
            assertEquals(List.of("/file []"), store.seen);
        }
    }

    @Test
    public void readingAnArchiveBackFollowsNoSuchRedirectEither() throws Exception {
        rig.file("out/lib/a.txt", "text");
        String template = rig.template();
        rig.newRun().run(Steps.upload(template));
        Connection key = rig.connection(Route.DIRECT);
        try (Stub store = new Stub(200, Map.of(), "")) {
            rig.server().inject(Fault.reply(302, Map.of("Location", store.url() + "/file"), ""), "GET", ".*/bin/.*", 1);
            TestRun run =
                    rig.newRun("job:shop", new Connection(key.base(), key.auth(), "", Route.DIRECT, false, false));
            run.run(Steps.generate(template));
            assertThat(run.log, hasItem(containsString("only for a listed server")));
            assertEquals(List.of(), store.seen);
        }
    }

    @Test
    public void redirectsNeitherLoopNorLeaveHttps() throws Exception {
        try (Stub loop = new Stub(302, Map.of("Location", "/again"), "")) {
            Transfers downloads = new Transfers(loop.client(), rig.newRun().workspace(), progress -> {});
            assertThat(
                    assertThrows(
                                    UForgeException.class,
                                    () -> downloads.download(
                                            Resource.of("x"),
                                            loop.client().address(Resource.of("x")),
                                            "x",
                                            "",
                                            false,
                                            Limit.NONE))
                            .getMessage(),
                    containsString("more than 5 times"));
            assertThat(loop.seen, hasSize(6));
        }
        Address secure = new Address(URI.create("https://uforge.invalid/api/x"), "Basic x");
        for (String location : List.of("http://uforge.invalid/x", "file:///x", "ftp://uforge.invalid/x")) {
            assertThat(
                    assertThrows(UForgeException.class, () -> secure.redirectedTo(location))
                            .getMessage(),
                    containsString("insecure address"));
        }
    }

    @Test
    public void aCallFollowsNeitherARedirectNorAUriInAReply() throws Exception {
        try (Stub other = new Stub(200, Map.of(), "")) {
            rig.server().injectAt(Fault.reply(307, Map.of("Location", other.url() + "/login?signature=abc"), ""), 1);
            assertThat(
                    rig.refusal(Steps.create()),
                    containsString("is not a UForge API (it redirects to " + other.url() + "/login)."));

            String template = rig.template();
            UForgeClient client = rig.newRun().client();
            String xml = client.document(client.user("appliances", template), false);
            String foreign = xml.replace(">users/", ">" + other.url() + "/users/")
                    .replace(">distributions/", ">" + other.url() + "/distributions/");
            rig.server().inject(Fault.reply(200, Map.of(), foreign), "GET", ".*/appliances/" + template, 1000);
            assertEquals(
                    List.of("git"),
                    rig.newRun()
                            .run(Steps.packages(template, "packages", "git"))
                            .get("added"));
            assertThat(foreign, containsString("<osProfileUri>" + other.url()));
            assertEquals(List.of(), other.seen);
        }
    }

    @Test
    public void aHugeReplyIsRefusedWhetherOrNotItIsAnnounced() throws Exception {
        for (long announced : List.of(Reply.LARGEST + 1L, 0L)) {
            try (Stub endless = new Stub(http -> {
                http.sendResponseHeaders(200, announced);
                byte[] block = new byte[1 << 20];
                while (true) {
                    http.getResponseBody().write(block);
                }
            })) {
                assertThat(
                        assertThrows(UForgeException.class, () -> endless.client()
                                        .get(Resource.of("status")))
                                .getMessage(),
                        containsString("larger than 64.0 MiB"));
            }
        }
    }

    @Test
    public void endlessPagesAreRefusedBeforeTheyFillTheHeap() throws Exception {
        UForgeClient client = rig.newRun().client();
        Element usual = client.get(client.user("appliances", rig.template()));
        // Some 80,000 usual templates fill a heap of 256 MiB, and so do 256 of these.
        Element wordy = usual.with("description", "x".repeat(1 << 20));
        Map.of(usual, 40_000, wordy, 128).forEach((template, most) -> {
            AtomicInteger served = new AtomicInteger();
            Pages.Fetcher endless = page -> {
                assertThat(served.incrementAndGet(), lessThan(most));
                return Element.create().with("appliance", template.with("uri", "users/guest/appliances/" + served));
            };
            assertThat(
                    assertThrows(
                                    UForgeException.class,
                                    () -> Pages.read(client.user("appliances"), "appliance", endless, items -> false))
                            .getMessage(),
                    startsWith("The list users/guest/appliances is too long"));
        });
    }

    @Test
    public void aDownloadStopsAtTheImagesSizeWhateverLengthIsAnnounced() throws Exception {
        String image = rig.newRun().id("imageId", Steps.generate(rig.template(), "compress", true));
        long size = rig.server().imageContent().size();
        for (long announced : List.of(0L, 64L << 20, 1L << 40)) {
            try (Stub endless = new Stub(http -> {
                http.sendResponseHeaders(200, announced);
                for (int block = 0; block < 64; block++) {
                    http.getResponseBody().write(new byte[1 << 20]);
                }
            })) {
                rig.server().redirectDownloadsTo(endless.url() + "/file");
                TestRun run = rig.newRun();
                Operation download = Steps.download(image, "path", "image");
                download.tick(run);
                assertThat(rig.workspace().resolve("image.uforge-part").toFile().length(), lessThanOrEqualTo(size));
                assertThat(run.failure(download), containsString("sent more than the 262144 bytes"));
                assertEquals(List.of(), rig.files());
            }
        }
    }

    @Test
    public void aServersWordsAreOneBoundedLine() {
        String quoted = rig.newRun().client().quote("Failed\r\n[Pipeline] forged\u001b[2J" + "x".repeat(5000));
        assertThat(quoted, startsWith("Failed [Pipeline] forged [2Jx"));
        assertEquals(2003, quoted.length());
    }

    @Test
    public void aUrlIsCheckedWithoutBeingQuoted() throws Exception {
        assertEquals(URI.create("https://uforge.invalid/ufws"), Connection.parseUrl(" https://uforge.invalid/ufws// "));
        for (String url : List.of(
                "uforge.invalid/hunter2",
                "ftp://hunter2",
                "https://me:hunter2@uforge.invalid",
                "https://uforge.invalid/?hunter2",
                "https://hunter2 x")) {
            assertThat(
                    assertThrows(UForgeException.class, () -> Connection.parseUrl(url))
                            .getMessage(),
                    allOf(startsWith("The server URL"), not(containsString("hunter2"))));
        }
        assertEquals(
                List.of(true, true, false, false),
                Stream.of(
                                "http://uforge.invalid",
                                "http://127.0.0.1.invalid",
                                "http://localhost:8080",
                                "https://uforge.invalid")
                        .map(url -> Connection.plainHttpWarning(URI.create(url)).isPresent())
                        .toList());
    }
}
