package io.jenkins.plugins.uforge.rig;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.empty;

import io.jenkins.plugins.uforge.execution.Clock;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.simulator.SimulatorBuilder;
import io.jenkins.plugins.uforge.testkit.SkippingClock;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.rules.ExternalResource;

/** The simulators of one test. The test fails if anything that passed through them broke the vendor's contract. */
public final class Servers extends ExternalResource {
    public final SkippingClock clock = SkippingClock.forBuilds();
    private final List<Simulator> started = new ArrayList<>();

    public Simulator start() {
        return start(builder -> builder);
    }

    public Simulator start(UnaryOperator<SimulatorBuilder> settings) {
        Simulator server = settings.apply(
                        Simulator.builder().clock(clock).packageCount(100).checkContract())
                .start();
        started.add(server);
        return server;
    }

    @Override
    protected void before() {
        Clock.use(clock);
    }

    @Override
    protected void after() {
        started.forEach(Simulator::close);
        assertThat(
                started.stream().flatMap(server -> server.violations().stream()).toList(), empty());
    }
}
