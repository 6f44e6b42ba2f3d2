package io.jenkins.plugins.uforge.engine.model;

import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Snapshots;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** One build, which does one tick each time that it is asked. */
final class Build {
    final String title;
    final int number;
    final Deque<Step> steps = new ArrayDeque<>();

    /** What it has been given, and so relies on. */
    final Set<String> templates = new HashSet<>();

    final Set<String> images = new HashSet<>();

    /** The templates that a name has meant at some time during the current step. */
    final Set<String> meant = new HashSet<>();

    TestRun run;

    /** The name that its steps resolve, and the one that it builds. */
    String reads = "";

    String makes = "";
    String templateId = "";
    String imageId = "";

    /** The number of the build whose content it has. */
    int contentNumber;

    /** The build that it waits for; null for none. */
    Build called;

    private Operation running;
    private byte[] saved;

    /** @param start gives null to skip the step */
    record Step(Start start, End end) {}

    interface Start {
        Operation make() throws Exception;
    }

    interface End {
        void check(Map<String, Object> result);
    }

    Build(String title, int number, TestRun run) {
        this.title = title + " #" + number;
        this.number = number;
        this.run = run;
        contentNumber = number;
    }

    void then(Start start, End end) {
        steps.add(new Step(start, end));
    }

    /** Returns whether the step asked to wait. */
    boolean tick() throws Exception {
        if (running == null) {
            meant.clear();
            running = steps.element().start.make();
            if (running == null) {
                steps.poll();
            } else {
                saved = Snapshots.of(running);
            }
            return false;
        }
        Next next = running.tick(run);
        if (next.done()) {
            Map<String, Object> result = running.result();
            running = null;
            steps.remove().end.check(result);
        } else if (next.save()) {
            saved = Snapshots.of(running);
        }
        return !next.delay().isZero();
    }

    /** The controller is killed between a tick and its saving, and the step resumes from the save before. */
    void tickAndForget() throws Exception {
        if (running != null) {
            running.tick(run);
            running = Snapshots.restore(saved);
            List<String> log = run.log;
            run = run.restarted();
            run.log.addAll(log);
        }
    }

    void abort() {
        if (running != null) {
            running.abandon(run, Activity.State.CANCELLED);
        }
    }

    /** As a freestyle build dies with its controller: nothing is cancelled. */
    void die() {
        if (running != null) {
            running.releaseLocks(run.locks());
        }
    }
}
