package io.jenkins.plugins.uforge.engine.templatefile;

import static io.jenkins.plugins.uforge.engine.templatefile.Samples.CONTENTS;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.ONE_BUILDER;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.PASSWORD;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.STACK;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.build;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasSize;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertNotEquals;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Route;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.Cleanup;
import io.jenkins.plugins.uforge.engine.workflow.software.UploadSoftware;
import io.jenkins.plugins.uforge.simulator.SoftwareView;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.After;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

/** What a build does about the templates and bundles that exist already. */
public class RerunTest {
    private static final String FILE = STACK + CONTENTS;

    @Rule
    public final Rig rig = new Rig();

    @Before
    public void writeSources() throws IOException {
        Samples.sources(rig);
    }

    @After
    public void forceIsNeverSent() {
        assertFalse(rig.server().requests().stream()
                .anyMatch(request -> request.query().contains("force")));
    }

    @Test
    public void theSameStackIsClonedWhateverItsLayoutAndBuilders() throws Exception {
        Object id = run(FILE);
        assertNotEquals(id, run("# A comment\n" + FILE.replace("1.10", "'1.10'") + ONE_BUILDER));
        assertEquals(1, rig.server().imports().size());
        assertEquals(1, rig.server().generations());
    }

    @Test
    public void anyChangeFailsByDefault() throws Exception {
        run(FILE);
        rig.server().clearRequests();
        assertThat(failure(FILE.replace(PASSWORD, "another")), containsString("ifExists 'reset' or 'replace'"));
        rig.file("init.sh", "changed");
        assertThat(failure(FILE), containsString("ifExists 'reset' or 'replace'"));
        assertEquals(0, rig.writes());
    }

    @Test
    public void replacingKeepsAnUnchangedBundle() throws Exception {
        Object first = run(FILE);
        List<SoftwareView> software = rig.server().software();

        assertNotEquals(first, run(FILE, "ifExists", "replace"));
        assertEquals(software, rig.server().software());
        assertEquals(
                List.of(List.of("app 2.0")),
                rig.server().templates().stream().map(TemplateView::software).toList());
    }

    @Test
    public void replacingSendsAChangedBundleAnew() throws Exception {
        run(FILE);
        rig.file("target/app.jar", "new classes");
        run(FILE, "ifExists", "replace");

        assertThat(rig.server().software(), hasSize(1));
        assertEquals(
                "new classes".length(),
                rig.server().software().get(0).artifacts().get(0).size());
        assertFalse(rig.server().requests().stream()
                .anyMatch(request -> request.query().contains("reuseBundles=true")));
    }

    @Test
    public void replacingDeletesWhatOnlyTheOldTemplateUsed() throws Exception {
        Object id = run(FILE);
        rig.newRun()
                .run(new UploadSoftware(
                        Rig.given("templateId", id, "name", "extra", "version", "1", "files", "init.sh")));
        run(FILE.replace("2.0", "2.1"), "ifExists", "replace");
        assertEquals(List.of("app 2.1"), software());
    }

    @Test
    public void resetKeepsTheEarlierTemplateWithItsBundleAndImage() throws Exception {
        run(FILE + ONE_BUILDER);
        rig.file("target/app.jar", "new classes");
        run(FILE + ONE_BUILDER, "ifExists", "reset");
        assertEquals(List.of(7L, 11L), Samples.jarSizes(rig));
        assertThat(rig.server().images(), hasSize(2));
    }

    @Test
    public void aSharedBundleIsNeitherChangedNorDeleted() throws Exception {
        run(FILE);
        run(FILE.replace("1.10", "1.11"));
        rig.file("target/app.jar", "new classes");
        SoftwareView shared = rig.server().software().get(0);

        run(FILE, "ifExists", "replace");
        assertEquals(shared, rig.server().software().get(0));
        assertEquals(List.of(7L, 11L), Samples.jarSizes(rig));
        run(FILE.replace("2.0", "2.1"), "ifExists", "replace");
        assertEquals(List.of("app 2.0", "app 2.1"), software());
    }

    @Test
    public void whatOthersMadeIsLeftAlone() throws Exception {
        UForgeClient client = rig.newRun().client();
        client.post(
                client.user("mysoftware"),
                "mySoftware",
                Element.create().with("name", "app").with("version", "2.0"));
        SoftwareView theirs = rig.server().software().get(0);
        run(FILE.replace("1.10", "1.9"), "ifExists", "replace");
        assertEquals(theirs, rig.server().software().get(0));
        assertEquals(List.of(7L), Samples.jarSizes(rig));

        client.post(
                client.user("appliances"),
                "appliance",
                Element.create()
                        .with("distributionUri", "distributions/1")
                        .with("name", "shop")
                        .with("orgUri", "orgs/1")
                        .with("version", "1.10"));
        assertThat(failure(STACK, "ifExists", "replace"), containsString("was not made by this plugin"));
        assertEquals(0, rig.server().count("DELETE", ".*"));
    }

