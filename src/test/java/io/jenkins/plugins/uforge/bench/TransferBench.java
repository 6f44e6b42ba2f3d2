package io.jenkins.plugins.uforge.bench;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.junit.Assert.assertEquals;

import hudson.remoting.Launcher;
import hudson.remoting.Which;
import hudson.slaves.DumbSlave;
import io.jenkins.plugins.uforge.config.UForgeConfiguration;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import java.util.function.Function;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.jvnet.hudson.test.JenkinsRule;
import org.jvnet.hudson.test.JenkinsSessionRule;
import org.jvnet.hudson.test.SimpleCommandLauncher;

/** Bytes through the command line, and through the controller. */
public class TransferBench {
    private static final Duration ROUND_TRIP = Duration.ofMillis(50);
    /** Runs of a few seconds vary too much for the median of three to be steady. */
    private static final int SHORT_ROUNDS = 7;

    private static final long RELAYED = 1L << 30;
    private static final int ROUTE_ROUNDS = 5;

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Rule
    public final JenkinsSessionRule sessions = new JenkinsSessionRule();

    @Test
    public void upload() throws Exception {
        raceWithCurl("Upload of 5 GiB, command line", "site/data/large.bin", Duration.ZERO);
    }

    @Test
    public void treeWithALargeFile() throws Exception {
        raceWithCurl("A tree that holds a file of 5 GiB, at 50 ms a round trip", "site/**", ROUND_TRIP);
    }

    @Test
    public void treeOfAThousandFiles() throws Exception {
        raceWithTar(1_000);
    }

    @Test
    public void treeOfFiftyThousandFiles() throws Exception {
        raceWithTar(50_000);
    }

    @Test
    public void download() throws Exception {
        try (Simulator server = Simulator.builder().imageSize(Terminal.LARGE).start()) {
            Terminal terminal = new Terminal(server, folder.getRoot().toPath());
            String image = terminal.uforge("generate-image --format VirtualBox" + terminal.template("1"))
                    .get("imageId")
                    .asText();

            Report.race(
                    "Download of 5 GiB",
                    () -> timedDownload(
                            terminal, () -> terminal.uforge("download-image --path image.bin --image-id " + image)
                                    .toString()),
                    () -> {
                        String url = terminal.freshDownloadUrl();
                        return timedDownload(terminal, () -> terminal.downloadWithCurl(url, "image.bin"));
                    });
        }
    }

    /** The agent's heap is a sixteenth of the file. */
    @Test
    public void relayed() throws Throwable {
        try (Simulator server =
                Simulator.builder().imageSize(RELAYED).keepUploadsUpTo(0).start()) {
            sessions.then(jenkins -> {
                Setup.only(server.url());
                DumbSlave agent = new DumbSlave(
                        "small",
                        folder.newFolder().getPath(),
                        new SimpleCommandLauncher("\"%s/bin/java\" -Xmx64m -jar \"%s\""
                                .formatted(System.getProperty("java.home"), Which.jarFile(Launcher.class))));
                jenkins.jenkins.addNode(agent);
                jenkins.waitOnline(agent);
                Terminal terminal = new Terminal(server, Path.of(agent.getRemoteFS()));
                terminal.shell("head -c " + RELAYED + " /dev/urandom > large.bin; sync");
                String onAgent = "node('small') { dir('" + agent.getRemoteFS() + "') { %s } }";

                WorkflowJob upload = Setup.pipeline(Setup.CREATE
                        + onAgent.formatted("uforgeUploadSoftware name: \"large$BUILD_NUMBER\", files: 'large.bin'"));
                raceRoutes("Upload of 1 GiB", jenkins, upload, terminal);
                assertEquals(2 * (ROUTE_ROUNDS + 1) * RELAYED, server.uploadedBytes());

                jenkins.buildAndAssertSuccess(
                        Setup.pipeline(Setup.CREATE.replace("shop", "disk") + "uforgeGenerateImage 'VirtualBox'"));
                WorkflowJob download =
                        Setup.pipeline(onAgent.formatted("uforgeDownloadImage path: 'image.bin', imageId: '"
                                + server.images().get(0).id() + "'"));
                raceRoutes("Download of 1 GiB", jenkins, download, terminal);
            });
        }
    }

    private static void raceRoutes(String work, JenkinsRule jenkins, WorkflowJob job, Terminal terminal)
            throws Exception {
        Function<String, Callable<Double>> via = route -> () -> {
            UForgeConfiguration.get().getServers().get(0).setTransferVia(route);
            // A virtual machine gives freed memory back within seconds. Without a pause, only the slower route pays for
            // that.
            terminal.shell("rm -f image.bin; sync; sleep 3");
            return Report.seconds(() -> jenkins.buildAndAssertSuccess(job));
        };
        // The first builds ship classes to the agent.
        via.apply("controller").call();
        via.apply("agent").call();
        Report.race(
                work + ", a whole build, relayed against direct",
                ROUTE_ROUNDS,
                via.apply("controller"),
                via.apply("agent"));
    }

    private void raceWithCurl(String work, String files, Duration latency) throws Exception {
        try (Simulator server =
                Simulator.builder().latency(latency).keepUploadsUpTo(0).start()) {
            Terminal terminal = withTree(server, 100);
            Path file = terminal.directory().resolve("site/data/large.bin");
            terminal.writeLargeFile(file);
            String template = terminal.template("1");
            // This gives curl an artifact of the right size to send to.
            terminal.upload("--files site/data/large.bin" + template, Terminal.LARGE);

            Report.race(
                    work,
                    () -> terminal.upload("--files '" + files + "'" + template, Terminal.LARGE),
                    () -> terminal.uploadWithCurl(file));
        }
    }

    /** The baseline is what a user could do without packing: run tar, and upload that one file with extract. */
    private void raceWithTar(int count) throws Exception {
        try (Simulator server =
                Simulator.builder().latency(ROUND_TRIP).keepUploadsUpTo(0).start()) {
            Terminal terminal = withTree(server, count);
            String template = terminal.template("1");
            long bytes = 1024L * count;

            Report.race(
                    Report.format("A tree of %,d files of 1 KiB, at 50 ms a round trip", count),
                    SHORT_ROUNDS,
                    () -> terminal.upload("--files 'site/**'" + template, bytes),
                    () -> Report.seconds(() -> terminal.shell("tar -cf site.tar -C site ."))
                            + terminal.upload("--files site.tar --extract" + template, bytes));
        }
    }

    private Terminal withTree(Simulator server, int count) throws Exception {
        Terminal terminal = new Terminal(server, folder.getRoot().toPath());
        for (int i = 0; i < count; i++) {
            Path directory = Files.createDirectories(terminal.directory().resolve("site/" + i / 100));
            Files.writeString(directory.resolve(i + ".txt"), "%1024d".formatted(i));
        }
        return terminal;
    }

    private static double timedDownload(Terminal terminal, Callable<String> download) throws Exception {
        String expected = terminal.server().imageContent().sha256();
        terminal.shell("rm -f image.bin; sync");
        return Report.seconds(() -> {
            assertThat(download.call(), containsString(expected));
            return null;
        });
    }
}
