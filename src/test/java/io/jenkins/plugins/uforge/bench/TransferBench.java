package io.jenkins.plugins.uforge.bench;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.simulator.Simulator;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

/** Bytes through the command line. */
public class TransferBench {
    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Test
    public void upload() throws Exception {
        try (Simulator server = Simulator.builder().start()) {
            Terminal terminal = new Terminal(server, folder.getRoot().toPath());
            Path file = terminal.directory().resolve("large.bin");
            terminal.writeLargeFile(file);
            String template = terminal.template("1");
            AtomicInteger round = new AtomicInteger();

            Report.race(
                    "Upload of 5 GiB, command line",
                    () -> Report.seconds(() -> {
                        assertEquals(
                                Terminal.LARGE,
                                terminal.uforge("upload-software --files large.bin --name large"
                                                + round.incrementAndGet() + template)
                                        .get("uploadedBytes")
                                        .asLong());
                        return null;
                    }),
                    () -> terminal.uploadWithCurl(file));
        }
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
                    () -> timedDownload(terminal, () -> terminal.downloadWithCurl("image.bin")));
        }
    }

    @Test
    public void smallFiles() throws Exception {
        for (int count : List.of(1_000, 10_000)) {
            try (Simulator server = Simulator.builder().start()) {
                Terminal terminal = new Terminal(server, folder.newFolder().toPath());
                for (int i = 0; i < count; i++) {
                    Files.writeString(
                            Files.createDirectories(terminal.directory().resolve("site/" + i / 100))
                                    .resolve(i + ".txt"),
                            "%1024d".formatted(i));
                }
                String template = terminal.template("1");

                double seconds = Report.seconds(() -> terminal.uforge(
                        "upload-software --name site --files 'site/**'" + template, "-Xms4m -Xlog:gc:gc.log"));

                assertEquals(1024L * count, server.uploadedBytes());
                // A heap that starts small is collected in full each time that it must grow, which shows what is live.
                int heap = Pattern.compile("Pause Full.*->(\\d+)M")
                        .matcher(Files.readString(terminal.directory().resolve("gc.log")))
                        .results()
                        .mapToInt(match -> Integer.parseInt(match.group(1)))
                        .max()
                        .orElseThrow();
                Report.row(
                        Report.format("%,d files of 1 KiB", count),
                        Report.format("%.1f s; %d MiB of live heap", seconds, heap),
                        "");
            }
        }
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
