package io.jenkins.plugins.uforge.engine.templatefile;

import static io.jenkins.plugins.uforge.engine.templatefile.Samples.CONTENTS;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.ONE_BUILDER;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.STACK;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;

import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import io.jenkins.plugins.uforge.simulator.ImageView;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;

/** Builds of one file that overlap, each holding its template until it ends. */
public class OverlappingImportsTest {
    private static final String FILE = STACK + CONTENTS + ONE_BUILDER;

    @Rule
    public final Rig rig = new Rig();

    private TestRun first;
    private String firstId;

    @Before
    public void startABuild() throws Exception {
        Samples.sources(rig);
        first = rig.newBuild();
        firstId = first.id("templateId", replacing("classes"));
        rig.clock.elapse(Duration.ofMinutes(1));
    }

    @Test
    public void theTemplateOfARunningBuildOutlivesItsReplacement() throws Exception {
        TestRun second = rig.newBuild();
        second.run(replacing("other classes"));
        second.pass();

        assertEquals(List.of(7L, 13L), Samples.jarSizes(rig));
        assertThat(rig.server().images(), hasSize(2));
        assertEquals(0, rig.server().count("DELETE", ".*"));
        assertThat(second.log, hasItem(endsWith("(ID " + firstId + "): held by shop #1")));
    }

    @Test
    public void anEarlierBuildThatEndsLaterReplacesNothing() throws Exception {
        TestRun second = rig.newBuild();
        second.run(replacing("other classes"));
        second.pass();
        first.pass();

        assertEquals(List.of(7L, 13L), Samples.jarSizes(rig));
    }

    @Test
    public void templatesAreBoundedByThePeakOfOverlappingBuilds() throws Exception {
        TestRun previous = first;
        for (int size = 20; size < 24; size++) {
            TestRun next = rig.newBuild();
            next.run(replacing("x".repeat(size)));
            previous.pass();
            previous = next;
        }

        assertEquals(List.of(22L, 23L), Samples.jarSizes(rig));
        assertThat(rig.server().software(), hasSize(2));
        assertThat(rig.server().imports(), hasSize(2));
    }

    @Test
    public void buildsThatStartTogetherGenerateSideBySide() throws Exception {
        first.end();
        rig.server().holdJobs();
        rig.server().importDuration(Duration.ZERO);
        Map<Operation, TestRun> builds = new LinkedHashMap<>();
        for (String pkg : List.of("nginx", "php", "git")) {
            rig.file(pkg + ".yml", STACK.replace("Minimal}", "Minimal, pkgs: [{name: " + pkg + "}]}") + ONE_BUILDER);
            builds.put(new BuildTemplateFile(Rig.given("file", pkg + ".yml", "ifExists", "replace")), rig.newBuild());
        }
        for (int round = 0; round < 100 && rig.server().generations() < 4; round++) {
            for (Map.Entry<Operation, TestRun> build : builds.entrySet()) {
                build.getKey().tick(build.getValue());
            }
            rig.clock.elapse(Duration.ofSeconds(1));
        }

        assertEquals(
                List.of(List.of("nginx"), List.of("php"), List.of("git")),
                rig.server().images().stream()
                        .skip(1)
                        .map(image -> Stream.of("nginx", "php", "git")
                                .filter(pkg -> image.packages().stream().anyMatch(it -> it.matches(pkg + "-\\d.*")))
                                .toList())
                        .toList());
    }

    @Test
    public void anUnchangedFileGetsATemplateOfItsOwnAndSharesTheImage() throws Exception {
        assertNotEquals(firstId, rig.newBuild().id("templateId", replacing("classes", "reuse", true)));
        assertEquals(
                List.of(1, 1),
                List.of(rig.server().imports().size(), rig.server().generations()));
    }

    @Test
    public void aReplacedTemplateStaysWhileItsImageIsTheOneThatIsReused() throws Exception {
        first.pass();
        for (int i = 0; i < 3; i++) {
            TestRun next = rig.newBuild();
            next.run(replacing("classes", "reuse", true));
            next.pass();
        }

        assertEquals(
                List.of(firstId),
                rig.server().images().stream().map(ImageView::templateId).toList());
        assertEquals(List.of(7L, 7L), Samples.jarSizes(rig));
    }

    @Test
    public void aTemplateThatComesIntoUseDuringTheImportStays() throws Exception {
        first.end();
        TestRun second = rig.newBuild();
        Operation build = replacing("other classes");
        second.tickUntil(build, () -> rig.server().templates().size() == 2);
        rig.newBuild().holds().take(Activity.Kind.TEMPLATE, firstId);
        second.run(build);
        second.pass();

        assertEquals(List.of(7L, 13L), Samples.jarSizes(rig));
        assertEquals(0, rig.server().count("DELETE", ".*"));
    }

    @Test
    public void anImageThatARunningBuildHoldsOutlivesItsTemplatesReplacement() throws Exception {
        first.end();
        String image = rig.server().images().get(0).id();
        rig.newBuild().holds().take(Activity.Kind.IMAGE, image);
        TestRun second = rig.newBuild();
        second.run(replacing("other classes"));
        second.pass();

        assertThat(rig.server().images().stream().map(ImageView::id).toList(), hasItem(image));
    }

    private Operation replacing(String jar, Object... more) throws IOException {
        rig.file("target/app.jar", jar);
        return Samples.replacing(rig, FILE, more);
    }
}
