package io.jenkins.plugins.uforge.engine.templatefile;

import static io.jenkins.plugins.uforge.engine.templatefile.Samples.CONTENTS;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.ONE_BUILDER;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.STACK;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.build;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.containsStringIgnoringCase;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Locks;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.resources.Quotas;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Fault;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

/** With ifExists 'replace', the old template, its bundles and its images stay until the new one is whole. */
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
        oldId = rig.newRun().id("templateId", build(rig, FILE + ONE_BUILDER));
        rig.file("target/app.jar", "new classes");
    }

    @Test
    public void anImportThatFailsLeavesEverythingAsItWas() throws Exception {
        List<Object> before = everything();

        assertThat(
                rig.newRun().failure(replacing(UNREADABLE)),
                allOf(
                        containsString("failed on the server"),
                        containsString("(ID " + oldId + ") stays, with its bundles and images")));
        assertEquals(before, everything());
    }

    @Test
    public void anImportThatLosesAnSshKeyIsRemovedAndTheOldTemplateStays() throws Exception {
        List<Object> before = everything();
        String user = "\n    users: [{name: ann, sshKeys: [{name: a, publicKey: ssh-ed25519 AAAAkey ann@home}]}]";

        assertThat(
                rig.newRun().failure(replacing(FILE.replace("installation:", "installation:" + user))),
                allOf(
                        containsString("dropped the SSH key ssh-ed25519 ...AAAAkey of 'ann' (line 6)"),
                        containsString("ssh-keygen -t rsa")));
        assertEquals(before, everything());
    }

    @Test
    public void aPinThatTheRepositoryLacksChangesNothing() throws Exception {
        String pinned = "Minimal, pkgs: [{name: php, version: 0.0.1, release: '1', arch: x86_64}]}";

        assertThat(
                rig.refusal(replacing(FILE.replace("Minimal}", pinned))),
                containsString("lacks the pinned package 'php 0.0.1 1 x86_64'"));
    }

    @Test
    public void everyDeletionIsLogged() throws Exception {
        String image = rig.server().images().get(0).id();
        String bundle = rig.server().software().get(0).id();
        String record = rig.server().imports().get(0).id();
        TestRun run = rig.newRun();
        run.run(replacing(FILE));

        assertThat(
                run.log.stream().filter(line -> line.startsWith("Delet")).toList(),
                contains(
                        containsString("the bundle 'app' 2.0 (ID " + bundle + ")"),
                        containsString("the record of import " + record),
                        allOf(containsString("(ID " + oldId + ")"), containsString("1 image (" + image + ")"))));
        assertEquals(3, rig.server().count("DELETE", ".*"));
        assertOnlyTheNewIsLeft("");
    }

    @Test
    public void aDeletionWhoseReplyIsLostIsLoggedToo() throws Exception {
        rig.server().inject(Fault.LOST_REPLY, "DELETE", ".*/appliances/\\d+", 1);
        TestRun run = rig.newRun();
        run.run(replacing(FILE));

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
            rig.newRun().run(replacing(FILE, "reuse", true));
            assertOnlyTheNewIsLeft(when);

            rig.reset();
            buildAFirstVersion();
        }
        assertThat(write, greaterThan(8));
    }

    @Test
    public void anAbortDuringTheImportIsMendedByTheNextRun() throws Exception {
        rig.server().importDuration(Duration.ofMinutes(5));
        TestRun run = rig.newRun();
        Operation build = replacing(FILE);
        run.tickUntil(build, () -> rig.server().templates().size() == 2);

        assertThat(build.abandon(run, Activity.State.CANCELLED), containsString("stays, with its bundles and images"));
        assertThat(rig.server().images(), hasSize(1));
        rig.newRun().run(replacing(FILE));
        assertOnlyTheNewIsLeft("");
    }

    @Test
    public void aQuotaWithoutRoomForBothIsExplained() throws Exception {
        rig.server().quota(Quotas.TEMPLATES, 1);

        assertThat(rig.refusal(replacing(FILE)), containsString("the quota needs room for both"));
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
            rig.newRun().run(replacing(FILE));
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
                                && it.description().contains("ready=true")));
    }

    private void assertOnlyTheNewIsLeft(String when) throws IOException {
        assertEquals(
                when,
                List.of("1.10 [app 2.0]"),
                rig.server().templates().stream()
                        .map(it -> it.version() + " " + it.software())
                        .toList());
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
