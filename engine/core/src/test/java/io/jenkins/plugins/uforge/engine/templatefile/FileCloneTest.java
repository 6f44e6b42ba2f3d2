package io.jenkins.plugins.uforge.engine.templatefile;

import static io.jenkins.plugins.uforge.engine.templatefile.Samples.CONTENTS;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.ONE_BUILDER;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.STACK;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;

import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

/** An unchanged file's template is a clone of its last import, and holds just what an import would. */
public class FileCloneTest {
    private static final String FILE = STACK + "  description: Our shop\n" + CONTENTS + ONE_BUILDER;

    @Rule
    public final Rig rig = new Rig();

    @Before
    public void writeSources() throws IOException {
        rig.start(server -> server.jobDuration(Duration.ZERO).packageCount(1));
        Samples.sources(rig);
    }

    @Test
    public void aCloneUploadsAndGeneratesNothingAndHoldsTheSame() throws Exception {
        TemplateView imported = build(FILE, "");
        long uploaded = rig.server().uploadedBytes();
        for (int day = 0; day < 5; day++) {
            TemplateView clone = build(FILE, "");
            assertNotEquals(imported.id(), clone.id());
            assertEquals(contents(imported), contents(clone));
            assertThat(clone.description(), startsWith("Our shop\n[uforge-images/1 "));
        }
        assertEquals(uploaded, rig.server().uploadedBytes());
        assertEquals(1, rig.server().generations());
        assertThat(rig.server().templates(), hasSize(3));
    }

    @Test
    public void aCloneHasTodaysPackages() throws Exception {
        build(FILE, "");
        rig.clock.elapse(Duration.ofHours(1));
        rig.server().releasePackage("bash", "99");
        build(FILE, "");
        assertThat(rig.server().imports(), hasSize(1));
        assertThat(rig.server().images().get(1).packages(), hasItem(startsWith("bash-99")));
    }

    @Test
    public void aCloneKeepsTheDateThatTheFileGives() throws Exception {
        for (Quirk quirk : List.of(Quirk.CONCRETE_ROOTS, Quirk.CLONE_MOVES_PACKAGE_DATE)) {
            rig.start(
                    server -> server.jobDuration(Duration.ZERO).packageCount(1).quirks(quirk));
            String dated = FILE.replace("Minimal}", "Minimal, updateTo: 2019-06-30}");
            build(dated, "");
            rig.server().releasePackage("bash", "99");
            assertEquals(Instant.parse("2019-06-30T00:00:00Z"), build(dated, "").packageDate());
            assertEquals(
                    List.of(1, 1),
                    List.of(rig.server().imports().size(), rig.server().generations()));
        }
    }

    @Test
    public void updateToTakesTheWordsOfTheStep() throws Exception {
        for (Map.Entry<String, List<Integer>> expected : Map.of(
                        "Security", List.of(1, 1), "available", List.of(1, 2), "now", List.of(2, 3))
                .entrySet()) {
            rig.start(
                    server -> server.jobDuration(Duration.ZERO).packageCount(1).quirks(Quirk.ERRATA));
            String file = FILE.replace("Minimal}", "Minimal, updateTo: " + expected.getKey() + "}");
            build(file, "");
            build(file, "");
            int unchanged = rig.server().generations();
            rig.clock.elapse(Duration.ofHours(1));
            rig.server().releasePackage("bash", "99");
            build(file, "");

            assertEquals(
                    expected.getKey(),
                    expected.getValue(),
                    List.of(unchanged, rig.server().generations()));
            assertThat(rig.server().imports(), hasSize(1));
        }
    }

    @Test
    public void aWordInUpdateToIsRefusedWhereItCouldHaveNoEffect() throws Exception {
        String file = STACK.replace("Minimal}", "Minimal, updateTo: security}");

        assertThat(
                rig.refusal(Samples.build(rig, file.replace("version: 7,", "version: 7.6,"))),
                containsString("7.6 stands for the packages of one date"));
        assertThat(
                rig.refusal(Samples.build(rig, file.replace("CentOS, version: 7", "Windows, version: Server2016"))),
                containsString("takes no 'updateTo'"));
    }

