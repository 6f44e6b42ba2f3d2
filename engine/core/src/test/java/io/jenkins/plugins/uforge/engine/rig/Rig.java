package io.jenkins.plugins.uforge.engine.rig;

import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.client.Auth;
import io.jenkins.plugins.uforge.engine.client.Connection;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.operation.Locks;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.simulator.SimulatorBuilder;
import io.jenkins.plugins.uforge.testkit.SkippingClock;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.rules.TemporaryFolder;

/** A simulator, a clock and a workspace for one test. Afterwards all traffic must have met the vendor's contract. */
public final class Rig extends TemporaryFolder {
    public SkippingClock clock = new SkippingClock();
    public Locks locks = Locks.inMemory();

    public final Set<String> deletedBranches = ConcurrentHashMap.newKeySet();

    /** The templates of builds that have succeeded, until the server knows that. */
    public final Set<String> passed = ConcurrentHashMap.newKeySet();

    /** The run that last took each lock. */
    final Map<String, String> lastTakers = new ConcurrentHashMap<>();

    final Set<BuildHolds.Hold> holds = ConcurrentHashMap.newKeySet();

    private final List<Simulator> started = new ArrayList<>();
    private int runs;

    /** Starts another simulator, which later runs connect to. */
    public Simulator start(UnaryOperator<SimulatorBuilder> settings) {
        return startUnchecked(builder -> settings.apply(builder.checkContract()));
    }

    /** As {@link #start}, for a test that sends requests by the million, which other tests hold to the contract. */
    public Simulator startUnchecked(UnaryOperator<SimulatorBuilder> settings) {
        Simulator server = settings.apply(Simulator.builder()
                        .clock(clock)
                        .jobDuration(Duration.ofMinutes(1))
                        .packageCount(200))
                .start();
        started.add(server);
        return server;
    }

    /** Begins afresh: no server, no file in the workspace, no lock and no hold. */
    public void reset() throws IOException {
        stopServers();
        // With the same dates each time, the simulator need not validate a document twice.
        clock = new SkippingClock();
        locks = Locks.inMemory();
        holds.clear();
        passed.clear();
        deletedBranches.clear();
        runs = 0;
        try (Stream<Path> files = Files.walk(workspace())) {
            for (Path file : files.skip(1).sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }

    public Simulator server() {
        return started.isEmpty() ? start(UnaryOperator.identity()) : started.get(started.size() - 1);
    }

    public Connection connection(Route route) {
        Auth key = new Auth.ApiKey(Simulator.LOGIN, Simulator.PUBLIC_KEY, Simulator.SECRET_KEY);
        return new Connection(URI.create(server().url()), key, "credentials 'test'", route, false);
    }

    /** A run that holds what it takes until {@link TestRun#end}, as a Jenkins build does. It is called "shop #N". */
    public TestRun newBuild() {
        return newBuild("job:shop", connection(Route.DIRECT));
    }

    public TestRun newBuild(String owner, Connection connection) {
        TestRun build = newRun(owner, connection);
        build.holds = new BuildHolds(holds, "shop #" + build.run());
        return build;
    }

    /** A run that holds nothing, as a command does. */
    public TestRun newRun() {
        return newRun("job:shop", connection(Route.DIRECT));
    }

    public TestRun newRun(String owner, Connection connection) {
        return new TestRun(this, owner, Integer.toString(++runs), connection);
    }

    /** Creates the usual template in a run of its own, and returns its ID. */
    public String template(Object... more) throws IOException, InterruptedException {
        return newRun().id("templateId", Steps.create(more));
    }

    /** The message of an operation that fails without having written anything. */
    public String refusal(Operation operation) {
        return refusal(newRun(), operation);
    }

    public String refusal(TestRun run, Operation operation) {
        int before = writes();
        String message = run.failure(operation);
        assertEquals("Writes before: " + message, before, writes());
        return message;
    }

    public int writes() {
        return server().count("*", ".*") - server().count("GET", ".*");
    }

    /** The names at the top of the workspace. */
    public List<String> files() throws IOException {
        try (Stream<Path> files = Files.list(workspace())) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    public Path workspace() {
        return getRoot().toPath();
    }

    public Path file(String path, String content) throws IOException {
        Path file = workspace().resolve(path);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, content);
    }

    /** Parameters from alternating names and values. */
    public static Parameters given(Object... pairs) {
        Map<String, Object> values = new HashMap<>();
        for (int i = 0; i < pairs.length; i += 2) {
            values.put((String) pairs[i], pairs[i + 1]);
        }
        return new Parameters(values);
    }

    @Override
    protected void after() {
        try {
            stopServers();
        } finally {
            super.after();
        }
    }

    private void stopServers() {
        List<String> violations =
                started.stream().flatMap(server -> server.violations().stream()).toList();
        started.forEach(Simulator::close);
        started.clear();
        assertEquals(List.of(), violations);
    }
}
