package io.jenkins.plugins.uforge.engine.workflow.check;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Locks;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Snapshots;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.simulator.SoftwareView;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.io.InputStream;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.Rule;
import org.junit.Test;

public class CheckServerTest {
    @Rule
    public final Rig rig = new Rig();

    private Simulator start(Quirk... quirks) {
        return rig.start(server -> server.packageCount(1).quirks(quirks));
    }

    private static Operation check(Object... parameters) throws UForgeException {
        return new CheckServer(Rig.given(parameters));
    }

    /** Each row as its verdict and answer, by question. */
    private static Map<String, String> rows(Map<String, Object> result) {
        Map<String, String> rows = new LinkedHashMap<>();
        for (Object row : (List<?>) result.get("findings")) {
            Map<?, ?> cells = (Map<?, ?>) row;
            rows.put((String) cells.get("question"), cells.get("verdict") + ": " + cells.get("answer"));
        }
        return rows;
    }

    private void assertNothingLeft() {
        Simulator server = rig.server();
        assertEquals(
                List.of(List.of(), List.of(), List.of(), 0L),
                List.of(server.templates(), server.software(), server.images(), server.diskUsage()));
    }

    @Test
    public void passesWithoutAWorkspaceARecordOrAGeneration() throws Exception {
        Simulator server = start();
        TestRun run = rig.newBuild();
        run.workspace = null;
        Map<String, Object> result = run.run(check());

        assertEquals("3.8.13", result.get("serverVersion"));
        Map<String, String> rows = rows(result);
        assertEquals("skipped: Needs 'generate'", rows.remove("Generating an image"));
        assertEquals("skipped: Needs 'Generating an image'", rows.remove("Files in the image"));
        assertThat(rows.values(), everyItem(startsWith("ok: ")));
        assertThat(
                run.log,
                hasItems(
                        matchesPattern("ok +Uploading a tree +Works"),
                        startsWith("Deleted the template 'uforge-check'"),
                        is("The steps work on this server. Not checked: 'Generating an image', 'Files in the image'")));
        assertEquals(List.of(), run.activities);
        assertEquals(0, server.generations());
        assertNothingLeft();
    }

    @Test
    public void tellsServersApart() throws Exception {
        start(Quirk.ERRATA).releaseSecurityUpdate("bash", "99");
        Map<String, String> usual = rows(rig.newRun().run(check("generate", true)));
        start(Quirk.allCompatible());
        Map<String, String> other = rows(rig.newRun().run(check("generate", true, "os", "CentOS")));

        Map<String, List<String>> answers = Map.of(
                "Security updates",
                List.of("ok: Has errata", "ok: Shows no errata"),
                "Checksums of uploads",
                List.of("ok: SHA-256", "ok: MD5 alone"),
                "Files in the image",
                List.of("ok: Paths, modes, links", "warning: Paths and modes are right, but a tree's archive stays"));
        answers.forEach((question, expected) -> {
            assertThat(usual.get(question), containsString(expected.get(0)));
            assertThat(other.get(question), containsString(expected.get(1)));
        });
        assertEquals(1, rig.server().generations());
        assertNothingLeft();
    }

    @Test
    public void aRestartInEveryStageChangesNoAnswer() throws Exception {
        start();
        Map<String, String> undisturbed = rows(rig.newRun().run(check("generate", true)));
        TestRun run = rig.newRun();
        Operation check = check("generate", true);
        String status = "";
        for (Next next = check.tick(run); !next.done(); next = check.tick(run)) {
            rig.clock.elapse(next.delay());
            if (!status.equals(check.status())) {
                status = check.status();
                check = Snapshots.restore(Snapshots.of(check));
                run = run.restarted();
            }
        }
        assertEquals(undisturbed, rows(check.result()));
        assertEquals(2, rig.server().generations());
        assertNothingLeft();
    }

    @Test
    public void failsIfTheImageHasOtherModes() throws Exception {
        start(Quirk.EXTRACT_DROPS_MODES);
        assertThat(
                rig.newRun().failure(check("generate", true)),
                allOf(containsString("help/index.html has mode 755, not 600"), containsString("pack: false")));
        assertNothingLeft();
    }

    @Test
    public void saysWhenItCannotLookIntoTheImage() throws Exception {
        Simulator server = start();
        server.denyFormat("Tar GZ");
        server.denyFormat("LXC Container");
        Map<String, String> rows = rows(rig.newRun().run(check("generate", true)));
        assertEquals("ok: Works, as QCOW2", rows.get("Generating an image"));
        assertThat(
                rows.get("Files in the image"),
                startsWith("warning: The image was downloaded whole, but its files were not checked"));
    }

