package io.jenkins.plugins.uforge.engine.resources;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Builds;
import io.jenkins.plugins.uforge.engine.rig.Manual;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import java.io.IOException;
import java.lang.reflect.Field;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.junit.Rule;
import org.junit.Test;

/** Holds docs/markers.md to the code. */
public class MarkerManualTest {
    private static final String PAGE = "markers.md";

    @Rule
    public final Rig rig = new Rig();

    @Test
    public void theTablesHaveEveryFieldAndNoOther() throws Exception {
        Set<String> declared = new TreeSet<>();
        for (Field constant : Marker.class.getDeclaredFields()) {
            if (constant.getType() == MarkerField.class) {
                declared.add(((MarkerField<?>) constant.get(null)).key());
            }
        }
        Set<String> documented = keysUnder("Templates");
        documented.addAll(keysUnder("Software"));
        assertEquals(declared, documented);
    }

    @Test
    public void aBuildWritesTheFieldsOfTheExamplesAndEachIsInItsTable() throws Exception {
        rig.file("out/a.txt", "a");
        TestRun build = rig.newBuild().on("feature/cart");
        String template = build.id("templateId", Steps.create());
        String software = build.id("softwareId", Steps.upload(template));
        build.run(Steps.generate(template));
        build.pass();

        Set<String> ofTemplate =
                new Templates(build).get(template).marker().fields().keySet();
        Set<String> ofSoftware =
                new Components(build.client()).get(software).marker().fields().keySet();
        assertEquals(
                List.of(example(12).fields().keySet(), example(14).fields().keySet()), List.of(ofTemplate, ofSoftware));
        assertTrue(ofTemplate.toString(), keysUnder("Templates").containsAll(ofTemplate));
        assertTrue(ofSoftware.toString(), keysUnder("Software").containsAll(ofSoftware));
    }

    @Test
    public void theExamplesMeanWhatThePageSaysAndAreWrittenAsTheyStand() throws Exception {
        Marker template = example(12);
        assertEquals(
                List.of(
                        "job Shop",
                        Builds.Role.BRANCH,
                        Instant.ofEpochMilli(Long.parseLong("mjg5k2o0", 36)),
                        true,
                        UpdatePolicy.AVAILABLE),
                List.of(
                        template.get(Marker.OWNER),
                        template.get(Marker.ROLE),
                        template.get(Marker.STARTED),
                        template.isGood(),
                        template.get(Marker.UPDATES)));
        assertThat(
                Manual.page(PAGE),
                containsString(template.withText("").description() + "\n"
                        + example(14).withText("").description() + "\n"));
    }

    private static Marker example(int id) throws IOException {
        return Marker.of(Element.create()
                .with("dbId", id)
                .with("description", Manual.page(PAGE).split("```")[1]));
    }

    private static Set<String> keysUnder(String heading) throws IOException {
        return Manual.rows(PAGE, heading).stream()
                .map(row -> row.split("`")[1])
                .collect(Collectors.toCollection(TreeSet::new));
    }
}
