package io.jenkins.plugins.uforge.engine.workflow.image;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.client.Auth;
import io.jenkins.plugins.uforge.engine.client.Connection;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.files.Workspace;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Locks;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.rig.Agent;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Exchange;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Proxy;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.Rule;
import org.junit.Test;

public class DownloadImageTest {
    @Rule
    public final Rig rig = new Rig();

    @Test
    public void writesTheImageUnderTheServersNameOrTheGivenOne() throws Exception {
        String image = generate();
        String sha256 = rig.server().imageContent().sha256();
        assertEquals(
                Map.of("path", "shop_1.0_vbox.tar.gz", "size", 262_144L, "sha256", sha256),
                rig.newRun().run(Steps.download(image)));
        assertEquals("a/b/shop_1.0_vbox.tar.gz", rig.newRun().id("path", Steps.download(image, "path", "a/b/")));
        assertEquals(
                sha256,
                HexFormat.of()
                        .formatHex(MessageDigest.getInstance("SHA-256")
                                .digest(Files.readAllBytes(rig.workspace().resolve("a/b/shop_1.0_vbox.tar.gz")))));
        assertEquals(List.of("a", "shop_1.0_vbox.tar.gz"), rig.files());
    }

    @Test
    public void theNameHasTheVersionThatTheJobAskedFor() throws Exception {
        for (String version : List.of("1.0", "2-b0123456789ab")) {
            for (int build = 0; build < 2; build++) {
                TestRun run = rig.newRun();
                String template = run.id("templateId", Steps.create("version", version));
                Map<String, Object> result = run.run(Steps.generate(template, "format", "VirtualBox"));
                String image = (String) result.get("imageId");

                assertEquals("shop_" + version + "_vbox.tar.gz", result.get("fileName"));
                assertEquals("shop_" + version + "_vbox.tar.gz", rig.newRun().id("path", Steps.download(image)));
                assertEquals("a/shop_" + version + "_vbox.tar.gz", run.id("path", Steps.download(image, "path", "a/")));
            }
        }
    }

    @Test
    public void aDamagedDownloadLeavesTheOldFileAndNothingElse() throws Exception {
        for (Quirk checksums : List.of(Quirk.CONCRETE_ROOTS, Quirk.MD5_ONLY)) {
            rig.start(server -> server.quirks(checksums)).corruptNextDownload();
            Path old = rig.file("image.tgz", "old");
            assertThat(
                    rig.newRun().failure(Steps.download(generate(), "path", "image.tgz")),
                    containsString("is damaged: its " + (checksums == Quirk.MD5_ONLY ? "MD5" : "SHA-256")));
            assertEquals("old", Files.readString(old));
            assertEquals(List.of("image.tgz"), rig.files());
        }
    }

    @Test
    public void aPageInPlaceOfTheImageIsNotKept() throws Exception {
        rig.server().inject(Fault.reply(200, Map.of(), "Sign in"), "GET", ".*/downloads.*", 3);
        assertThat(rig.newRun().failure(Steps.download(generate())), containsString("its length is 7, not 262144"));
        assertEquals(List.of(), rig.files());
    }

    @Test
    public void aPageIsToldFromAnImageWithoutAnyChecksum() throws Exception {
        rig.start(server -> server.quirks(Quirk.NO_CHECKSUMS))
                .inject(Fault.MAINTENANCE_PAGE, "GET", ".*/downloads.*", 5);
        assertEquals(rig.server().imageContent().sha256(), rig.newRun().id("sha256", Steps.download(generate())));
    }

    @Test
    public void eachAttemptUsesAFreshKeyAndNoCredentials() throws Exception {
        rig.server().inject(Fault.TRUNCATED, "GET", ".*/downloads.*", 1);
        rig.newRun().run(Steps.download(generate()));
        List<Exchange> attempts = rig.server().requests().stream()
                .filter(it -> it.matches("GET", ".*/downloads/shop_1.0_vbox.tar.gz"))
                .toList();
        assertEquals(
                2,
                attempts.stream()
                        .map(it -> it.parameter("downloadId"))
                        .distinct()
                        .count());
        assertEquals(
                List.of(true, true),
                attempts.stream().map(it -> it.parameter("signature").isEmpty()).toList());
    }

    @Test
    public void credentialsServeWhereThereIsNoKeyAndARefusedKeyIsTriedAgain() throws Exception {
        rig.start(server -> server.quirks(Quirk.DOWNLOAD_TAKES_CREDENTIALS));
        String image = generate();
        reword(image, xml -> xml.replaceAll("<download(Key|Uri)>.*?</download\\1>", ""));
        assertEquals(262_144L, rig.newRun().run(Steps.download(image)).get("size"));
        rig.server().inject(Fault.reply(401, Map.of(), ""), "GET", ".*/downloads.*", 1);
        assertEquals(262_144L, rig.newRun().run(Steps.download(image)).get("size"));

        rig.server().inject(Fault.reply(401, Map.of(), ""), "GET", ".*/downloads.*", 1000);
        assertThat(
                rig.newRun().failure(Steps.download(image)),
                startsWith("UForge refused the download of image " + image + ", with its download key"));
    }