    @Test
    public void goesOnAfterAStepFailsAndThenFails() throws Exception {
        start().revokeEntitlement("software_upload");
        TestRun run = rig.newRun();
        assertThat(
                run.failure(check()),
                allOf(
                        startsWith("The steps would not work on this server. Entitlements: "),
                        containsString(" Uploading one file: "),
                        containsString("software_upload")));
        assertThat(
                run.log,
                hasItems(
                        matchesPattern("failed +Uploading one file .*"),
                        matchesPattern("skipped +Uploading a tree +Needs 'Uploading one file'"),
                        matchesPattern("ok +Starting from a base +Works"),
                        matchesPattern("ok +Leaving nothing behind +Nothing is left")));
        assertNothingLeft();
    }

    @Test
    public void aJobNeedsRoomForTwoTemplatesAndSoDoesTheCheck() throws Exception {
        start().quota("appliance", 1);
        assertThat(
                rig.newRun().failure(check()),
                allOf(containsString("Quotas: appliance: 0 of 1 used"), containsString("room for two")));
        assertNothingLeft();

        rig.server().quota("appliance", 2);
        TestRun run = rig.newRun();
        Map<String, String> rows = rows(run.run(check("generate", true)));
        assertThat(rows.values(), everyItem(startsWith("ok: ")));
        assertThat(rows.get("Quotas"), containsString("each image that is kept"));
        assertThat(run.log, hasItem("The steps work on this server"));
        assertNothingLeft();
    }

    @Test
    public void anEntitlementThatItNeverUsesStillCounts() throws Exception {
        for (String entitlement : List.of("image_generate", "image_publish")) {
            start().revokeEntitlement(entitlement);
            assertThat(rig.newRun().failure(check()), containsString("Entitlements: This user lacks " + entitlement));
            assertNothingLeft();
        }
    }

    @Test
    public void aUserWhoMayNotSaveAccountsIsToldWhichStepThatCosts() throws Exception {
        start().revokeEntitlement("cloud_account_create");
        TestRun run = rig.newRun();
        assertThat(rows(run.run(check())).get("Entitlements"), startsWith("warning: "));
        assertThat(
                run.log,
                hasItem(startsWith("The steps work on this server, except uforgeCreateCloudAccount, with 1 warning")));
    }

    @Test
    public void aUsedUpGenerationQuotaFailsThoughNothingIsGenerated() throws Exception {
        start().quota("generation", 1);
        assertThat(
                rows(rig.newRun().run(check("generate", true))).get("Quotas"),
                allOf(startsWith("warning: "), containsString("takes the last generation")));
        assertThat(
                rig.newRun().failure(check()),
                containsString(
                        "Quotas: generation: 1 of 1 used, never renews. Deleting images frees no generations. Ask a"));
        assertNothingLeft();
    }

    @Test
    public void quotasThatCannotBeReadAreNotCalledFine() throws Exception {
        start().inject(Fault.reply(403, Map.of(), ""), "GET", ".*/quotas", 1000);
        assertThat(rows(rig.newRun().run(check())).get("Quotas"), startsWith("skipped: "));
    }

    @Test
    public void aCheckThatCouldMakeNothingClaimsNoDeletionAndKeepsEveryRow() throws Exception {
        start();
        int rows = rows(rig.newRun().run(check())).size();
        rig.server().inject(Fault.reply(400, Map.of(), ""), "POST", ".*/appliances", 1000);
        TestRun run = rig.newRun();
        run.failure(check());
        assertThat(
                run.log,
                hasItems(
                        matchesPattern("skipped +Deleting +Needs 'Creating a template'"),
                        matchesPattern("skipped +Uploading a tree +Needs 'Creating a template'")));
        assertEquals(
                rows,
                run.log.stream()
                        .filter(line -> line.matches("(ok|warning|failed|skipped) .*"))
                        .count());
    }

    @Test
    public void aServerThatCannotCloneFailsSinceAnUnchangedFileIsCloned() throws Exception {
        start().inject(Fault.reply(400, Map.of(), ""), "POST", ".*/clones", 1000);
        assertThat(rig.newRun().failure(check()), containsString("Starting from a base: "));
        assertNothingLeft();
    }

