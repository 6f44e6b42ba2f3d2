package io.jenkins.plugins.uforge.stored;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.workflow.image.FindImage;
import io.jenkins.plugins.uforge.engine.workflow.image.RecordedImage;
import io.jenkins.plugins.uforge.stored.Recording.Event;
import io.jenkins.plugins.uforge.stored.Recording.Step;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.ErrorCollector;
import org.junit.rules.TemporaryFolder;

/** Today's code on a server that holds what a release left there. The numbers are the IDs in the recordings. */
public class OlderTemplatesTest {
    private static final Path STORED = Path.of("src/test/resources/io/jenkins/plugins/uforge");
    private static final String NEW = "new";
    private static final Map<String, Object> SHOP = Map.of("name", "shop", "version", "1.0");
    private static final Map<String, Object> GENERATE = Map.of("templateId", "$UFORGE_TEMPLATE_ID", "format", "KVM");

    /** The image that {@code shop} 1.0 means at the end of each recording, whose template has not been reset since. */
    private static final Map<String, String> LAST_IMAGES = Map.of(
            "1.0/steps", "120",
            "1.0/reuse", "120",
            "1.1/steps", "123",
            "1.1/template-file", "121",
            "format-2/reuse", "120",
            "format-2/base", "130",
            "format-2/replace", "122",
            "format-2/software-version", "124",
            "format-2/find-and-clean-up", "130");

    @Rule
    public final TemporaryFolder folders = new TemporaryFolder();

    @Rule
    public final ErrorCollector errors = new ErrorCollector();

    private interface Check {
        void on(Replay replay, Recording recording) throws Exception;
    }

    @Test
    public void theSameJobReusesItsImages() {
        assertReturns("1.0/steps", Set.of(1), "120");
        assertReturns("1.0/reuse", Set.of(1, 2), "120", "120");
        assertReturns("1.1/steps", Set.of(1), "123");
        assertReturns("format-2/reuse", Set.of(1, 2), "120", "120");
        assertReturns("format-2/replace", Set.of(2), "122");
    }

    @Test
    public void imagesOfSiblingsAndOfTemplatesThatWereResetAreReused() {
        assertReturns("format-2/overlap", Set.of(1, 2, 3), "121", "122", "121");
        assertReturns("format-2/software-version", Set.of(2), "124");
        // That release put other files in the place of build 1's.
        assertReturns("format-2/software-version", Set.of(1), Map.of("uploads", 1), "120");
    }

    @Test
    public void imagesOnABaseAreReusedAlsoFromARetiredTemplate() {
        assertReturns("format-2/base", Set.of(5), "130");
        assertReturns("format-2/base", Set.of(3, 4), "130");
        assertReturns("format-2/base", Set.of(1, 2), "123");
    }

    @Test
    public void aBranchsImageIsReusedUnlessAnUpdateHasComeSince() {
        assertReturns("format-2/branches", Set.of(4), "123");
        assertReturns("format-2/branches", Set.of(3), Map.of("generations", 1), NEW);
    }

    @Test
    public void anUnchangedTemplateFileIsImportedOnceMoreButNotGenerated() {
        // Those releases did not note whether a step had changed an imported template, so it is not cloned.
        Map<String, Integer> oneImport = Map.of("imports", 1);
        assertReturns("1.0/template-file", Set.of(1), oneImport, "121");
        assertReturns("1.1/template-file", Set.of(1), oneImport, "121");
        assertReturns("format-2/template-file", Set.of(3), oneImport, "128");
    }

    @Test
    public void aNameFindsTheLastImageAndAnotherFormatHoldsTheSame() {
        LAST_IMAGES.forEach((name, image) -> after(name, (replay, recording) -> {
            assertEquals(image, step(replay, "FindImage", SHOP).get("imageId"));

            assertGeneratesTheSameAs(image, replay);
        }));
    }

    @Test
    public void keepStartsFromTheTemplate() {
        LAST_IMAGES.forEach((name, image) -> after(name, (replay, recording) -> {
            step(replay, "CreateTemplate", with(SHOP, Map.of("os", "CentOS", "osVersion", "7", "ifExists", "keep")));

            assertGeneratesTheSameAs(image, replay);
        }));
    }

    @Test
    public void theTemplateServesAsABase() {
        LAST_IMAGES.forEach((name, image) -> after(name, (replay, recording) -> {
            step(
                    replay,
                    "CreateTemplate",
                    Map.of("name", "app", "version", "1.0", "base", "shop", "baseVersion", "1.0"));

            assertGeneratesTheSameAs(image, replay);
        }));
    }

