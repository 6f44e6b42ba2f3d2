package io.jenkins.plugins.uforge.engine.workflow.template;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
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
        rig.start(server -> server.quirks(Quirk.OWN_NAMES_UPPER_CASE, Quirk.LISTS_REVERSED));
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
    public void aDescriptionThatTheServerCutsFailsTheStep() throws Exception {
        String description = "x".repeat(400);
        rig.server().afterRequest(request -> {
            if (request.body().contains(description)) {
                rig.server().colleague().describe(builds.newest().id(), description.substring(0, 255));
            }
        });
        assertThat(
                rig.newBuild().failure(Steps.create("description", description)),
                containsString("did not keep the end of the description"));
    }
}
