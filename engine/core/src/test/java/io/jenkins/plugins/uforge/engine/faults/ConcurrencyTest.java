package io.jenkins.plugins.uforge.engine.faults;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.ImageView;
import io.jenkins.plugins.uforge.simulator.JobState;
import io.jenkins.plugins.uforge.simulator.PublicationView;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

/** Builds that share a template, on one controller or on two. */
public class ConcurrencyTest {
    private static final String IMAGES = ".*/appliances/\\d+/images";

    @Rule
    public final Rig rig = new Rig();

    private String template;

    @Before
    public void createATemplate() throws Exception {
        template = rig.template();
    }

    @Test
    public void twoBuildsThatBothLoseTheirRepliesEachGetTheirOwnJob() throws Exception {
        for (String path : List.of(IMAGES, ".*/pimages")) {
            rig.server().inject(Fault.LOST_REPLY, "POST", path, 2);
        }
        List<Object> images = alternate(
                "imageId", Steps.generate(template, "diskSize", 1111), Steps.generate(template, "diskSize", 2222));
        assertEquals(rig.server().images().stream().map(ImageView::id).toList(), images);
        assertThat(rig.server().images().get(1).requestXml(), containsString("2222"));

        String image = (String) images.get(0);
        List<Object> publications = alternate("publishId", Steps.publish(image), Steps.publish(image));
        assertEquals(rig.server().published().stream().map(PublicationView::id).toList(), publications);
        assertEquals(4, rig.server().faultsFired());
    }

    @Test
    public void aBuildThatTimesOutInTheQueueLeavesTheOtherJobAlone() throws Exception {
        rig.server().holdJobs();
        rig.newRun().tickUntil(Steps.generate(template), () -> rig.server().count("GET", ".*/status") > 0);
        assertThat(
                rig.refusal(Steps.generate(template, "timeoutMinutes", 5)),
                startsWith("Timed out after 5 min (timeoutMinutes) while waiting for another generation"));
        assertEquals(JobState.RUNNING, rig.server().images().get(0).state());
    }

    @Test
    public void aJobFromElsewhereThatWinsTheRaceIsWaitedForWhateverTheStatusCode() throws Exception {
        for (Quirk busy : List.of(Quirk.LISTS_WITHOUT_STATUS, Quirk.BUSY_IS_400, Quirk.BUSY_IS_500)) {
            rig.start(server -> server.quirks(busy));
            template = rig.template();
            TestRun run = rig.newRun();
            Operation generate = Steps.generate(template);
            while (!generate.tick(run).save()) {
                assertEquals(0, rig.server().generations());
            }
            generateElsewhere();
            assertEquals(
                    busy.name(),
                    run.id("imageId", generate),
                    rig.server().images().get(1).id());
            assertEquals(3, rig.server().count("POST", IMAGES));
        }
    }

    @Test
    public void ofTwoJobsThatCouldBeOursNeitherIsTakenOrCancelled() throws Exception {
        TestRun run = rig.newRun();
        Operation generate = Steps.generate(template);
        rig.server().inject(Fault.LOST_REPLY, "POST", IMAGES, 1);
        run.tickUntil(generate, () -> rig.server().generations() == 1);
        rig.clock.elapse(Duration.ofMinutes(1));
        generateElsewhere();
        assertThat(rig.refusal(run, generate), containsString("now has several that could be ours"));
    }

    @Test
    public void aRequestThatArrivesLateIsNotSentAgain() throws Exception {
        TestRun run = rig.newRun();
        Operation generate = Steps.generate(template);
        rig.server().inject(Fault.BAD_GATEWAY, "POST", IMAGES, 1);
        Instant late = rig.clock.instant().plusSeconds(20);
        run.tickUntil(generate, () -> rig.clock.instant().isAfter(late));
        generateElsewhere();
        assertEquals(run.id("imageId", generate), rig.server().images().get(0).id());
        assertEquals(1, rig.server().generations());
    }

    @Test
    public void parallelBranchesLoseNoneOfEachOthersChanges() throws Exception {
        rig.file("out/a", "a");
        List<Callable<Object>> branches = new ArrayList<>();
        List<String> names = List.of("git", "jq", "nano", "tmux");
        for (String name : names) {
            for (Operation step : List.of(
                    Steps.packages(template, "packages", name), Steps.upload(template, "name", name, "version", 1))) {
                TestRun run = rig.newRun();
                branches.add(() -> run.run(step));
            }
        }
        ExecutorService threads = Executors.newCachedThreadPool();
        try {
            for (Future<Object> branch : threads.invokeAll(branches)) {
                branch.get();
            }
        } finally {
            threads.shutdownNow();
        }
        TemplateView result = rig.server().templates().get(0);
        assertTrue(result.packages().containsAll(names));
        assertThat(result.software(), containsInAnyOrder("git 1", "jq 1", "nano 1", "tmux 1"));
    }

    /** As another controller would, which takes no lock. */
    private void generateElsewhere() throws Exception {
        UForgeClient client = rig.newRun().client();
        client.post(
                client.user("appliances", template, "images"),
                "image",
                Element.create().with("targetFormat", Element.create().with("name", Steps.OPENSTACK)));
    }

    /** Ticks the operations alternately, each in a run of its own, and gives one value of each result. */
    private List<Object> alternate(String key, Operation... operations) throws Exception {
        Map<Operation, TestRun> running = new LinkedHashMap<>();
        Stream.of(operations).forEach(operation -> running.put(operation, rig.newRun()));
        while (!running.isEmpty()) {
            for (Operation operation : List.copyOf(running.keySet())) {
                Next next = operation.tick(running.get(operation));
                rig.clock.elapse(next.delay());
                if (next.done()) {
                    running.remove(operation);
                }
            }
        }
        return Stream.of(operations)
                .map(operation -> operation.result().get(key))
                .toList();
    }
}
