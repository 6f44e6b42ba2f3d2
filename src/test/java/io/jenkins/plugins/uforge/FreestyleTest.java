package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.hasEntry;
import static org.hamcrest.Matchers.hasItems;
import static org.junit.Assert.assertEquals;

import hudson.FilePath;
import hudson.model.FreeStyleBuild;
import hudson.model.FreeStyleProject;
import hudson.model.ParametersDefinitionProperty;
import hudson.model.Result;
import hudson.model.StringParameterDefinition;
import hudson.tasks.Shell;
import io.jenkins.plugins.uforge.builders.AddPackagesBuilder;
import io.jenkins.plugins.uforge.builders.DownloadImageBuilder;
import io.jenkins.plugins.uforge.builders.GenerateImageBuilder;
import io.jenkins.plugins.uforge.builders.PublishImageBuilder;
import io.jenkins.plugins.uforge.builders.TemplateFileBuilder;
import io.jenkins.plugins.uforge.builders.UploadSoftwareBuilder;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Samples;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.JobState;
import io.jenkins.plugins.uforge.simulator.PublicationView;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import io.jenkins.plugins.uforge.steps.AddPackagesStep;
import io.jenkins.plugins.uforge.steps.DownloadImageStep;
import io.jenkins.plugins.uforge.steps.GenerateImageStep;
import io.jenkins.plugins.uforge.steps.PublishImageStep;
import io.jenkins.plugins.uforge.steps.TemplateFileStep;
import io.jenkins.plugins.uforge.steps.UploadSoftwareStep;
import java.io.File;
import java.util.List;
import org.junit.Before;
import org.junit.Test;

public class FreestyleTest extends PluginTest {
    private FreeStyleProject project;

    @Before
    public void createProject() throws Exception {
        project = JENKINS.createFreeStyleProject();
        project.addProperty(new ParametersDefinitionProperty(
                new StringParameterDefinition("APP", "shop"),
                new StringParameterDefinition("EXTRAS", "git gcc-c++"),
                new StringParameterDefinition("EMPTY", "")));
        project.getBuildersList()
                .add(
                        Samples.builder(
                                "uforgeCreateTemplate name: '$APP', version: '1.${BUILD_NUMBER}', os: 'CentOS', osVersion: '7'"));
    }

    @Test
    public void aShellStepSeesTheIds() throws Exception {
        Setup.write(JENKINS.jenkins.getWorkspaceFor(project), "site/css/shop.css", "h1 {}");
        AddPackagesStep packages = new AddPackagesStep();
        packages.setPackages("nginx\n$EXTRAS");
        PublishImageStep publish = new PublishImageStep("demo-openstack");
        publish.setSettings("displayName=$APP-$UFORGE_IMAGE_ID\nkeystoneDomain=default\nkeystoneProject=web");
        project.getBuildersList()
                .addAll(
                        List.of(
                                new AddPackagesBuilder(packages),
                                new UploadSoftwareBuilder(new UploadSoftwareStep("$APP", "site/**")),
                                new GenerateImageBuilder(new GenerateImageStep("OpenStack QCOW2")),
                                new PublishImageBuilder(publish),
                                new Shell(
                                        "echo ids: $UFORGE_APPLIANCE_ID $UFORGE_TEMPLATE_ID $UFORGE_SOFTWARE_ID $UFORGE_IMAGE_ID $UFORGE_PUBLISH_ID $UFORGE_CLOUD_ID")));

        FreeStyleBuild build = JENKINS.buildAndAssertSuccess(project);

        TemplateView template = server.templates().get(0);
        PublicationView publication = server.published().get(0);
        JENKINS.assertLogContains(
                String.join(
                        " ",
                        "ids:",
                        template.id(),
                        template.id(),
                        server.software().get(0).id(),
                        publication.imageId(),
                        publication.id(),
                        publication.cloudId()),
                build);
        assertEquals("shop 1.1", template.name() + " " + template.version());
        assertThat(template.packages(), hasItems("nginx", "git", "gcc-c++"));
        assertEquals(
                "/opt/shop/css", server.software().get(0).artifacts().get(0).installLocation());
        assertThat(publication.settings(), hasEntry("displayName", "shop-" + publication.imageId()));
    }

    @Test
    public void anIdThatExpandsToNothingIsNotTakenAsOmitted() throws Exception {
        GenerateImageStep generate = new GenerateImageStep("VirtualBox");
        generate.setTemplateId("$EMPTY");
        project.getBuildersList().add(new GenerateImageBuilder(generate));

        failed(project.scheduleBuild2(0).get(), "'templateId' is empty");

        assertEquals(0, server.generations());
    }

    @Test
    public void abortCancelsTheGenerationOnce() throws Exception {
        holdJobs();
        project.getBuildersList().add(new GenerateImageBuilder(new GenerateImageStep("VirtualBox")));
        FreeStyleBuild build = project.scheduleBuild2(0).waitForStart();
        Setup.waitUntil(() -> !recorded(build, Activity.Kind.IMAGE).isEmpty());

        build.getExecutor().interrupt();

        JENKINS.assertBuildStatus(Result.ABORTED, JENKINS.waitForCompletion(build));
        assertEquals(JobState.CANCELLED, server.images().get(0).state());
        assertEquals(1, server.count("DELETE", ".*/status"));
        assertEquals(
                Activity.State.CANCELLED,
                recorded(build, Activity.Kind.IMAGE).get(0).getState());
    }

    @Test
    public void aTemplateFileIsBuiltDownloadedAndCleanedUp() throws Exception {
        new FilePath(new File("examples/hammr")).copyRecursiveTo(JENKINS.jenkins.getWorkspaceFor(project));
        DownloadImageStep download = new DownloadImageStep();
        download.setPath("out/$APP.img");
        project.getBuildersList()
                .addAll(List.of(
                        new TemplateFileBuilder(new TemplateFileStep("minimal.yml")),
                        new DownloadImageBuilder(download),
                        Samples.builder("uforgeCleanup name: '$APP', keep: 1")));

        JENKINS.buildAndAssertSuccess(project);
        FreeStyleBuild second = JENKINS.buildAndAssertSuccess(project);

        assertEquals(
                server.imageContent().size(),
                second.getWorkspace().child("out/shop.img").length());
        assertThat(
                server.templates().stream()
                        .filter(it -> it.name().equals("shop"))
                        .map(TemplateView::version)
                        .toList(),
                contains("1.2"));
    }
}
