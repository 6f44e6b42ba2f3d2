package io.jenkins.plugins.uforge.engine.templatefile;

import static io.jenkins.plugins.uforge.engine.templatefile.Samples.CONTENTS;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.ONE_BUILDER;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.STACK;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.build;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.command;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.containsStringIgnoringCase;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Locks;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.resources.Quotas;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.workflow.image.FindImage;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.ImportView;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

/** With ifExists 'replace', the old template, its bundles and its images stay until the new one is good. */
public class ReplaceImportTest {
    private static final String FILE = STACK + CONTENTS;
    private static final String UNREADABLE =
            FILE.replace("rootUser:", "nics: [{name: eth0, order: never}]\n    rootUser:");

    @Rule
    public final Rig rig = new Rig();

    private String oldId;

    @Before
    public void buildAFirstVersion() throws Exception {
        Samples.sources(rig);
        oldId = (String) command(rig.newRun(), build(rig, FILE + ONE_BUILDER)).get("templateId");
        rig.clock.elapse(Duration.ofMinutes(1));
        rig.file("target/app.jar", "new classes");
    }

    @Test
    public void anImportThatFailsLeavesEverythingAsItWas() throws Exception {
        List<Object> before = everything();

        assertThat(rig.newRun().failure(replacing(UNREADABLE)), containsString("failed on the server"));
        assertEquals(before, everything());
    }

    @Test
    public void anImportThatLosesAnSshKeyIsNeverUsedAndTheOldTemplateStays() throws Exception {
        String user = "\n    users: [{name: ann, sshKeys: [{name: a, publicKey: ssh-ed25519 AAAAkey ann@home}]}]";

        assertThat(
                rig.newRun().failure(replacing(FILE.replace("installation:", "installation:" + user))),
                allOf(
                        containsString("dropped the SSH key ssh-ed25519 ...AAAAkey of 'ann' (line 6)"),
                        containsString("ssh-keygen -t rsa")));
        assertThat(rig.refusal(Steps.generate(Samples.newestTemplate(rig).id())), containsString("half made"));
        assertEquals(oldId, rig.newRun().id("templateId", new FindImage(Rig.given("name", "shop", "version", "1.10"))));
        assertEquals(0, rig.server().count("DELETE", ".*"));
    }

    @Test
    public void aPinThatTheRepositoryLacksChangesNothing() throws Exception {
        String pinned = "Minimal, pkgs: [{name: php, version: 0.0.1, release: '1', arch: x86_64}]}";

        assertThat(
                rig.refusal(replacing(FILE.replace("Minimal}", pinned))),
                containsString("lacks the pinned package 'php 0.0.1 1 x86_64'"));
    }

    @Test
    public void theOldBundleAndImportRecordGoTooAndEveryDeletionIsLogged() throws Exception {
        String image = rig.server().images().get(0).id();
        String bundle = rig.server().software().get(0).id();
        String record = rig.server().imports().get(0).id();
        TestRun run = rig.newRun();
        command(run, replacing(FILE));

        assertThat(
                run.log.stream().filter(line -> line.startsWith("Delet")).toList(),
                contains(
                        containsString("the record of the import that made 'shop' 1.10 (ID " + oldId + ")"),
                        containsString("(ID " + oldId + ") and images " + image),
                        containsString("software 'app' 2.0 (ID " + bundle + ")")));
        assertThat(rig.server().imports().stream().map(ImportView::id).toList(), contains(not(record)));
        assertEquals(3, rig.server().count("DELETE", ".*"));
        assertOnlyTheNewIsLeft("");
    }

    @Test
    public void aDeletionWhoseReplyIsLostIsLoggedToo() throws Exception {
        rig.server().inject(Fault.LOST_REPLY, "DELETE", ".*/appliances/\\d+", 1);
        TestRun run = rig.newRun();
        command(run, replacing(FILE));

        assertThat(
                run.log, hasItem(allOf(containsString("(ID " + oldId + ")"), containsStringIgnoringCase("deleted"))));
    }

