package io.jenkins.plugins.uforge.engine.templatefile;

import static io.jenkins.plugins.uforge.engine.templatefile.Samples.CONTENTS;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.PASSWORD;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.STACK;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.THREE_BUILDERS;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.build;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.in;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.client.Stalls;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Snapshots;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.workflow.template.ConfirmTemplate;
import io.jenkins.plugins.uforge.simulator.Exchange;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.ImageView;
import io.jenkins.plugins.uforge.simulator.ImportView;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

/** Faults that the general sweep does not cover: several builders at once, stalled uploads and other servers. */
public class ImportSweepTest {
    private static final String FILE = STACK + "  description: " + "word ".repeat(60) + "\n"
            + CONTENTS.replace("rootUser: {", "rootUser: {sshKeys: [{name: ops, publicKey: ssh-rsa AAAA ops@home}], ");

    @Rule
    public final Rig rig = new Rig();

    private int round;
    private List<String> importsBefore;

    @Before
    public void importAFirstVersion() throws Exception {
        Samples.sources(rig);
        Samples.command(rig.newRun(), build(rig, FILE));
    }

    @Test
    public void buildersSideBySideEachAdoptTheJobWhoseReplyTheyLost() throws Exception {
        Operation build = change(THREE_BUILDERS);
        rig.server().inject(Fault.LOST_REPLY, "POST", ".*/p?images", 4);
        List<?> images = (List<?>) rig.newRun().run(build).get("images");

        assertEquals(
                List.of(4, 3, 1),
                List.of(
                        rig.server().faultsFired(),
                        rig.server().generations(),
                        rig.server().publications()));
        assertEquals(
                rig.server().images().stream().collect(Collectors.toMap(ImageView::id, ImageView::format)),
                images.stream()
                        .map(image -> (Map<?, ?>) image)
                        .collect(Collectors.toMap(it -> it.get("imageId"), it -> it.get("format"))));
    }

    @Test
    public void aStalledUploadIsSentOnceMoreOnlyIfItNeverArrived() throws Exception {
        for (Fault fault : List.of(Fault.STALL, Fault.STALL_AFTER)) {
            Operation build = change();
            rig.server().inject(fault, "POST", ".*/uploads", 1);
            AtomicBoolean first = new AtomicBoolean(true);
            Consumer<Exchange> expire = request -> Stalls.skip(
                    request.matches("POST", ".*/uploads") && first.getAndSet(false) ? Route.IDLE_LIMIT : Duration.ZERO);
            rig.server().beforeRequest(fault == Fault.STALL ? expire : request -> {});
            rig.server().afterRequest(fault == Fault.STALL ? request -> {} : expire);
            Samples.command(rig.newRun(), build);
            rig.server().clearFaults();
            assertImportedOnce(fault.toString());
        }
        assertEquals(2, rig.server().faultsFired());
    }

    @Test
    public void aRestartAfterAnyTickDoesNothingTwice() throws Exception {
        boolean restarted = true;
        for (int crash = 1; restarted; crash++) {
            int generations = rig.server().generations();
            int publications = rig.server().publications();
            rig.server().jobDuration(Duration.ofMillis(300));
            Operation build = change(THREE_BUILDERS);
            TestRun run = rig.newRun();
            byte[] saved = Snapshots.of(build);
            restarted = false;
            Next next = Next.NOW;
            for (int tick = 1; !next.done(); tick++) {
                next = build.tick(run);
                rig.clock.elapse(next.delay());
                if (tick == crash) {
                    build = Snapshots.restore(saved);
                    next = Next.NOW;
                    restarted = true;
                } else if (next.save()) {
                    saved = Snapshots.of(build);
                }
            }
            run.run(new ConfirmTemplate(build.builtTemplate().orElseThrow()));
            assertImportedOnce("restart after tick " + crash);
            assertEquals(generations + 3, rig.server().generations());
            assertEquals(publications + 1, rig.server().publications());
            assertThat((List<?>) build.result().get("images"), hasSize(3));
            // A published image would keep its template from being replaced.
            rig.server().images().forEach(image -> rig.server().colleague().deleteImage(image.id()));
        }
    }

    @Test
    public void noSnapshotLogOrRecordHoldsASecret() throws Exception {
        Operation build = change(THREE_BUILDERS + "  password: " + PASSWORD + "\n");
        TestRun run = rig.newRun();
        StringBuilder kept = new StringBuilder();
        for (Next next = Next.NOW; !next.done(); rig.clock.elapse(next.delay())) {
            next = build.tick(run);
            kept.append(new String(Snapshots.of(build), ISO_8859_1));
        }
        kept.append(run.log).append(run.activities);

        assertEquals(PASSWORD, Samples.newestTemplate(rig).installProfile().get("rootUser.password"));
        assertThat(kept.toString(), containsString("eu-west-1"));
        for (String secret : List.of(PASSWORD, Simulator.CLOUD_SECRET, Simulator.SECRET_KEY)) {
            assertFalse(secret, kept.toString().contains(secret));
        }
    }

    @Test
    public void everyReadingOfTheApiGivesTheSameTemplate() throws Exception {
        // The vendor's client shows how URLs are signed, and no request satisfies both readings of that.
        for (Quirk quirk : Stream.of(Quirk.values())
                .filter(it -> !it.name().startsWith("SIGNATURE"))
                .toList()) {
            rig.start(server -> server.quirks(quirk).jobDuration(Duration.ZERO).packageCount(1));
            Samples.command(rig.newRun(), change());
            Samples.command(rig.newRun(), change(THREE_BUILDERS));
            assertHoldsTheLatestContent(quirk.name());
            assertEquals(quirk.name(), 1, rig.server().publications());
        }
    }

    private Operation change() throws IOException {
        return change("");
    }

    /** Gives the bundle a size that it never had. */
    private Operation change(String builders) throws IOException {
        rig.file("target/app.jar", "x".repeat(100 + ++round));
        rig.server().clearRequests();
        importsBefore = usedImports();
        return build(rig, FILE + builders, "ifExists", "replace");
    }

    private List<String> usedImports() {
        return rig.server().imports().stream()
                .filter(it -> !it.entries().isEmpty())
                .map(ImportView::id)
                .toList();
    }

    private void assertImportedOnce(String when) throws IOException {
        assertThat(when, usedImports(), contains(not(in(importsBefore))));
        assertHoldsTheLatestContent(when);
    }

    private void assertHoldsTheLatestContent(String when) throws IOException {
        assertThat(when, rig.server().templates(), hasSize(1));
        assertEquals(when, List.of(100L + round), Samples.jarSizes(rig));
        assertEquals(
                when,
                List.of(100L + round),
                rig.server().software().stream()
                        .map(it -> it.artifacts().get(0).size())
                        .toList());
        assertThat(when, rig.server().templates().get(0).description(), containsString("ready=good"));
        assertThat(when, rig.server().software().get(0).description(), containsString("ready=true"));
        assertThat(when, Samples.leftovers(rig), empty());
    }
}
