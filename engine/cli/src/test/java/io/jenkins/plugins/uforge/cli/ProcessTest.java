package io.jenkins.plugins.uforge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.junit.Assert.assertEquals;
import static org.junit.Assume.assumeTrue;

import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.JobState;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import org.junit.After;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.Timeout;

/** What only a real process shows: signals, encodings and streams. */
public class ProcessTest {
    private static final int ENDED_BY_SIGTERM = 143;

    @Rule
    public final Shell shell = new Shell();

    @Rule
    public final Timeout timeout = Timeout.seconds(120);

    private Path errors;
    private Process process;

    @After
    public void stop() {
        if (process != null) {
            process.destroyForcibly();
        }
    }

    @Test
    public void aSignalCancelsTheJobOnceThoughTheServerHangs() throws Exception {
        String template = shell.template();
        Simulator server = shell.server();
        server.holdJobs();
        server.inject(Fault.STALL_AFTER, "GET", ".*/images/\\d+/status", 1);
        server.inject(Fault.STALL_AFTER, "DELETE", ".*", 1);
        CountDownLatch polled = new CountDownLatch(1);
        server.afterRequest(request -> {
            if (request.matches("GET", ".*/images/\\d+/status")) {
                polled.countDown();
            }
        });
        spawn("generate-image --format VirtualBox --template-id " + template);
        assumeTrue("This system has no signals", process.supportsNormalTermination());
        polled.await();

        process.toHandle().destroy();

        assertEquals(ENDED_BY_SIGTERM, process.waitFor());
        assertEquals(1, server.count("DELETE", ".*"));
        assertEquals(JobState.CANCELLED, server.images().get(0).state());
        assertThat(
                Files.readString(errors),
                allOf(containsString("may still be running"), containsString("Error: Interrupted.")));
        assertEquals("", output());
    }

    @Test
    public void outputIsUtf8InAnyLocale() throws Exception {
        shell.server().renameFormat("ISO", "Caf\u00e9");
        shell.variables.put("LC_ALL", "C");
        spawn("list formats --json");
        assertThat(output(), containsString("\"Caf\u00e9\""));
        assertEquals(0, process.waitFor());
    }

    @Test
    public void simulatePrintsAConnectionThatWorks() throws Exception {
        shell.variables.clear();
        spawn("simulate --job-seconds 0 --packages 100 --image-size 1");
        output().lines()
                .map(line -> line.replace("export ", "").split("="))
                .forEach(pair -> shell.variables.put(pair[0], pair[1]));
        assertEquals(
                1 << 20,
                shell.run("generate-image --format VirtualBox --template-id " + shell.template())
                        .json()
                        .get("fileSize")
                        .asInt());
        assertThat(Files.readString(errors), containsString("It makes no bootable image"));
    }

    private void spawn(String line) throws IOException {
        errors = shell.file("errors.txt", "");
        process = shell.spawn(line, errors);
    }

    private String output() throws IOException {
        return new String(process.getInputStream().readAllBytes(), UTF_8);
    }
}
