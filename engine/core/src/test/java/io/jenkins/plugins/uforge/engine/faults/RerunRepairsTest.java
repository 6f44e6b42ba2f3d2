package io.jenkins.plugins.uforge.engine.faults;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.hasItem;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.operation.Locks;
import io.jenkins.plugins.uforge.engine.rig.Manual;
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
        String expected = outcome(build(rig.newRun()));
        List<Exchange> requests = rig.server().requests();
        int[] writes = IntStream.range(0, requests.size())
                .filter(i -> !requests.get(i).matches("GET", ".*"))
                .toArray();

        try (RequestBlocker blocker = new RequestBlocker()) {
            for (int write : writes) {
                Scenario.stage(rig);
                blocker.killBefore(write + 2);
                assertThrows(
                        RequestBlocker.Killed.class,
                        () -> build(rig.newRun("job:shop", rig.connection(blocker.route()))));
                rig.locks = Locks.inMemory();
                rig.clock.elapse(Duration.ofMinutes(1));
                assertEquals("Killed after " + requests.get(write), expected, outcome(build(rig.newRun())));
            }
        }
        assertThat(
                Manual.rows("guarantees.md", "Fault cases"),
                hasItem("| Kill after a write, then a new build | " + writes.length + " |"));
    }

    @Test
    public void aReplacementKilledAfterAnyWriteLeavesOneWholeTemplateAndLosesNoImageEarly() throws Exception {
        killAfterEachWrite(List.of("ifExists", "replace", "profile", "Server"), (old, image) -> {
            String kept = rig.template("ifExists", "keep");
            // Until its successor has its place, the old template comes back with its image.
            assertEquals(kept.equals(old) ? "Minimal" : "Server", view(kept).profile());
            assertTrue(!kept.equals(old) || rig.server().images().get(0).id().equals(image));
            rig.template();
            assertEquals(List.of("1.0"), versions());
        });
    }

    @Test
    public void aCloneKilledAfterAnyWriteLosesNoImageAndLeavesNothingBehind() throws Exception {
        List<Object> onBase = List.of("os", "", "osVersion", "", "base", "platform", "baseVersion", "3");
        killAfterEachWrite(onBase, (old, image) -> {
            assertThat(view(rig.template(onBase.toArray())).packages(), hasItem("htop"));
            assertEquals(List.of("1.0", "1.0-old" + old), versions());
            assertEquals(image, rig.server().images().get(0).id());
        });
    }

    private interface NextBuild {
        void check(String oldTemplateId, String oldImageId) throws Exception;
    }

    /** Kills a step that meets a template with an image, until it has too few writes to be killed. */
    private void killAfterEachWrite(List<Object> create, NextBuild next) throws Exception {
        try (RequestBlocker blocker = new RequestBlocker()) {
            for (int write = 1; ; write++) {
                Scenario.stage(rig);
                rig.server().colleague().addBaseTemplate("platform", "3");
                String old = rig.template();
                String image = rig.newRun().id("imageId", Steps.generate(old));
                AtomicInteger left = new AtomicInteger(write);
                rig.server().afterRequest(request -> {
                    if (!request.matches("GET", ".*") && left.decrementAndGet() == 0) {
                        blocker.killBefore(1);
                    }
                });
                try {
                    rig.newRun("job:shop", rig.connection(blocker.route())).run(Steps.create(create.toArray()));
                    assertThat(write, greaterThan(5));
                    return;
                } catch (RequestBlocker.Killed e) {
                    rig.locks = Locks.inMemory();
                    next.check(old, image);
                }
            }
        }
    }

    private TemplateView view(String id) {
        return rig.server().templates().stream()
                .filter(it -> it.id().equals(id))
                .findFirst()
                .orElseThrow();
    }

    private List<String> versions() {
        return rig.server().templates().stream()
                .filter(it -> it.name().equals("shop"))
                .map(TemplateView::version)
                .sorted()
                .toList();
    }

    private String build(TestRun run) throws Exception {
        String template = run.id("templateId", Steps.create());
        run.run(Steps.packages(template, "packages", "nginx"));
        run.run(Steps.upload(template));
        return run.id("publishId", Steps.publish(run.id("imageId", Steps.generate(template, "reuse", true))));
    }

    /** What was published, and all that is stored but for images and publications, of which there may be spare ones. */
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
                        server.templates().stream()
                                .map(TemplateView::asksAtBoot)
                                .toList(),
                        server.software().stream()
                                .map(it -> it.artifacts().stream()
                                        .map(ArtifactView::sha256)
                                        .toList())
                                .toList())
                .toString();
    }
}
