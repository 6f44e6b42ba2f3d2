package io.jenkins.plugins.uforge.engine.templatefile;

import static io.jenkins.plugins.uforge.engine.templatefile.Samples.CONTENTS;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.STACK;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.THREE_BUILDERS;
import static io.jenkins.plugins.uforge.engine.templatefile.Samples.build;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.empty;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.util.List;
import java.util.Map;
import org.junit.Rule;
import org.junit.Test;

public class BuildTemplateFileTest {
    @Rule
    public final Rig rig = new Rig();

    @Test
    public void importsGeneratesAndPublishes() throws Exception {
        Samples.sources(rig);
        BuildTemplateFile build = build(rig, STACK + CONTENTS + THREE_BUILDERS);
        Map<String, Object> result = rig.newRun().run(build);

        Simulator server = rig.server();
        assertEquals(server.templates().get(0).id(), result.get("templateId"));
        assertEquals("1.10", server.templates().get(0).version());
        assertEquals(List.of("app 2.0"), server.templates().get(0).software());
        assertEquals(List.of("Docker", "Amazon AWS", "VirtualBox"), column(result, "images", "format"));
        assertEquals(List.of(server.published().get(0).cloudId()), column(result, "publications", "cloudId"));
        assertEquals(
                Map.of(
                        "UFORGE_TEMPLATE_ID", result.get("templateId"),
                        "UFORGE_APPLIANCE_ID", result.get("templateId"),
                        "UFORGE_IMAGE_ID", column(result, "images", "imageId").get(2),
                        "UFORGE_IMAGE_REGISTERING_NAME",
                                column(result, "images", "registeringName").get(0),
                        "UFORGE_PUBLISH_ID", server.published().get(0).id(),
                        "UFORGE_CLOUD_ID", server.published().get(0).cloudId()),
                build.variables());
        assertThat(Samples.leftovers(rig), empty());
    }

    private static List<Object> column(Map<String, Object> result, String list, String key) {
        return ((List<?>) result.get(list))
                .stream().<Object>map(row -> ((Map<?, ?>) row).get(key)).toList();
    }
}
