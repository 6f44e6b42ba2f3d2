package io.jenkins.plugins.uforge.engine.templatefile;

import static io.jenkins.plugins.uforge.engine.templatefile.Samples.CONTENTS;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.ONE_BUILDER;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.PASSWORD;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.STACK;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.THREE_BUILDERS;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.build;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.column;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.client.Stalls;
import io.jenkins.plugins.uforge.engine.files.Workspace;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.ImageView;
import io.jenkins.plugins.uforge.simulator.JobState;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.Rule;
import org.junit.Test;

public class BuildTemplateFileTest {
    @Rule
    public final Rig rig = new Rig();

    @Test
    public void importsGeneratesAndPublishes() throws Exception {
        Samples.sources(rig);
        BuildTemplateFile build = build(rig, STACK + CONTENTS + THREE_BUILDERS);
        Map<String, Object> result = rig.newRun().run(build);

        Simulator server = rig.server();
        assertEquals(server.templates().get(0).id(), result.get("templateId"));
        assertEquals("1.10", server.templates().get(0).version());
        assertEquals(List.of("app 2.0"), server.templates().get(0).software());
        assertEquals(List.of("Docker", "Amazon AWS", "VirtualBox"), column(result, "images", "format"));
        assertEquals(List.of(server.published().get(0).cloudId()), column(result, "publications", "cloudId"));
        assertThat(server.images().get(0).requestXml(), containsString("[\"/usr/sbin/nginx\",\"-g\",\"daemon off;\"]"));
        assertThat(server.images().get(1).requestXml(), containsString("<ebsVolumeSize>8192<"));
        assertEquals(
                Map.of(
                        "UFORGE_TEMPLATE_ID", result.get("templateId"),
                        "UFORGE_APPLIANCE_ID", result.get("templateId"),
                        "UFORGE_IMAGE_ID", column(result, "images", "imageId").get(2),
                        "UFORGE_IMAGE_REGISTERING_NAME",
                                column(result, "images", "registeringName").get(0),
                        "UFORGE_PUBLISH_ID", server.published().get(0).id(),
                        "UFORGE_CLOUD_ID", server.published().get(0).cloudId()),
                build.variables());
        assertThat(Samples.leftovers(rig), empty());
    }

    @Test
    public void aDryRunWritesNothingAndSetsNothing() throws Exception {
        BuildTemplateFile build = build(rig, STACK + THREE_BUILDERS, "dryRun", true);
        assertEquals(
                Map.of("templateId", "", "images", List.of(), "publications", List.of()),
                rig.newRun().run(build));
        assertEquals(Map.of(), build.variables());
        assertEquals(0, rig.writes());
    }

    @Test
    public void withoutPublishingAccountsAreNotEvenLookedUp() throws Exception {
        rig.newRun().run(build(rig, STACK + THREE_BUILDERS.replace("demo-aws", "unknown"), "publish", false));
        assertEquals(3, rig.server().generations());
        assertEquals(0, rig.server().publications());
    }

    @Test
    public void aFailedBuilderFailsTheStepAfterTheOthersFinish() throws Exception {
        rig.server().failNextGeneration("Docker", "No space left");
        TestRun run = rig.newRun();
        BuildTemplateFile build = build(rig, STACK + THREE_BUILDERS);

        assertThat(
                run.failure(build),
                allOf(
                        containsString("1 of 3 builders"),
                        containsString("'Docker' (line 6)"),
                        containsString("No space left")));
        assertEquals(List.of(JobState.FAILED, JobState.COMPLETE, JobState.COMPLETE), states());
        assertEquals(
                Activity.State.SUCCEEDED,
                run.recall(
                                Activity.Kind.PUBLICATION,
                                rig.server().published().get(0).id())
                        .orElseThrow()
                        .state());
        assertEquals(Map.of(), build.variables());
    }

    @Test
    public void buildersOfOneFormatFollowEachOther() throws Exception {
        Map<String, Object> result =
                rig.newRun().run(build(rig, STACK + ONE_BUILDER + "- {type: vbox, hardwareSettings: {memory: 2GB}}\n"));
        assertEquals(rig.server().images().stream().map(ImageView::id).toList(), column(result, "images", "imageId"));
        assertEquals(List.of(JobState.COMPLETE, JobState.COMPLETE), states());
    }