    @Test
    public void nothingIsGeneratedFromAFoundImagesTemplateThatWasResetSince() {
        Map.of("format-2/software-version", "120", "format-2/branches", "118")
                .forEach((name, image) -> after(name, (replay, recording) -> {
                    replay.session.enter(later("FindImage", Map.of()));
                    replay.session.finish(FindImage.among(
                            new Parameters(Map.of()),
                            "shop #1",
                            List.of(new RecordedImage(image, "115", "OpenStack QCOW2", Map.of()))));
                    int generations = replay.server.simulator.generations();

                    UForgeException refusal =
                            assertThrows(UForgeException.class, () -> step(replay, "GenerateImage", GENERATE));

                    assertThat(refusal.getMessage(), containsString("may have been changed since image " + image));
                    assertEquals(generations, replay.server.simulator.generations());
                }));
    }

    @Test
    public void aCleanUpTakesAllThatEachReleaseLeft() {
        for (String release : List.of("1.0", "1.1", "format-2")) {
            for (String file :
                    STORED.resolve("stored-" + release + "/recordings").toFile().list()) {
                after(release + "/" + file.replace(".jsonl", ""), (replay, recording) -> {});
            }
        }
    }

    private void assertReturns(String name, Set<Integer> builds, String... expected) {
        assertReturns(name, builds, Map.of(), expected);
    }

    /** Runs those builds of the recording again, with {@code reuse}, at exactly that cost. */
    private void assertReturns(String name, Set<Integer> builds, Map<String, Integer> cost, String... expected) {
        after(name, (replay, recording) -> {
            Map<String, Integer> paid = new HashMap<>(replay.server.paid());
            paid.put("uploads", replay.server.uploads());
            cost.forEach((thing, count) -> paid.merge(thing, count, Integer::sum));
            List<String> older =
                    replay.server.simulator.images().stream().map(it -> it.id()).toList();
            List<String> images = new ArrayList<>();
            for (Event event : recording.events()) {
                if (event instanceof Step step && !builds.contains(step.build())) {
                    // For the files that it leaves in the workspace.
                    replay.session.begin(step);
                } else if (event instanceof Step step && step.operation().matches("GenerateImage|BuildTemplateFile")) {
                    images.addAll(
                            Replay.imagesIn(replay.run(step.with("reuse", true)).result()));
                } else if (event instanceof Step step
                        && step.operation().matches("CreateTemplate|AddPackages|UploadSoftware")) {
                    replay.run(step);
                } else if (event instanceof Recording.BuildEnd end) {
                    replay.session.buildSucceeded(end.build());
                }
            }

            images.replaceAll(id -> older.contains(id) ? id : NEW);
            assertEquals(builds.toString(), List.of(expected), images);
            assertEquals("uploads", (int) paid.remove("uploads"), replay.server.uploads());
            assertEquals(paid, replay.server.paid());
        });
    }

    private static void assertGeneratesTheSameAs(String image, Replay replay) throws Exception {
        String made = (String) step(replay, "GenerateImage", GENERATE).get("imageId");
        // A step answers the questions that an imported template leaves for the first boot.
        String ignored = replay.server.simulator.imageContents(image).template().asksAtBoot()
                ? "^.*? COMPLETE| from \\w+|\\{.*}"
                : "^.*? COMPLETE| from \\w+";
        assertEquals(
                replay.server.image(image).replaceAll(ignored, ""),
                replay.server.image(made).replaceAll(ignored, ""));
    }

    /** Replays a recording, lets two days pass, checks something, and then cleans up. */
    private void after(String name, Check check) {
        try (Replay replay = new Replay(folders.newFolder().toPath())) {
            Recording recording =
                    Recording.read(STORED.resolve("stored-" + name.replace("/", "/recordings/") + ".jsonl"));
            replay.recorded(recording.events());
            replay.server.clock.elapse(Duration.ofDays(2));
            check.on(replay, recording);
            replay.session.buildSucceeded(100);
            replay.assertACleanUpLeavesNothing();
        } catch (Exception | AssertionError e) {
            errors.addError(new AssertionError(name + ": " + e, e));
        }
    }

    private static Map<String, Object> step(Replay replay, String operation, Map<String, Object> parameters)
            throws IOException, InterruptedException {
        return replay.run(later(operation, parameters)).result();
    }

    private static Step later(String operation, Map<String, Object> parameters) {
        return new Step(100, "later", null, null, operation, parameters, null, null);
    }

    private static Map<String, Object> with(Map<String, Object> parameters, Map<String, Object> more) {
        Map<String, Object> all = new HashMap<>(parameters);
        all.putAll(more);
        return all;
    }
}