    @Test
    public void aRightChecksumInAnySpellingOutweighsAWrongLength() throws Exception {
        String image = generate();
        String sha256 = rig.server().imageContent().sha256();
        for (String spelling : List.of(
                "SHA256:" + sha256.toUpperCase(Locale.ROOT),
                Base64.getEncoder().encodeToString(HexFormat.of().parseHex(sha256)))) {
            reword(image, xml -> xml.replace(sha256, spelling).replace("<fileSize>262144", "<fileSize>256"));
            TestRun run = rig.newRun();
            run.run(Steps.download(image));
            assertThat(
                    run.log,
                    hasItem("Warning: Image " + image
                            + " has the right SHA-256, but its length is 262144, not 256 as the server says."));
        }
    }

    @Test
    public void cancellingDoesNotWaitForAFrozenAgent() throws Exception {
        Operation download = Steps.download(generate());
        TestRun run = rig.newRun();
        rig.server().inject(Fault.TRUNCATED, "GET", ".*/downloads.*", 1);
        assertFalse(download.tick(run).done());
        Semaphore thaw = new Semaphore(0);
        run.workspace = (Workspace) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Workspace.class}, (agent, method, arguments) -> {
                    thaw.acquireUninterruptibly();
                    return null;
                });
        assertThat(download.abandon(run, Activity.State.CANCELLED), startsWith("The agent did not answer"));
        thaw.release();
    }

    @Test
    public void bytesLostOnTheWayToAnAgentAreNoticed() throws Exception {
        Auth password = new Auth.Password(Simulator.LOGIN, Simulator.PASSWORD);
        TestRun run = rig.newRun(
                "job:shop",
                new Connection(URI.create(rig.server().url()), password, "the password", Route.DIRECT, false));
        Agent agent = new Agent(rig);
        agent.losesWrites = true;
        run.workspace = agent;
        assertThat(run.failure(Steps.download(generate())), startsWith("The workspace holds 0 of the 262144 bytes"));
        assertEquals(List.of(), rig.files());
    }

    @Test
    public void twoBranchesNeverWriteOneFileAtOnce() throws Exception {
        String image = generate();
        TestRun run = rig.newRun();
        Operation first = Steps.download(image);
        Operation second = Steps.download(image);
        rig.server().inject(Fault.TRUNCATED, "GET", ".*/downloads.*", 1);
        assertFalse(first.tick(run).done());
        assertFalse(second.tick(run).done());
        assertEquals(1, rig.server().count("GET", ".*/downloads.*"));
        assertEquals(run.run(first), run.run(second));
    }

    @Test
    public void theImageIsHeldBeforeItIsReadAndItsTemplateStaysUnlocked() throws Exception {
        String image = generate();
        String lock = rig.server().url() + " "
                + Templates.lockName(rig.server().templates().get(0).id());
        TestRun build = rig.newBuild();
        Operation download = Steps.download(image);
        List<String> seen = new CopyOnWriteArrayList<>();
        Locks locks = rig.locks;
        rig.server().beforeRequest(request -> {
            if (request.matches("GET", ".*/images/" + image + ".*")) {
                seen.add("held " + build.holds.isHeldHere(Activity.Kind.IMAGE, image) + ", free " + takes(locks, lock));
                locks.release("clean-up");
            }
        });

        assertTrue(takes(locks, lock));
        assertEquals(Next.AWAIT_LOCK, download.tick(build));
        assertEquals("Nothing is read before the lock has been free", List.of(), seen);
        locks.release("clean-up");
        build.run(download);

        assertEquals(Set.of("held true, free true"), Set.copyOf(seen));
    }

    @Test
    public void whatCannotBeDownloadedSaysWhy() throws Exception {
        assertThat(
                rig.refusal(Steps.download(generate("compress", false))),
                endsWith("Generate it with compress set to true."));
        assertThat(
                rig.refusal(Steps.download(generate("format", "Docker", "entrypoint", "[]"))),
                containsString("Use 'docker pull registry.uforge.invalid/shop:"));
        assertThat(
                rig.refusal(Steps.download(generate("format", "PXE", "compress", true))),
                containsString("a PXE image is not one file"));
        assertThat(rig.refusal(Steps.download("999")), startsWith("There is no image with ID 999"));
        assertThat(rig.refusal(Steps.download(generate(), "path", "../x")), containsString("is outside the workspace"));
        assertEquals(0, rig.server().count("GET", ".*/downloads.*"));
    }

    private static boolean takes(Locks locks, String lock) {
        try {
            return locks.take(lock, "clean-up");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Changes the next reply that shows the image. Its key is put back, which a document masks. */
    private void reword(String image, UnaryOperator<String> change) throws Exception {
        UForgeClient client = rig.newRun().client();
        Resource resource =
                client.user("appliances", rig.server().templates().get(0).id(), "images", image);
        String xml = client.document(resource, false)
                .replace("****", client.get(resource).text("downloadKey"));
        rig.server().inject(Fault.reply(200, Map.of(), change.apply(xml)), "GET", resource.path(), 1);
    }

    private String generate(Object... more) throws Exception {
        return rig.newRun()
                .id(
                        "imageId",
                        Steps.generate(
                                rig.template(),
                                Stream.concat(Stream.of("format", "VirtualBox"), Stream.of(more))
                                        .toArray()));
    }
}