    @Test
    public void anImportThatAStepHasChangedIsNotCloned() throws Exception {
        TemplateView imported = build(FILE, "");
        rig.newRun().run(Steps.packages(imported.id(), "packages", "git"));
        TemplateView second = build(FILE, "");
        assertEquals(contents(imported), contents(second));

        rig.newRun().run(Steps.upload(second.id(), "name", "extra", "files", "init.sh"));
        assertEquals(contents(imported), contents(build(FILE, "")));
        assertEquals(0, rig.server().count("POST", ".*/clones"));
    }

    @Test
    public void norIsOneThatAStepChangesJustBeforeItIsCopied() throws Exception {
        TemplateView imported = build(FILE, "");
        TestRun run = rig.newBuild();
        Operation build = Samples.build(rig, FILE, "reuse", true);
        rig.server().clearRequests();
        run.tickUntil(build, () -> rig.server().count("GET", ".*/appliances/\\d+/mysoftware") > 0);
        assertEquals(0, rig.writes());
        rig.newRun().run(Steps.packages(imported.id(), "packages", "git"));

        assertEquals(run.id("templateId", build), Samples.newestTemplate(rig).id());
        assertEquals(contents(imported), contents(Samples.newestTemplate(rig)));
    }

    @Test
    public void whatSomeoneAddsToAnImportInUForgeReachesNoLaterBuild() throws Exception {
        TemplateView imported = build(FILE, "");
        rig.server().colleague().addPackage(imported.id(), "git");
        assertEquals(contents(imported), contents(build(FILE, "")));
    }

    @Test
    public void aDateThatSomeoneMovesInUForgeDoesNotOverrideTheFiles() throws Exception {
        String dated = FILE.replace("Minimal}", "Minimal, updateTo: 2019-06-30}");
        TemplateView imported = build(dated, "");
        Templates templates = new Templates(rig.newRun());
        PackageDate.parse("2020-01-01").orElseThrow().applyTo(templates, templates.get(imported.id()));

        assertEquals(imported.packageDate(), build(dated, "").packageDate());
    }

    @Test
    public void onlyAnImportWithTheSameRootPasswordIsCloned() throws Exception {
        for (String password : List.of("first-secret", "second-secret", "", "first-secret", "")) {
            assertEquals(
                    password.isEmpty() ? Samples.PASSWORD : password,
                    build(FILE, password).installProfile().get("rootUser.password"));
        }
        assertEquals(
                List.of(3, 3),
                List.of(rig.server().imports().size(), rig.server().generations()));
    }

    @Test
    public void cleanupsBetweenAllItsTicksLeaveABuildWhole() throws Exception {
        rig.server().importDuration(Duration.ofSeconds(3));
        // An import, a clone, and an import that shares its bundle.
        for (String file : List.of(FILE, FILE, FILE.replace("Our shop", "Reworded"))) {
            TestRun run = rig.newBuild();
            Operation build = Samples.build(rig, file, "ifExists", "reset");
            // The earlier template is to go only once this build has decided what to do with it.
            rig.server().clearRequests();
            run.tickUntil(build, () -> rig.server().count("POST", ".*/(imports|clones)") > 0);
            for (Next next = Next.NOW; !next.done(); rig.clock.elapse(next.delay())) {
                cleanUpUntilALockIsRefused();
                next = build.tick(run);
            }
            assertEquals(
                    build.result().get("templateId"),
                    Samples.newestTemplate(rig).id());
            assertThat(Samples.newestTemplate(rig).software(), contains("app 2.0"));
            run.pass();
        }
    }

    private void cleanUpUntilALockIsRefused() throws Exception {
        TestRun run = rig.newBuild();
        Operation cleanup = Steps.cleanup(0);
        Next next = Next.NOW;
        while (!next.done() && !next.equals(Next.AWAIT_LOCK)) {
            next = cleanup.tick(run);
        }
        cleanup.releaseLocks(rig.locks);
    }

    private TemplateView build(String file, String rootPassword) throws Exception {
        rig.clock.elapse(Duration.ofDays(1));
        TestRun run = rig.newBuild();
        run.credential = rootPassword.isEmpty() ? null : new Credential("", rootPassword, "");
        run.run(Samples.build(rig, file, "ifExists", "reset", "reuse", true));
        run.pass();
        return Samples.newestTemplate(rig);
    }

    private static List<Object> contents(TemplateView template) {
        return List.of(
                template.packages(),
                template.software(),
                template.bootScripts(),
                template.installProfile().get("rootUser.password"));
    }
}
