package io.jenkins.plugins.uforge.engine.templatefile;

import static io.jenkins.plugins.uforge.engine.templatefile.Samples.CONTENTS;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.ONE_BUILDER;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.STACK;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.endsWith;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.resources.Quotas;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.templatefile.run.BuildTemplateFile;
import io.jenkins.plugins.uforge.simulator.ImageView;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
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
    }

    @Test
    public void aHeldTemplateStaysAndTheSecondBuildTakesASibling() throws Exception {
        TestRun second = rig.newBuild();
        second.run(replacing("other classes"));

        assertEquals(Map.of("1.10", 7L, "1.10-slot2", 13L), jarSizes());
        assertThat(rig.server().images(), hasSize(2));
        assertEquals(0, rig.server().count("DELETE", ".*"));
        assertThat(second.log, hasItem(endsWith("(shop #1 holds it), so this build takes its sibling 1.10-slot2")));
    }

    @Test
    public void siblingsAreBoundedByThePeakOfOverlappingBuilds() throws Exception {
        TestRun previous = first;
        for (int size = 20; size < 24; size++) {
            TestRun next = rig.newBuild();
            next.run(replacing("x".repeat(size)));
            previous.end();
            previous = next;
        }

        assertEquals(Map.of("1.10", 23L, "1.10-slot2", 22L), jarSizes());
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
                        .map(image -> Stream.of("nginx", "php", "git")
                                .filter(pkg -> image.packages().stream().anyMatch(it -> it.matches(pkg + "-\\d.*")))
                                .toList())
                        .toList());
    }

    @Test
    public void anUnchangedFileSharesTheHeldTemplateAndItsImage() throws Exception {
        assertEquals(firstId, rig.newBuild().id("templateId", replacing("classes", "reuse", true)));
        assertEquals(1, rig.server().generations());
    }

    @Test
    public void aReusedSiblingMovesToTheFirstSlotOnceThatIsFree() throws Exception {
        TestRun second = rig.newBuild();
        String secondId = second.id("templateId", replacing("other classes"));
        second.end();
        first.end();

        assertEquals(secondId, rig.newBuild().id("templateId", replacing("other classes", "reuse", true)));
        assertEquals(Map.of("1.10", 13L), jarSizes());
        assertEquals(List.of("app 2.0"), rig.server().templates().get(0).software());
        assertEquals(2, rig.server().generations());
    }

    @Test
    public void aTemplateThatComesIntoUseDuringTheImportStays() throws Exception {
        first.end();
        TestRun second = rig.newBuild();
        Operation build = replacing("other classes");
        second.tickUntil(build, () -> rig.server().templates().size() == 2);
        rig.newBuild().holds().take(Activity.Kind.TEMPLATE, firstId);
        second.run(build);

        assertEquals(Map.of("1.10", 7L, "1.10-slot2", 13L), jarSizes());
        assertEquals(0, rig.server().count("DELETE", ".*"));
    }

    @Test
    public void anImageThatARunningBuildHoldsOutlivesItsTemplatesReplacement() throws Exception {
        first.end();
        String image = rig.server().images().get(0).id();
        rig.newBuild().holds().take(Activity.Kind.IMAGE, image);
        rig.newBuild().run(replacing("other classes"));

        assertThat(rig.server().images().stream().map(ImageView::id).toList(), hasItem(image));
    }

    @Test
    public void withoutRoomForASiblingTheBuildWaitsAndNamesTheHolder() throws Exception {
        rig.server().quota(Quotas.TEMPLATES, 2);
        TestRun second = rig.newBuild();
        Operation build = replacing("other classes");
        second.tickUntil(build, () -> build.status().startsWith("waiting for the template"));
        assertThat(second.log, hasItem(allOf(containsString("quota"), containsString("shop #1 holds it"))));

        first.end();
        second.run(build);
        assertEquals(Map.of("1.10", 13L), jarSizes());
    }

    private Operation replacing(String jar, Object... more) throws IOException {
        rig.file("target/app.jar", jar);
        return Samples.replacing(rig, FILE, more);
    }

    /** The size of each template's one file, by the template's version. */
    private Map<String, Long> jarSizes() {
        Map<String, Long> byBundle = rig.server().software().stream()
                .collect(Collectors.toMap(
                        it -> it.name() + " " + it.version(),
                        it -> it.artifacts().get(0).size()));
        return rig.server().templates().stream()
                .collect(Collectors.toMap(
                        TemplateView::version, it -> byBundle.get(it.software().get(0))));
    }
}