    @Test
    public void whatCostsOnlyOneFeatureIsAWarning() throws Exception {
        start(Quirk.NO_CHECKSUMS, Quirk.USERS_ONLY_BY_LINK).inject(Fault.IGNORED_WRITE, "POST", ".*/users", 1000);
        Map<String, String> rows = rows(rig.newRun().run(check()));
        assertThat(rows.get("Checksums of uploads"), startsWith("warning: None"));
        assertThat(rows.get("Users, SSH keys and firewall"), startsWith("warning: The server dropped the user"));
        assertNothingLeft();
    }

    @Test
    public void aTemplateWhoseMarkerTheServerLosesIsDeletedAllTheSame() throws Exception {
        Simulator server = start();
        server.afterRequest(
                request -> server.templates().forEach(it -> server.colleague().describe(it.id(), "")));
        assertThat(rig.newRun().failure(check()), containsString("Creating a template: The server did not keep"));
        assertNothingLeft();
    }

    @Test
    public void whatCannotBeDeletedIsOwnedUpTo() throws Exception {
        Simulator server = start();
        server.holdJobs();
        server.inject(Fault.IGNORED_WRITE, "DELETE", ".*/status", 1000);
        assertThat(
                rig.newRun().failure(check("generate", true, "timeoutMinutes", 1)),
                containsString("Leaving nothing behind: Templates and software named"));
    }

    /** Format 2 stored these, each in the middle of the row that it is named after. */
    @Test
    public void aCheckThatAnUpgradeCaughtBeginsAgainAndDeletesWhatItHadMade() throws Exception {
        start().quota("appliance", 2);
        Map<String, String> undisturbed = rows(rig.newRun().run(check("generate", true)));
        for (String row : List.of("updates", "reset", "generate")) {
            Operation caught = caughtIn(row);
            assertEquals(row, undisturbed, rows(rig.newRun().run(caught)));
            assertNothingLeft();

            caughtIn(row).abandon(rig.newRun(), Activity.State.CANCELLED);
            assertNothingLeft();
        }
    }

    private Operation caughtIn(String row) throws Exception {
        String template = rig.newRun().id("templateId", CheckTopics.start("CREATE", "", ""));
        rig.file("single.txt", "single");
        rig.newRun().run(CheckTopics.start("UPLOAD_FILE", template, ""));
        try (InputStream stored = getClass().getResourceAsStream("format-2-" + row + ".ser")) {
            return Snapshots.restore(stored.readAllBytes());
        }
    }

    @Test
    public void checksOtherSystems() throws Exception {
        start();
        for (String os : List.of("debian", "Windows")) {
            Map<String, String> rows = rows(rig.newRun().run(check("os", os)));
            assertThat(rows.get("Systems"), matchesPattern("(?i)ok: Checking with " + os + " .*"));
            assertThat(rows.values(), everyItem(matchesPattern("(ok|skipped): .*")));
            assertEquals(
                    os.equals("Windows"), rows.get("Adding a package").equals("skipped: Does not apply to Windows"));
        }
        assertNothingLeft();
    }

    @Test
    public void refusesAnUnknownSystemBeforeWriting() throws Exception {
        assertThat(rig.refusal(check("os", "Centos7")), allOf(containsString("'Centos7'"), containsString("CentOS")));
    }

    @Test
    public void anAbortCancelsTheGenerationAndDeletesAll() throws Exception {
        Simulator server = start();
        server.holdJobs();
        TestRun run = rig.newRun();
        Operation check = check("generate", true);
        run.tickUntil(check, () -> server.count("GET", ".*/images/\\d+/status") > 0);
        assertThat(check.abandon(run, Activity.State.CANCELLED), containsString("cancelled"));
        assertNothingLeft();
    }

    @Test
    public void aTimeoutFailsAndDeletesAll() throws Exception {
        start().holdJobs();
        assertThat(
                rig.newRun().failure(check("generate", true, "timeoutMinutes", 1)),
                containsString("Generating an image: Timed out after 1 min"));
        assertNothingLeft();
    }

    @Test
    public void deletesWhatAKilledCheckLeftOnceItIsOldAndNothingElse() throws Exception {
        Simulator server = start();
        server.colleague().addBaseTemplate("uforge-check", "1.0");
        rig.newRun().tickUntil(check(), () -> server.software().size() == 2);
        rig.locks = Locks.inMemory();
        List<TemplateView> left = server.templates();
        rig.newRun().run(check());
        assertEquals(left, server.templates());
        assertThat(left.size(), greaterThan(1));

        rig.clock.elapse(Duration.ofDays(3));
        rig.newRun().run(check());
        assertEquals(
                List.of("1.0"),
                server.templates().stream().map(TemplateView::version).toList());
        assertEquals(
                List.of("platform-agent"),
                server.software().stream().map(SoftwareView::name).toList());
    }
}
