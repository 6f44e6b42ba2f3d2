package io.jenkins.plugins.uforge.engine.workflow;

import static io.jenkins.plugins.uforge.engine.rig.Rig.given;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.hasSize;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;

import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import io.jenkins.plugins.uforge.engine.workflow.image.GenerateImage;
import io.jenkins.plugins.uforge.engine.workflow.image.PublishImage;
import io.jenkins.plugins.uforge.engine.workflow.packages.AddPackages;
import io.jenkins.plugins.uforge.engine.workflow.software.UploadSoftware;
import io.jenkins.plugins.uforge.engine.workflow.template.CreateTemplate;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.util.List;
import java.util.Map;
import org.junit.Rule;
import org.junit.Test;

public class MainJobTest {
    @Rule
    public final Rig rig = new Rig();

    @Test
    public void takesABuildFromNothingToAPublishedImage() throws Exception {
        rig.file("target/shop.rpm", "package");
        Map<String, Object> published = build(rig.newRun());

        TemplateView template = rig.server().templates().get(0);
        assertThat(template.packages(), hasItems("nginx", "gcc-c++"));
        assertThat(template.software(), hasSize(1));
        assertFalse(template.asksAtBoot());
        assertEquals(rig.server().images().get(0).id(), published.get("imageId"));
        assertEquals(rig.server().published().get(0).cloudId(), published.get("cloudId"));
    }

    @Test
    public void anUnchangedRerunUploadsAndGeneratesNothing() throws Exception {
        rig.file("target/shop.rpm", "package");
        Object first = build(rig.newRun()).get("imageId");
        long uploaded = rig.server().uploadedBytes();

        assertEquals(first, build(rig.newRun()).get("imageId"));
        assertEquals(uploaded, rig.server().uploadedBytes());
        assertEquals(1, rig.server().generations());
    }

    private static Map<String, Object> build(TestRun run) throws Exception {
        Object template = run.run(
                        new CreateTemplate(given("name", "shop", "version", "1.0", "os", "CentOS", "osVersion", 7)))
                .get("templateId");
        run.run(new AddPackages(given("templateId", template, "packages", List.of("nginx", "gcc-c++"))));
        run.run(new UploadSoftware(given("templateId", template, "name", "shop", "files", "target/*.rpm")));
        Object image = run.run(new GenerateImage(
                        given("templateId", template, "format", "OpenStack QCOW2", "diskSize", "8GB", "reuse", true)))
                .get("imageId");
        return run.run(new PublishImage(given(
                "imageId",
                image,
                "account",
                "demo-openstack",
                "settings",
                Map.of("displayName", "shop", "keystoneDomain", "default", "keystoneProject", "web"))));
    }
}
