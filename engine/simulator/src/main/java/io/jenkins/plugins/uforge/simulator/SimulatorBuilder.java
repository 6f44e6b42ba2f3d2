package io.jenkins.plugins.uforge.simulator;

import io.jenkins.plugins.uforge.simulator.common.Settings;
import io.jenkins.plugins.uforge.simulator.contract.Contract;
import io.jenkins.plugins.uforge.simulator.contract.ContractAudit;
import io.jenkins.plugins.uforge.simulator.server.RequestLog;
import io.jenkins.plugins.uforge.simulator.state.ServerState;
import java.time.Duration;
import java.time.InstantSource;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.net.ssl.SSLContext;

/** Configures a {@link Simulator}. */
public final class SimulatorBuilder {
    private final Set<Quirk> quirks = EnumSet.noneOf(Quirk.class);
    private int port;
    private InstantSource clock = InstantSource.system();
    private Duration jobDuration = Duration.ZERO;
    private int packageCount = 3000;
    private Duration latency = Duration.ZERO;
    private long imageSize = 256 << 10;
    private long largestKeptUpload = 256 << 20;
    private Optional<Duration> updateInterval = Optional.empty();
    private Optional<SSLContext> tls = Optional.empty();
    private String login = Simulator.LOGIN;
    private int logLimit = 100_000;
    private boolean checkContract;

    SimulatorBuilder() {}

    /** By default a free one. */
    public SimulatorBuilder port(int value) {
        port = value;
        return this;
    }

    /** Dates objects and advances jobs. */
    public SimulatorBuilder clock(InstantSource value) {
        clock = value;
        return this;
    }

    /** How long generations and publications take; by default they are complete at once. */
    public SimulatorBuilder jobDuration(Duration value) {
        jobDuration = value;
        return this;
    }

    /** About how many builds each Linux repository holds. A name has three or more. */
    public SimulatorBuilder packageCount(int value) {
        packageCount = value;
        return this;
    }

    /** Real time that is added to every request. */
    public SimulatorBuilder latency(Duration value) {
        latency = value;
        return this;
    }

    /** The bytes in every image but a {@code targz} one. They are hashed once, at the start, which takes seconds for gigabytes. */
    public SimulatorBuilder imageSize(long value) {
        imageSize = value;
        return this;
    }

    /** The bytes of the largest upload that can go into an image. Of a larger one, only the size and hash are kept. */
    public SimulatorBuilder keepUploadsUpTo(long value) {
        largestKeptUpload = value;
        return this;
    }

    /** Releases an update this often: two of {@code tzdata}, then a security update of {@code openssl}, and so on. */
    public SimulatorBuilder updatesEvery(Duration value) {
        if (value.isNegative() || value.isZero()) {
            throw new IllegalArgumentException("Updates need time between them, not " + value);
        }
        updateInterval = Optional.of(value);
        return this;
    }

    /** Serves HTTPS with this context's key. */
    public SimulatorBuilder tls(SSLContext value) {
        tls = Optional.of(value);
        return this;
    }

    public SimulatorBuilder login(String value) {
        login = value;
        return this;
    }

    /** Adds to the quirks given so far. */
    public SimulatorBuilder quirks(Quirk... values) {
        quirks.addAll(List.of(values));
        return this;
    }

    /** How many of the latest requests are kept; 0 switches the log off. */
    public SimulatorBuilder logLimit(int value) {
        logLimit = value;
        return this;
    }

    /** Checks every request and reply against the {@link Contract}, if that is present. */
    public SimulatorBuilder checkContract() {
        checkContract = true;
        return this;
    }

    /** Starts listening on 127.0.0.1, or throws {@link java.io.UncheckedIOException} if the port is taken. */
    public Simulator start() {
        Settings settings = new Settings(
                clock, login, packageCount, imageSize, largestKeptUpload, updateInterval, latency, Set.copyOf(quirks));
        ContractAudit audit = new ContractAudit(checkContract ? Contract.load() : Optional.empty());
        Simulator simulator =
                new Simulator(new ServerState(settings, jobDuration), new RequestLog(logLimit), audit, port, tls);
        simulator.startListening();
        return simulator;
    }
}
