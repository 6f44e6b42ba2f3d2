package io.jenkins.plugins.uforge.engine.faults;

import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.faults.Sweep.Course;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Snapshots;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Drives a step as a Pipeline does, and restarts it once in each play. */
final class RestartCases implements Sweep.Cases {
    private final Rig rig;
    private final RequestBlocker blocker;
    private final Kind kind;
    private final Deque<Integer> pending = new ArrayDeque<>();
    private int point;

    enum Kind {
        CLEAN,
        KILL_AFTER_A_TICK,
        /** A kill after a read leaves the same state behind as one after the write before it. */
        KILL_AFTER_A_WRITE
    }

    RestartCases(Rig rig, RequestBlocker blocker, Course course, Kind kind) {
        this.rig = rig;
        this.blocker = blocker;
        this.kind = kind;
        List<String> requests = course.ticks().stream().flatMap(List::stream).toList();
        IntStream points = kind == Kind.KILL_AFTER_A_WRITE
                ? IntStream.rangeClosed(1, requests.size())
                        .filter(nth -> !requests.get(nth - 1).startsWith("GET"))
                : IntStream.rangeClosed(1, course.ticks().size());
        points.forEach(pending::add);
    }

    @Override
    public int remaining() {
        return pending.size();
    }

    @Override
    public String places() {
        return (kind == Kind.KILL_AFTER_A_WRITE ? "request " : "tick ") + point;
    }

    @Override
    public Map<String, Object> drive(Operation operation, TestRun run) throws Exception {
        point = pending.remove();
        if (kind == Kind.KILL_AFTER_A_WRITE) {
            blocker.killBefore(point + 1);
            return resuming(operation, run, 0, false);
        }
        return resuming(operation, run, point, kind == Kind.CLEAN);
    }

    /** Restarts after that tick, or when killed. */
    private Map<String, Object> resuming(Operation first, TestRun firstRun, int lastTick, boolean clean)
            throws Exception {
        Operation operation = first;
        TestRun run = firstRun;
        byte[] saved = Snapshots.of(operation);
        for (int tick = 1; ; tick++) {
            Next next;
            boolean down = tick == lastTick;
            try {
                next = operation.tick(run);
                // The write may have been the last request of its tick.
                down |= blocker.defuseIfNext();
            } catch (RequestBlocker.Killed e) {
                next = Next.NOW;
                down = true;
            }
            rig.clock.elapse(next.delay());
            if (next.done() && (clean || !down)) {
                assertTrue("No restart took place", down || operation != first);
                run.activities.stream()
                        .skip(firstRun.activities.size())
                        .toList()
                        .forEach(firstRun.activities::add);
                return operation.result();
            }
            if (down ? clean : next.save()) {
                saved = Snapshots.of(operation);
            }
            if (down) {
                operation = Snapshots.restore(saved);
                run = run.restarted();
            }
        }
    }
}
