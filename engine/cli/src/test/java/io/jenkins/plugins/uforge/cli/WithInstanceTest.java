package io.jenkins.plugins.uforge.cli;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.Assert.assertEquals;
import static org.junit.Assume.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import io.jenkins.plugins.uforge.simulator.Fault;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.Timeout;

public class WithInstanceTest {
    @Rule
    public final Shell shell = new Shell();

    @Rule
    public final Timeout timeout = Timeout.seconds(120);

    private String command;

    @Before
    public void publish() throws IOException {
        assumeTrue("The programs here are shell scripts", Files.isExecutable(Path.of("/bin/sh")));
        shell.server().jobDuration(Duration.ZERO);
        String image = shell.image(shell.template(), "'Amazon AWS'");
        JsonNode publication = shell.run(
                        "publish-image --account demo-aws --setting region=eu-west-1 --image-id " + image)
                .json();
        command = "with-instance --setting cores=2 --publish-id "
                + publication.get("publishId").asText() + " -- ";
    }

    @Test
    public void theProgramGetsTheMachineAndItsOwnArgumentsAsTheyAre() throws IOException {
        Path script = shell.file("test.sh", "echo \"$UFORGE_INSTANCE_LOGIN@$UFORGE_INSTANCE_HOST $*\" > seen");

        Shell.Outcome outcome =
                shell.run(command + "sh test.sh --help a a ' b,c'").exits(0);

        String seen = Files.readString(script.resolveSibling("seen"));
        assertThat(seen, matchesPattern("root@app\\d+\\.machines\\.invalid --help a a  b,c\n"));
        assertEquals("", outcome.out());
        assertStartedAndGone(1);
    }

    @Test
    public void everyFailureEndsWithTheMachineTerminated() {
        assertThat(
                shell.run(command + "sh -c 'exit 3'").exits(1).err(),
                stringContainsInOrder("exit code 3", "Terminated"));
        assertThat(shell.run(command + "./absent").exits(1).err(), containsString("Cannot run program"));
        shell.server().failNextDeployment("No capacity");
        assertThat(shell.run(command + "true").exits(1).err(), containsString("No capacity"));
        assertStartedAndGone(3);
    }

    @Test
    public void aMachineThatStaysFailsTheCommand() {
        shell.server().inject(Fault.UNAVAILABLE, "DELETE", ".*", 1000);

        String errors = shell.run(command + "true").exits(1).err();

        assertThat(
                errors,
                containsString(
                        "begins with " + shell.server().deployed().get(0).name().substring(0, 19)));
    }

    @Test
    public void aMissingProgramOrAWrongSettingStartsNothing() {
        shell.run(command).exits(2);
        shell.run(command.replace("cores=2", "cores=many") + "true").exits(2);
        assertStartedAndGone(0);
    }

    @Test
    public void aSignalEndsTheProgramAndTerminatesTheMachine() throws Exception {
        Path errors = shell.file("errors.txt", "");
        Process process = shell.spawn(command + "sh -c 'echo $$; exec sleep 600'", errors);
        try (BufferedReader out = process.inputReader()) {
            ProcessHandle program =
                    ProcessHandle.of(Long.parseLong(out.readLine())).orElseThrow();

            process.toHandle().destroy();

            assertEquals(143, process.waitFor());
            program.onExit().get();
            assertThat(Files.readString(errors), containsString("Terminated machine"));
            assertStartedAndGone(1);
        } finally {
            process.destroyForcibly();
        }
    }

    private void assertStartedAndGone(int count) {
        assertEquals(count, shell.server().deployments());
        assertThat(shell.server().deployed(), empty());
    }
}
