package io.jenkins.plugins.uforge.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.jenkins.plugins.uforge.simulator.Exchange;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.simulator.SimulatorBuilder;
import io.jenkins.plugins.uforge.testkit.SkippingClock;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.rules.TemporaryFolder;

/** Runs commands in this process against a simulator. Afterwards all traffic must have met the vendor's contract. */
public final class Shell extends TemporaryFolder {
    final Map<String, String> variables = new HashMap<>();
    boolean terminal;

    final SkippingClock clock = new SkippingClock();
    private final List<Simulator> started = new ArrayList<>();

    /** What a command left behind. */
    record Outcome(int exitCode, String out, String err) {
        Outcome exits(int expected) {
            assertEquals(err, expected, exitCode);
            return this;
        }

        /** Standard output, which must be one line. */
        JsonNode json() throws IOException {
            assertEquals(out, 1, exits(0).out.lines().count());
            return new ObjectMapper().readTree(out);
        }

        void fails(int expected, String message) {
            assertThat(
                    exits(expected).err, allOf(containsString("Error: " + message), not(containsString("Exception"))));
            assertEquals("", out);
        }
    }

    Simulator start(UnaryOperator<SimulatorBuilder> settings) {
        Simulator server = settings.apply(Simulator.builder()
                        .clock(clock)
                        .jobDuration(Duration.ofMinutes(1))
                        .packageCount(200)
                        .checkContract())
                .start();
        started.add(server);
        variables.putAll(Map.of(
                "UFORGE_URL",
                server.url(),
                "UFORGE_LOGIN",
                Simulator.LOGIN,
                "UFORGE_PUBLIC_KEY",
                Simulator.PUBLIC_KEY,
                "UFORGE_SECRET_KEY",
                Simulator.SECRET_KEY));
        return server;
    }

    Simulator server() {
        return started.get(started.size() - 1);
    }

    /** @param line words between spaces, some in single quotes */
    Outcome run(String line) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Output output = new Output(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), terminal);
        int exitCode =
                new Cli(new Host(environment(), output, clock)).run(words(line).toArray(String[]::new));
        return new Outcome(exitCode, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** The command as a process of its own, with its errors in a file. */
    Process spawn(String line, Path errors) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        command.addAll(words(line));
        ProcessBuilder builder =
                new ProcessBuilder(command).directory(getRoot()).redirectError(errors.toFile());
        builder.environment().keySet().removeIf(name -> name.matches("(?i)UFORGE_.*|.*_proxy"));
        builder.environment().putAll(variables);
        return builder.start();
    }

    Environment environment() {
        return new Environment(variables, getRoot().toPath());
    }

    String template() throws IOException {
        return run("create-template --name shop --version 1.0 --os CentOS --os-version 7")
                .json()
                .get("templateId")
                .asText();
    }

    /** @param format in single quotes if it has a space */
    String image(String templateId, String format) throws IOException {
        return run("generate-image --disk-size 8GB --template-id " + templateId + " --format " + format)
                .json()
                .get("imageId")
                .asText();
    }

    Path file(String path, String content) throws IOException {
        Path file = getRoot().toPath().resolve(path);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, content);
    }

    /** The bodies of the requests that match. */
    String sent(String method, String pathRegex) {
        return server().requests().stream()
                .filter(it -> it.matches(method, pathRegex))
                .map(Exchange::body)
                .collect(Collectors.joining());
    }

    @Override
    protected void before() throws Throwable {
        super.before();
        start(UnaryOperator.identity());
    }

    @Override
    protected void after() {
        List<String> violations =
                started.stream().flatMap(server -> server.violations().stream()).toList();
        started.forEach(Simulator::close);
        super.after();
        assertEquals(List.of(), violations);
    }

    static List<String> words(String line) {
        return Pattern.compile("'[^']*'|[^ ]+")
                .matcher(line)
                .results()
                .map(word -> word.group().replaceAll("^'|'$", ""))
                .toList();
    }
}
