package io.jenkins.plugins.uforge.engine.model;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.lessThanOrEqualTo;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.workflow.template.ConfirmTemplate;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One seed's server and builds, with what must be true of them. It works out the current templates by itself. */
final class World {
    private static final int BUILDS = 6;
    private static final int MOST_TICKS = 5_000;

    final Simulator server;
    final Map<String, Wish> wishes = new HashMap<>();
    final Map<String, Build> makers = new HashMap<>();
    final Set<String> published = new HashSet<>();
    int patches;
    int generationsAsked;

    private final Rig rig;
    private final Random random;
    private final boolean sound;
    private final List<Build> all = new ArrayList<>();
    private final List<Build> running = new ArrayList<>();
    private final List<Build> passed = new ArrayList<>();
    private final AtomicBoolean deleted = new AtomicBoolean();

    World(Rig rig, int seed, boolean sound) throws IOException {
        this.rig = rig;
        this.sound = sound;
        // Neighbouring seeds would begin alike.
        random = new Random(new SplittableRandom(seed).nextLong());
        rig.reset();
        server = rig.startUnchecked(
                it -> it.jobDuration(Duration.ofSeconds(2)).imageSize(64).packageCount(1));
        server.importDuration(Duration.ofSeconds(random.nextInt(3)));
        server.afterRequest(
                request -> deleted.compareAndSet(false, request.method().equals("DELETE")));
        Jobs.writeFiles(rig);
    }

    void run() throws Exception {
        Jobs jobs = new Jobs(this, random);
        int overlap = 8 << random.nextInt(4);
        for (int ticks = 0; all.size() < BUILDS || !running.isEmpty(); ticks++) {
            assertTrue("Something waits for ever", ticks < MOST_TICKS);
            if (running.isEmpty() || all.size() < BUILDS && random.nextInt(overlap) == 0) {
                jobs.startAny();
            } else {
                disturb();
                advance(running.get(random.nextInt(running.size())));
            }
            if (deleted.getAndSet(false)) {
                assertNothingNeededIsGone();
            }
        }
        assertThat("Generations", server.generations(), lessThanOrEqualTo(generationsAsked));
        assertALastCleanUpLeavesNothing();
    }

    Build start(String title, String owner) {
        rig.clock.elapse(Duration.ofMillis(1));
        Build build = new Build(title, all.size() + 1, rig.newBuild(owner, rig.connection(Route.DIRECT)));
        all.add(build);
        running.add(build);
        return build;
    }

    /** The trunk's passed build of that name with the latest content; null if there is none. */
    Build current(String name) {
        return passed.stream()
                .filter(build -> build.makes.equals(name) && build.run.branch.isEmpty())
                .max(Comparator.comparingInt((Build build) -> build.contentNumber)
                        .thenComparingInt(build -> build.number))
                .orElse(null);
    }

    String story() {
        return all.stream()
                .map(build -> build.title + " " + build.run.branch + "\n  " + String.join("\n  ", build.run.log))
                .collect(Collectors.joining("\n"));
    }

    private void disturb() {
        int dice = random.nextInt(150);
        if (dice == 0) {
            server.clearFaults();
            server.inject(Fault.LOST_REPLY, "POST|PUT|DELETE", ".*", 1);
        } else if (dice == 1) {
            server.releasePackage(Wish.PATCHED, "9." + ++patches);
            rig.clock.elapse(Duration.ofSeconds(1));
        }
    }

    private void advance(Build build) throws Exception {
        if (running.contains(build.called)) {
            return;
        }
        int dice = build.number == 0 ? -1 : random.nextInt(400);
        if (build.steps.isEmpty()) {
            end(build, dice < 340);
        } else if (dice == 0) {
            build.abort();
            end(build, false);
        } else if (dice == 1) {
            build.die();
            end(build, false);
        } else if (dice >= 390) {
            noteWhatIsMeant(build);
            build.tickAndForget();
        } else {
            noteWhatIsMeant(build);
            if (!sound) {
                build.run.end();
            }
            if (build.tick()) {
                rig.clock.elapse(Duration.ofSeconds(1));
            }
        }
    }

    private void noteWhatIsMeant(Build build) {
        Build source = all.stream()
                .filter(caller -> caller.called == build && build.reads.equals(caller.makes))
                .findFirst()
                .orElse(current(build.reads));
        if (source != null) {
            build.meant.add(source.templateId);
        }
    }

    /** The note that a template is good is written some time later, beside the other builds. */
    private void end(Build build, boolean success) {
        running.remove(build);
        build.run.log.add(success ? "Passed" : "Failed");
        if (!success || build.makes.isEmpty()) {
            build.run.end();
            return;
        }
        passed.add(build);
        Build note = new Build("note of " + build.title, 0, build.run);
        for (String id : build.run.passUnnoted()) {
            note.then(() -> new ConfirmTemplate(id), result -> rig.passed.remove(id));
        }
        running.add(note);
    }

    private void assertNothingNeededIsGone() {
        Set<String> needed = new HashSet<>(published);
        running.forEach(build -> needed.addAll(build.templates));
        running.forEach(build -> needed.addAll(build.images));
        Stream.of(Jobs.SHOP, Jobs.PLATFORM)
                .map(this::current)
                .filter(Objects::nonNull)
                .forEach(build -> needed.addAll(List.of(build.templateId, build.imageId)));
        needed.remove("");
        server.templates().forEach(template -> needed.remove(template.id()));
        server.images().forEach(image -> needed.remove(image.id()));
        assertEquals("Needed, and gone", Set.of(), needed);
    }

    private void assertALastCleanUpLeavesNothing() throws Exception {
        server.clearFaults();
        rig.clock.elapse(Duration.ofMinutes(1));
        TestRun last = start("last", "job:tidy").run;
        for (String name : List.of(Jobs.SHOP, Jobs.PLATFORM)) {
            last.run(Steps.cleanup(0, "name", name, "includePublished", true, "allOwners", true));
        }
        assertEquals(List.of(), server.templates());
        assertEquals(List.of(), server.software());
        // An import that made nothing leaves a record without a marker, which nothing shows to be ours.
        assertEquals(
                List.of(),
                server.imports().stream()
                        .filter(it -> !it.templateId().isEmpty())
                        .toList());
    }
}
