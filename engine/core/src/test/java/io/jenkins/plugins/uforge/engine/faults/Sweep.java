package io.jenkins.plugins.uforge.engine.faults;

import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Exchange;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Plays a scenario once undisturbed, and then again for each n with every step disturbed at its nth point. Each step must
 * end exactly as it did undisturbed, so all the steps can share one play.
 */
final class Sweep {
    private final Rig rig;
    private final Scenario scenario;
    private final Route route;
    private final List<Course> courses = new ArrayList<>();
    private final List<String> expected;

    /** How a step goes when nothing is wrong. */
    record Course(List<Exchange> requests, int ticks) {}

    /** Takes an operation to its end with one thing wrong. */
    interface Disturbance {
        Map<String, Object> drive(Operation operation, TestRun run, int nth) throws Exception;
    }

    Sweep(Rig rig, Scenario scenario, Route route) throws Exception {
        this.rig = rig;
        this.scenario = scenario;
        this.route = route;
        expected = play(scenario.steps.size(), (step, operation, run) -> {
            rig.server().clearRequests();
            int ticks = 1;
            try {
                for (Next next = operation.tick(run); !next.done(); next = operation.tick(run)) {
                    rig.clock.elapse(next.delay());
                    ticks++;
                }
            } finally {
                courses.add(new Course(rig.server().requests(), ticks));
            }
            return operation.result();
        });
    }

    int atEveryRequest(String what, Disturbance disturbance) throws Exception {
        return at(what, course -> IntStream.rangeClosed(1, course.requests().size()), disturbance);
    }

    int atEveryWrite(String what, Disturbance disturbance) throws Exception {
        return atEvery("POST|PUT|DELETE", what, disturbance);
    }

    int atEveryPutOrDelete(String what, Disturbance disturbance) throws Exception {
        return atEvery("PUT|DELETE", what, disturbance);
    }

    int atEveryTick(String what, Disturbance disturbance) throws Exception {
        return at(what, course -> IntStream.rangeClosed(1, course.ticks()), disturbance);
    }

    private int atEvery(String methods, String what, Disturbance disturbance) throws Exception {
        return at(
                what,
                course -> IntStream.rangeClosed(1, course.requests().size())
                        .filter(nth -> course.requests().get(nth - 1).method().matches(methods)),
                disturbance);
    }

    /** Returns the number of cases. */
    private int at(String what, Function<Course, IntStream> chosen, Disturbance disturbance) throws Exception {
        List<int[]> points =
                courses.stream().map(course -> chosen.apply(course).toArray()).toList();
        AtomicInteger cases = new AtomicInteger();
        for (int i = 0; lengthFor(points, i) > 0; i++) {
            int round = i;
            List<String> places = new ArrayList<>();
            List<String> actual = play(lengthFor(points, round), (step, operation, run) -> {
                int nth = round < points.get(step).length ? points.get(step)[round] : 0;
                places.add(what + " at point " + nth + " of '"
                        + scenario.steps.get(step).name() + "'");
                cases.addAndGet(nth > 0 ? 1 : 0);
                try {
                    return nth > 0 ? disturbance.drive(operation, run, nth) : run.run(operation);
                } catch (UForgeException | AssertionError e) {
                    if (e instanceof UForgeException && scenario.steps.get(step).fails()) {
                        throw e;
                    }
                    throw new AssertionError(places.get(step) + ": " + e.getMessage(), e);
                }
            });
            for (int step = 0; step < actual.size(); step++) {
                assertEquals(places.get(step), expected.get(step), actual.get(step));
            }
        }
        return cases.get();
    }

    /** A play stops after the last step that still has a point to disturb. */
    private static int lengthFor(List<int[]> points, int round) {
        return IntStream.range(0, points.size())
                        .filter(step -> round < points.get(step).length)
                        .max()
                        .orElse(-1)
                + 1;
    }

    private List<String> play(int length, Play.Driver driver) throws Exception {
        return new Play(rig, scenario, route).firstSteps(length, driver);
    }
}