    /** A command that is killed is never resumed, so the next run has only the server to go by. */
    @Test
    public void afterAKillAtAnyWriteOneOfTheTwoIsWholeAndTheNextRunFinishes() throws Exception {
        int write = 0;
        while (replaceUntilKilledAfter(++write)) {
            String when = "Killed after write " + write;
            boolean oldIsWhole = rig.server().images().size() == 1 && hasWholeTemplateWith("classes");
            assertTrue(when, oldIsWhole || hasWholeTemplateWith("new classes"));

            rig.locks = Locks.inMemory();
            // Until a day has passed, the killed command might still be at work.
            rig.clock.elapse(Duration.ofDays(2));
            command(rig.newRun(), replacing(FILE, "reuse", true));
            assertEquals(when, List.of(11L), Samples.jarSizes(rig));
            // A kill between the deletions of a template and of its bundle leaves the bundle to a clean-up.
            rig.newRun().run(Steps.cleanup(1));
            assertOnlyTheNewIsLeft(when);

            rig.reset();
            buildAFirstVersion();
        }
        assertThat(write, greaterThan(8));
    }

    @Test
    public void anAbortDuringTheImportIsMendedByTheNextRun() throws Exception {
        rig.server().importDuration(Duration.ofMinutes(5));
        TestRun run = rig.newBuild();
        Operation build = replacing(FILE);
        run.tickUntil(build, () -> rig.server().templates().size() == 2);

        assertThat(build.abandon(run, Activity.State.CANCELLED), containsString("No build will use its template"));
        run.end();
        assertThat(rig.server().images(), hasSize(1));
        rig.clock.elapse(Duration.ofSeconds(1));
        TestRun next = rig.newBuild();
        next.run(replacing(FILE));
        next.pass();
        assertOnlyTheNewIsLeft("");
    }

    @Test
    public void aQuotaWithoutRoomForBothIsExplained() throws Exception {
        rig.server().quota(Quotas.TEMPLATES, 1);

        assertThat(rig.refusal(replacing(FILE)), containsString("delete old ones with uforgeCleanup"));
    }

    /** From that write on the server hears nothing more, not even a clean-up. */
    private boolean replaceUntilKilledAfter(int write) throws Exception {
        int last = rig.writes() + write;
        AtomicInteger writes = new AtomicInteger(rig.writes());
        rig.server().beforeRequest(request -> {
            if (!request.method().equals("GET") && writes.incrementAndGet() == last) {
                rig.server().inject(Fault.reply(401, Map.of(), ""), "*", ".*", 1000);
            }
        });
        try {
            command(rig.newRun(), replacing(FILE));
        } catch (UForgeException e) {
            assertThat(e.getMessage(), containsString("401"));
        }
        rig.server().beforeRequest(request -> {});
        rig.server().clearFaults();
        return writes.get() >= last;
    }

    private boolean hasWholeTemplateWith(String jar) {
        return rig.server().software().stream()
                .filter(it -> it.artifacts().get(0).size() == jar.length())
                .map(it -> it.name() + " " + it.version())
                .anyMatch(bundle -> rig.server().templates().stream()
                        .anyMatch(it -> it.software().contains(bundle)
                                && it.description().matches("(?s).* ready=(true|good)\\b.*")));
    }

    private void assertOnlyTheNewIsLeft(String when) throws IOException {
        assertThat(when, rig.server().templates(), hasSize(1));
        assertThat(when, rig.server().software(), hasSize(1));
        assertTrue(when, hasWholeTemplateWith("new classes"));
        assertThat(when, Samples.leftovers(rig), empty());
    }

    private List<Object> everything() {
        return List.of(
                rig.server().templates(), rig.server().software(), rig.server().images());
    }

    private Operation replacing(String text, Object... more) throws IOException {
        return Samples.replacing(rig, text, more);
    }
}
