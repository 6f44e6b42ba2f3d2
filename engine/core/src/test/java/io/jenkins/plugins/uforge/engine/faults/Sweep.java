package io.jenkins.plugins.uforge.engine.faults;

import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Exchange;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Tells a story once undisturbed, and then again for each n with every step disturbed at its nth point. Each step must
 * end exactly as it did undisturbed, so all the steps can share one telling.
 */
final class Sweep {
    private final Rig rig;
    private final Scenario story;
    private final Route route;
    private final List<Course> courses = new ArrayList<>();
    private final List<String> expected;

    /** How a step goes when nothing is wrong. */
    record Course(List<Exchange> requests, int ticks) {}

    /** Takes an operation to its end with one thing wrong. */
    interface Disturbance {
        Map<String, Object> drive(Operation operation, TestRun run, int nth) throws Exception;
    }

    Sweep(Rig rig, Scenario story, Route route) throws Exception {
        this.rig = rig;
        this.story = story;
        this.route = route;
        expected = tell(story.steps.size(), (step, operation, run) -> {
            rig.server().clearRequests();
            int ticks = 1;
            for (Next next = operation.tick(run); !next.done(); next = operation.tick(run)) {
                rig.clock.elapse(next.delay());
                ticks++;
            }
            boolean setUp = story.steps.get(step).name().equals(Scenario.Step.SET_UP);
            courses.add(
                    setUp ? new Course(List.of(), 0) : new Course(rig.server().requests(), ticks));
            return operation.result();
        });
    }

    int atEveryRequest(String what, Disturbance disturbance) throws Exception {
        return at(what, course -> IntStream.rangeClosed(1, course.requests().size()), disturbance);
    }

    int atEveryWrite(String what, Disturbance disturbance) throws Exception {
        return at(
                what,
                course -> IntStream.rangeClosed(1, course.requests().size())
                        .filter(nth -> !course.requests().get(nth - 1).matches("GET", ".*")),
                disturbance);
    }

    int atEveryTick(String what, Disturbance disturbance) throws Exception {
        return at(what, course -> IntStream.rangeClosed(1, course.ticks()), disturbance);
    }

    /** Returns the number of cases. */
    private int at(String what, Function<Course, IntStream> chosen, Disturbance disturbance) throws Exception {
        List<int[]> points =
                courses.stream().map(course -> chosen.apply(course).toArray()).toList();
        AtomicInteger cases = new AtomicInteger();
        for (int i = 0; lengthFor(points, i) > 0; i++) {
            int round = i;
            List<String> places = new ArrayList<>();
            List<String> actual = tell(lengthFor(points, round), (step, operation, run) -> {
                int nth = round < points.get(step).length ? points.get(step)[round] : 0;
                places.add(what + " at point " + nth + " of '"
                        + story.steps.get(step).name() + "'");
                cases.addAndGet(nth > 0 ? 1 : 0);
                try {
                    return nth > 0 ? disturbance.drive(operation, run, nth) : run.run(operation);
                } catch (UForgeException e) {
                    throw new AssertionError(places.get(step) + ": " + e.getMessage(), e);
                }
            });
            for (int step = 0; step < actual.size(); step++) {
                assertEquals(places.get(step), expected.get(step), actual.get(step));
            }
        }
        return cases.get();
    }

    /** A telling stops after the last step that still has a point to disturb. */
    private static int lengthFor(List<int[]> points, int round) {
        return IntStream.range(0, points.size())
                        .filter(step -> round < points.get(step).length)
                        .max()
                        .orElse(-1)
                + 1;
    }

    private List<String> tell(int length, Scenario.Driver driver) throws Exception {
        Scenario.stage(rig);
        try (Simulator server = rig.server()) {
            List<String> pictures = story.tell(rig, rig.connection(route), length, driver);
            assertEquals(List.of(), server.violations());
            return pictures;
        }
    }
}
