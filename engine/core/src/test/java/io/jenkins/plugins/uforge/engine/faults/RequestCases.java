package io.jenkins.plugins.uforge.engine.faults;

import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.faults.Sweep.Course;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;

/**
 * Puts a fault at each request of a step. To save plays, one play has a fault in each tick. A tick gets its fault only
 * while the step is following its undisturbed course, and the case counts only if the fault met the intended request.
 */
final class RequestCases implements Sweep.Cases {
    private final Rig rig;
    private final List<List<String>> course;
    private final Trap trap;

    /** For each tick, the numbers of the requests that have not had the fault. */
    private final List<Deque<Integer>> pending = new ArrayList<>();

    private final List<String> places = new ArrayList<>();

    /** One kind of fault. */
    interface Trap {
        /** Sets it for the nth request from now. The result removes it again, and tells whether it took place. */
        BooleanSupplier set(int nth);
    }

    /** @param methods a regular expression for those of the requests to disturb */
    RequestCases(Rig rig, Course course, String methods, Trap trap) {
        this.rig = rig;
        this.course = course.ticks();
        this.trap = trap;
        for (List<String> tick : course.ticks()) {
            Deque<Integer> numbers = new ArrayDeque<>();
            for (int nth = 1; nth <= tick.size(); nth++) {
                if (tick.get(nth - 1).matches("(" + methods + ") .*")) {
                    numbers.add(nth);
                }
            }
            pending.add(numbers);
        }
    }

    @Override
    public int remaining() {
        return pending.stream().mapToInt(Deque::size).sum();
    }

    @Override
    public String places() {
        return String.join(", ", places);
    }

    @Override
    public Map<String, Object> drive(Operation operation, TestRun run) throws Exception {
        places.clear();
        int tick = 0;
        boolean onCourse = true;
        for (Next next = Next.NOW; !next.done(); rig.clock.elapse(next.delay())) {
            rig.server().clearRequests();
            if (onCourse && tick < course.size() && !pending.get(tick).isEmpty()) {
                next = disturb(tick, operation, run);
                onCourse = false;
            } else {
                next = operation.tick(run);
                List<String> requests = Course.requestsTo(rig.server());
                // After a fault, a step either repeats its tick or goes on to the next.
                int match =
                        course.subList(tick, Math.min(tick + 2, course.size())).indexOf(requests);
                onCourse = match >= 0 || places.isEmpty();
                tick = Math.min(course.size(), tick + (places.isEmpty() ? 1 : match + 1));
            }
        }
        assertFalse("The step ended before its next point", places.isEmpty());
        return operation.result();
    }

    private Next disturb(int tick, Operation operation, TestRun run) throws Exception {
        int nth = pending.get(tick).element();
        boolean first = places.isEmpty();
        places.add("request " + nth + " of tick " + (tick + 1));
        BooleanSupplier tookPlace = trap.set(nth);
        try {
            return operation.tick(run);
        } finally {
            boolean fired = tookPlace.getAsBoolean();
            assertTrue("The fault did not take place", fired || !first);
            List<String> seen = Course.requestsTo(rig.server());
            // The server does not see a request whose connection is refused.
            int length = Math.min(nth, seen.size());
            if (first
                    || fired && seen.subList(0, length).equals(course.get(tick).subList(0, length))) {
                pending.get(tick).remove();
            }
        }
    }
}
