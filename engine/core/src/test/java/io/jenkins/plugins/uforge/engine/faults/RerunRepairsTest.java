package io.jenkins.plugins.uforge.engine.faults;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.hasItem;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.operation.Locks;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.ArtifactView;
import io.jenkins.plugins.uforge.simulator.Exchange;
import io.jenkins.plugins.uforge.simulator.ImageView;
import io.jenkins.plugins.uforge.simulator.PublicationView;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.Rule;
import org.junit.Test;

/** A build that cannot resume, killed after each of its writes in turn. The next build must put all of it right. */
public class RerunRepairsTest {
    @Rule
    public final Rig rig = new Rig();

    @Test
    public void theMainJobKilledAfterAnyWrite() throws Exception {
        Scenario.stage(rig);
        String expected = outcome(build(rig.newBuild()));
        List<Exchange> requests = rig.server().requests();
        int[] writes = IntStream.range(0, requests.size())
                .filter(i -> !requests.get(i).matches("GET", ".*"))
                .toArray();

        assertThat(writes.length, greaterThan(5));
        try (RequestBlocker blocker = new RequestBlocker()) {
            for (int write : writes) {
                Scenario.stage(rig);
                blocker.killBefore(write + 2);
                TestRun killed = rig.newBuild("job:shop", rig.connection(blocker.route()));
                assertThrows(RequestBlocker.Killed.class, () -> build(killed));
                killed.end();
                rig.locks = Locks.inMemory();
                rig.clock.elapse(Duration.ofMinutes(1));
                assertEquals("Killed after " + requests.get(write), expected, outcome(build(rig.newBuild())));
            }
        }
    }

    @Test
    public void aReplacementKilledAfterAnyWriteLosesNoImageEarly() throws Exception {
        killAfterEachWrite(List.of("ifExists", "replace", "profile", "Server"), (old, image, passed) -> {
            assertEquals(
                    passed ? "Server" : "Minimal",
                    view(pass("ifExists", "keep")).profile());
            assertTrue(passed || rig.server().images().get(0).id().equals(image));
            assertEquals(List.of(pass("ifExists", "replace")), ids());
        });
    }

    @Test
    public void aCloneKilledAfterAnyWriteLosesNoImageAndLeavesNothingBehind() throws Exception {
        List<Object> onBase = List.of("os", "", "osVersion", "", "base", "platform", "baseVersion", "3");
        killAfterEachWrite(onBase, (old, image, passed) -> {
            String next = pass(onBase.toArray());
            assertThat(view(next).packages(), hasItem("htop"));
            // A clone without its marker could be anyone's, and still in the making.
            rig.clock.elapse(Duration.ofDays(2));
            String last = pass(onBase.toArray());
            assertEquals(List.of(old, next, last), ids());
            assertEquals(image, rig.server().images().get(0).id());
        });
    }

    private interface NextBuild {
        /** @param passed whether the kill came after the build had succeeded */
        void check(String oldTemplateId, String oldImageId, boolean passed) throws Exception;
    }

    /** Kills a build that meets a template with an image, until it has too few writes to be killed. */
    private void killAfterEachWrite(List<Object> create, NextBuild next) throws Exception {
        try (RequestBlocker blocker = new RequestBlocker()) {
            for (int write = 1; ; write++) {
                Scenario.stage(rig);
                rig.server().colleague().addBaseTemplate("platform", "3");
                TestRun first = rig.newBuild();
                String old = first.id("templateId", Steps.create());
                String image = first.id("imageId", Steps.generate(old));
                first.pass();
                AtomicInteger left = new AtomicInteger(write);
                rig.server().afterRequest(request -> {
                    if (!request.matches("GET", ".*") && left.decrementAndGet() == 0) {
                        blocker.killBefore(1);
                    }
                });
                TestRun build = rig.newBuild("job:shop", rig.connection(blocker.route()));
                try {
                    build.run(Steps.create(create.toArray()));
                    build.pass();
                    assertThat(write, greaterThan(5));
                    return;
                } catch (RequestBlocker.Killed e) {
                    build.end();
                    rig.locks = Locks.inMemory();
                    next.check(old, image, !rig.passed.isEmpty());
                }
            }
        }
    }

    private String pass(Object... create) throws Exception {
        TestRun build = rig.newBuild();
        String id = build.id("templateId", Steps.create(create));
        build.pass();
        return id;
    }

    private TemplateView view(String id) {
        return rig.server().templates().stream()
                .filter(it -> it.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    private List<String> ids() {
        return rig.server().templates().stream()
                .filter(it -> it.name().equals("shop"))
                .map(TemplateView::id)
                .toList();
    }

    private String build(TestRun run) throws Exception {
        String template = run.id("templateId", Steps.create());
        run.run(Steps.packages(template, "packages", "nginx"));
        run.run(Steps.upload(template));
        return run.id("publishId", Steps.publish(run.id("imageId", Steps.generate(template, "reuse", true))));
    }

    /** What was published, and the software that is stored. There may be spare templates, images and publications. */
    private String outcome(String publishId) {
        Simulator server = rig.server();
        PublicationView publication = server.published().stream()
                .filter(it -> it.id().equals(publishId))
                .findFirst()
                .orElseThrow();
        ImageView image = server.images().stream()
                .filter(it -> it.id().equals(publication.imageId()))
                .findFirst()
                .orElseThrow();
        return List.of(
                        publication.state(),
                        image.packages(),
                        image.software(),
                        view(image.templateId()).asksAtBoot(),
                        server.software().stream()
                                .map(it -> it.artifacts().stream()
                                        .map(ArtifactView::sha256)
                                        .toList())
                                .toList())
                .toString();
    }
}
