package io.jenkins.plugins.uforge.engine.workflow.template;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.simulator.Quirk;
import java.util.List;
import org.junit.Rule;
import org.junit.Test;

/** A server may spell a template's name and description otherwise than we did. */
public class RewordedTemplateTest {
    @Rule
    public final Rig rig = new Rig();

    private final JobRuns builds = new JobRuns(rig);

    @Test
    public void namesInAnotherCaseStillMeanOurTemplatesAndAreNotWrittenBack() throws Exception {
        rig.start(server -> server.quirks(Quirk.OWN_NAMES_UPPER_CASE, Quirk.DESCRIPTIONS_CRLF, Quirk.LISTS_REVERSED));
        Object[] create = {"version", "v1", "description", "Our\nshop"};
        String image = builds.imageWhileHolding(rig.newBuild(), create);
        assertEquals(image, builds.image(rig.newBuild(), create));
        builds.template("version", "v1", "ifExists", "keep");
        assertEquals(List.of("v1", "v1-b*", "v1-b*"), builds.versions());
    }

    @Test
    public void aRespeltTemplateWithoutAMarkerIsFoundBesideOurOwn() throws Exception {
        rig.start(server -> server.quirks(Quirk.OWN_NAMES_UPPER_CASE));
        String foreign = rig.server().colleague().addBaseTemplate("shop", "1.0");
        builds.template("version", "1.1");
        assertEquals(foreign, builds.template("ifExists", "keep"));
    }

    @Test
    public void aDescriptionThatTheServerCutsCostsAWarningAndNoGeneration() throws Exception {
        rig.start(server -> server.quirks(Quirk.DESCRIPTIONS_TRUNCATED));
        for (int length : List.of(140, 400)) {
            Object[] create = {"version", length, "description", "x".repeat(length)};
            TestRun build = rig.newBuild();
            assertEquals(builds.image(build, create), builds.image(rig.newBuild(), create));
            assertThat(
                    build.log.stream()
                            .filter(line -> line.startsWith("Warning"))
                            .toList(),
                    contains(containsString("of the " + length + " characters of the description")));
        }
    }
}