    @Test
    public void theTimeoutCoversTheWholeAndCancelsEveryJobOnce() throws Exception {
        rig.server().importDuration(Duration.ofMinutes(8));
        rig.server().jobDuration(Duration.ofMinutes(8));
        TestRun run = rig.newRun();

        assertThat(
                run.failure(build(rig, STACK + THREE_BUILDERS, "timeoutMinutes", 10)),
                allOf(containsString("Timed out after 10 min"), containsString("(Docker) was cancelled")));
        assertEquals(Collections.nCopies(3, JobState.CANCELLED), states());
        assertEquals(3, rig.server().count("DELETE", ".*/status"));
        assertEquals(
                3,
                run.activities.stream()
                        .filter(it -> it.state() == Activity.State.CANCELLED)
                        .count());
    }

    @Test
    public void aHungServerIsAskedToCancelAllJobsAtOnce() throws Exception {
        rig.server().holdJobs();
        TestRun run = rig.newRun();
        BuildTemplateFile build = build(rig, STACK + THREE_BUILDERS);
        run.tickUntil(build, () -> rig.server().generations() == 3);
        CountDownLatch arrived = new CountDownLatch(3);
        // No request is answered until all have arrived, so cancelling one by one would give up on the first.
        rig.server().beforeRequest(request -> {
            arrived.countDown();
            try {
                arrived.await(30, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });

        assertThat(
                build.abandon(run, Activity.State.CANCELLED),
                matchesPattern("(Image \\d+ \\([^)]+\\) was cancelled\\. ?){3}"));
    }

    @Test
    public void aServerThatNeverAnswersLeavesEachJobNamed() throws Exception {
        rig.server().holdJobs();
        TestRun run = rig.newRun();
        BuildTemplateFile build = build(rig, STACK + THREE_BUILDERS);
        run.tickUntil(build, () -> rig.server().generations() == 3);
        rig.server().inject(Fault.STALL, "*", ".*", 100);
        AtomicInteger hanging = new AtomicInteger();
        rig.server().beforeRequest(request -> Stalls.skip(Duration.ofSeconds(hanging.incrementAndGet() == 3 ? 3 : 0)));

        assertThat(build.abandon(run, Activity.State.CANCELLED), matchesPattern("(.*?may still be running){3}.*"));
        assertEquals(3, rig.server().faultsFired());
    }

    @Test
    public void cancellingDoesNotWaitForAFrozenAgent() throws Exception {
        TestRun run = rig.newRun();
        BuildTemplateFile build = build(rig, STACK);
        run.tickUntil(build, () -> !rig.server().imports().isEmpty());
        Semaphore thaw = new Semaphore(0);
        run.workspace = (Workspace) Proxy.newProxyInstance(
                getClass().getClassLoader(), new Class<?>[] {Workspace.class}, (agent, method, arguments) -> {
                    thaw.acquireUninterruptibly();
                    return null;
                });

        assertThat(build.abandon(run, Activity.State.CANCELLED), startsWith("The agent did not answer"));
        thaw.release();
    }

    @Test
    public void aDriverWithoutASessionCanFreeTheLocksOfAnImport() throws Exception {
        BuildTemplateFile build = build(rig, STACK);
        rig.newRun().tickUntil(build, () -> !rig.server().imports().isEmpty());
        build.releaseLocks(rig.locks);

        TestRun next = rig.newRun();
        next.run(build(rig, STACK));
        assertThat(next.log, not(hasItem(containsString("Waiting for the lock"))));
    }

    @Test
    public void onlyHashingAndUploadingCountAsMovingFiles() throws Exception {
        TestRun run = rig.newRun();
        BuildTemplateFile build = build(rig, STACK + ONE_BUILDER);
        List<List<String>> requestsOfSuchTicks = new ArrayList<>();
        for (Next next = Next.NOW; !next.done(); rig.clock.elapse(next.delay())) {
            boolean moves = build.movesFiles();
            rig.server().clearRequests();
            next = build.tick(run);
            if (moves) {
                requestsOfSuchTicks.add(rig.server().requests().stream()
                        .map(it -> it.path().replaceAll(".*/", ""))
                        .toList());
            }
        }
        assertEquals(List.of(List.of(), List.of("uploads")), requestsOfSuchTicks);
    }

    @Test
    public void aPasswordThatTheServerQuotesIsMasked() throws Exception {
        Samples.sources(rig);
        // The server quotes the number that it cannot read.
        String contents = CONTENTS.replace("rootUser:", "nics: [{name: eth0, order: " + PASSWORD + "}]\n    rootUser:");
        assertThat(
                rig.newRun().failure(build(rig, STACK + contents)),
                allOf(containsString("failed on the server"), containsString("****"), not(containsString(PASSWORD))));
    }

    private List<JobState> states() {
        return rig.server().images().stream().map(ImageView::state).toList();
    }
}
