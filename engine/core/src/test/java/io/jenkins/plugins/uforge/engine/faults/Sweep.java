package io.jenkins.plugins.uforge.engine.faults;

import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Plays a scenario once undisturbed, and then again until each step has been disturbed at each of its points. A step
 * must end exactly as it did undisturbed, so all the steps can share one play.
 */
final class Sweep {
    /** By the scenario's name. Every kind of fault starts from the same undisturbed play. */
    private static final Map<String, Baseline> BASELINES = new ConcurrentHashMap<>();

    private final Rig rig;
    private final Scenario scenario;
    private final Route route;
    private final Baseline baseline;

    /** The requests of each step when nothing is wrong, and the state after it. */
    private record Baseline(List<Course> courses, List<String> states) {}

    /** The requests of each tick of a step, when nothing is wrong. */
    record Course(List<List<String>> ticks) {
        /** The requests since the server's log was cleared, as methods and paths without their IDs. */
        static List<String> requestsTo(Simulator server) {
            return server.requests().stream()
                    .map(it -> it.method() + " " + it.path().replaceAll("\\d+", "N"))
                    .toList();
        }
    }

    /** The points of one step at which it has yet to be disturbed. */
    interface Cases {
        int remaining();

        /** Takes the operation to its end, disturbed at one of the remaining points at least. */
        Map<String, Object> drive(Operation operation, TestRun run) throws Exception;

        /** Where the last drive was disturbed. */
        String places();
    }

    Sweep(Rig rig, Scenario scenario, Route route) throws Exception {
        this.rig = rig;
        this.scenario = scenario;
        this.route = route;
        Baseline known = BASELINES.get(scenario.name);
        baseline = known == null ? playUndisturbed() : known;
        BASELINES.put(scenario.name, baseline);
    }

    private Baseline playUndisturbed() throws Exception {
        List<Course> courses = new ArrayList<>();
        List<String> states = play(scenario.steps.size(), (step, operation, run) -> {
            Course course = new Course(new ArrayList<>());
            courses.add(course);
            for (Next next = Next.NOW; !next.done(); rig.clock.elapse(next.delay())) {
                rig.server().clearRequests();
                try {
                    next = operation.tick(run);
                } finally {
                    course.ticks().add(Course.requestsTo(rig.server()));
                }
            }
            return operation.result();
        });
        return new Baseline(courses, states);
    }

    /** Returns the number of cases. */
    int run(String what, Function<Course, Cases> casesOf) throws Exception {
        List<Cases> cases = baseline.courses().stream().map(casesOf).toList();
        int count = cases.stream().mapToInt(Cases::remaining).sum();
        while (lengthFor(cases) > 0) {
            List<String> actual = play(lengthFor(cases), (step, operation, run) -> {
                Cases own = cases.get(step);
                try {
                    return own.remaining() > 0 ? own.drive(operation, run) : run.run(operation);
                } catch (UForgeException | AssertionError e) {
                    if (e instanceof UForgeException && scenario.steps.get(step).fails()) {
                        throw e;
                    }
                    throw new AssertionError(place(what, step, own) + ": " + e.getMessage(), e);
                }
            });
            for (int step = 0; step < actual.size(); step++) {
                assertEquals(
                        place(what, step, cases.get(step)), baseline.states().get(step), actual.get(step));
            }
        }
        return count;
    }

    private String place(String what, int step, Cases cases) {
        return what + " at " + cases.places() + " of '"
                + scenario.steps.get(step).name() + "'";
    }

    /** A play stops after the last step that still has a point to disturb. */
    private static int lengthFor(List<Cases> cases) {
        return IntStream.rangeClosed(1, cases.size())
                .filter(length -> cases.get(length - 1).remaining() > 0)
                .max()
                .orElse(0);
    }

    private List<String> play(int length, Play.Driver driver) throws Exception {
        return new Play(rig, scenario, route).firstSteps(length, driver);
    }
}