    @Test
    public void aTemplateWithARunningJobIsNotReplaced() throws Exception {
        rig.server().holdJobs();
        rig.newRun()
                .tickUntil(build(rig, FILE + ONE_BUILDER), () -> rig.server().count("GET", ".*/images/.*/status") > 0);
        rig.clock.elapse(Duration.ofDays(2));
        run(FILE, "ifExists", "replace");

        assertThat(rig.server().templates(), hasSize(2));
        assertEquals(0, rig.server().count("DELETE", ".*"));
    }

    @Test
    public void aTemplateThatLostItsBundleIsNotCloned() throws Exception {
        run(FILE);
        UForgeClient client = rig.newRun().client();
        client.delete(client.user("mysoftware", rig.server().software().get(0).id()));
        run(FILE);
        assertEquals(List.of("app 2.0"), Samples.newestTemplate(rig).software());
        assertEquals(0, rig.server().count("POST", ".*/clones"));
    }

    @Test
    public void anAbortedImportIsNeverBuiltFromButItsBundleIsShared() throws Exception {
        assertThat(abortDuringImport(), containsString("cannot be cancelled"));
        String aborted = rig.server().templates().get(0).id();
        run(FILE + ONE_BUILDER);
        assertNotEquals(aborted, rig.server().images().get(0).templateId());
        assertEquals(List.of("app 2.0"), software());
    }

    @Test
    public void aCleanupSparesATemplateThatIsBeingImported() throws Exception {
        abortDuringImport();
        Map<String, Object> result = rig.newRun().run(new Cleanup(Rig.given("name", "shop", "keep", 0)));
        assertEquals(List.of("it is being imported"), Samples.column(result, "kept", "reason"));
        assertEquals(0, rig.server().count("DELETE", ".*"));

        rig.clock.elapse(Duration.ofMinutes(5));
        rig.newRun().run(new Cleanup(Rig.given("name", "shop", "keep", 0)));
        assertNothingIsLeft();
    }

    @Test
    public void anAbortedImportOfOtherContentIsNoObstacleToItsOwnerOnly() throws Exception {
        abortDuringImport();
        rig.file("target/app.jar", "new classes");
        TestRun stranger = rig.newRun("job:other", rig.connection(Route.DIRECT));
        assertThat(stranger.failure(build(rig, FILE)), containsString("ifExists 'replace'"));

        run(FILE);
        assertEquals(List.of(7L, 11L), Samples.jarSizes(rig));
    }

    @Test
    public void twoBuildsOfOneFileGetATemplateEachAndShareItsBundle() throws Exception {
        rig.server().importDuration(Duration.ofMinutes(1));
        Map<Operation, TestRun> going = new LinkedHashMap<>();
        going.put(build(rig, FILE), rig.newRun());
        going.put(build(rig, FILE), rig.newRun());
        Set<Object> ids = new HashSet<>();
        while (!going.isEmpty()) {
            for (Operation operation : List.copyOf(going.keySet())) {
                if (operation.tick(going.get(operation)).done()) {
                    ids.add(operation.result().get("templateId"));
                    going.remove(operation);
                }
            }
            rig.clock.elapse(Duration.ofSeconds(10));
        }
        assertThat(ids, hasSize(2));
        assertEquals(List.of(7L, 7L), Samples.jarSizes(rig));
        assertEquals(List.of("app 2.0"), software());
    }

    @Test
    public void cleanupKnowsAnImportedTemplateAndItsBundles() throws Exception {
        run(FILE);
        rig.newRun().run(new Cleanup(Rig.given("name", "shop", "keep", 0)));
        assertNothingIsLeft();
    }

    private void assertNothingIsLeft() {
        assertThat(rig.server().templates(), empty());
        assertThat(rig.server().software(), empty());
        assertThat(rig.server().imports(), empty());
    }

    private String abortDuringImport() throws Exception {
        rig.server().importDuration(Duration.ofMinutes(5));
        TestRun run = rig.newRun();
        Operation build = build(rig, FILE);
        run.tickUntil(build, () -> !rig.server().templates().isEmpty());
        return build.abandon(run, Activity.State.CANCELLED);
    }

    private Object run(String text, Object... more) throws Exception {
        rig.clock.elapse(Duration.ofMinutes(1));
        return Samples.command(rig.newRun(), build(rig, text, more)).get("templateId");
    }

    private String failure(String text, Object... more) throws IOException {
        return rig.newRun().failure(build(rig, text, more));
    }

    private List<String> software() {
        return rig.server().software().stream()
                .map(it -> it.name() + " " + it.version())
                .toList();
    }
}
