package io.jenkins.plugins.uforge;

import static org.junit.Assert.assertEquals;

import hudson.model.FreeStyleProject;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Samples;
import io.jenkins.plugins.uforge.rig.Setup;
import java.util.List;
import org.junit.Test;

/** A variable that Jenkins did not expand fails the step before it makes anything. */
public class LeftoverVariablesTest extends PluginTest {
    private static final String CREATE = Setup.CREATE.strip();

    @Test
    public void inAFreestyleJob() throws Exception {
        for (String version : List.of("$GIT_TAG", "1.${GIT_TAG}")) {
            FreeStyleProject project = JENKINS.createFreeStyleProject();
            project.getBuildersList().add(Samples.builder(CREATE.replace("1.0", version)));
            failed(project.scheduleBuild2(0).get(), "'version' still holds the variable", "GIT_TAG", "define");
        }
        assertEquals(List.of(), server.templates());
    }

    @Test
    public void inAPipelineUntilItHasDoubleQuotes() throws Exception {
        fails(
                CREATE.replace("1.0", "1.$BUILD_NUMBER"),
                "'version' still holds the variable $BUILD_NUMBER",
                "double quotes");
        assertEquals(List.of(), server.templates());

        succeeds(CREATE.replace("'1.0'", "\"1.${BUILD_NUMBER}\""));
        assertEquals("1.1", server.templates().get(0).version());
    }

    @Test
    public void inACloudSetting() throws Exception {
        fails(
                Setup.CREATE + Setup.GENERATE + Setup.PUBLISH.replace("'shop'", "'shop-$BUILD_NUMBER'"),
                "'displayName' still holds the variable $BUILD_NUMBER");
        assertEquals(0, server.publications());
    }
}
