package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasEntry;
import static org.hamcrest.Matchers.hasItems;
import static org.junit.Assert.assertEquals;

import hudson.FilePath;
import hudson.model.FreeStyleBuild;
import hudson.model.FreeStyleProject;
import hudson.model.ParametersDefinitionProperty;
import hudson.model.Result;
import hudson.model.StringParameterDefinition;
import hudson.model.TextParameterDefinition;
import hudson.tasks.Shell;
import io.jenkins.plugins.uforge.builders.AddPackagesBuilder;
import io.jenkins.plugins.uforge.builders.BuildTemplateFileBuilder;
import io.jenkins.plugins.uforge.builders.DownloadImageBuilder;
import io.jenkins.plugins.uforge.builders.GenerateImageBuilder;
import io.jenkins.plugins.uforge.builders.PublishImageBuilder;
import io.jenkins.plugins.uforge.builders.UploadSoftwareBuilder;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Samples;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.JobState;
import io.jenkins.plugins.uforge.simulator.PublicationView;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import io.jenkins.plugins.uforge.steps.AddPackagesStep;
import io.jenkins.plugins.uforge.steps.BuildTemplateFileStep;
import io.jenkins.plugins.uforge.steps.DownloadImageStep;
import io.jenkins.plugins.uforge.steps.GenerateImageStep;
import io.jenkins.plugins.uforge.steps.PublishImageStep;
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
                new StringParameterDefinition("EXTRA_GROUP", "docker"),
                new TextParameterDefinition("LINES", "first\nVERSION=9", ""),
                new StringParameterDefinition("EMPTY", "")));
        add("uforgeCreateTemplate name: '$APP', version: '1.${BUILD_NUMBER}', os: 'CentOS', osVersion: '7'");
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
                "h1 {}",
                server.imageContents(publication.imageId())
                        .entry("/opt/shop/css/shop.css")
                        .text());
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
                        new BuildTemplateFileBuilder(new BuildTemplateFileStep("minimal.yml")),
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

    @Test
    public void usersAndABaseReachTheTemplate() throws Exception {
        Setup.storePassword("deploy", "", "user-secret");
        add(
                "uforgeCreateTemplate name: 'web', version: '1', base: '$APP', baseVersion: '1.$BUILD_NUMBER',"
                        + " users: [[name: '$APP', groups: 'wheel $EXTRA_GROUP', sudo: true, passwordCredentialsId: 'deploy']]");

        JENKINS.assertLogNotContains("user-secret", JENKINS.buildAndAssertSuccess(project));

        assertThat(
                server.templates().get(1).osUsers().get("shop"),
                allOf(hasEntry("secondaryGroups", "wheel,docker"), hasEntry("password", "user-secret")));
    }

    @Test
    public void anotherJobFindsTheImageAndWritesItsSbom() throws Exception {
        add("uforgeGenerateImage 'VirtualBox'");
        JENKINS.buildAndAssertSuccess(project);
        String maker = project.getName();
        project = JENKINS.createFreeStyleProject();
        add("uforgeFindImage job: '" + maker + "'");
        add("uforgeWriteSbom path: 'sbom-${UFORGE_IMAGE_ID}.json'");

        FreeStyleBuild build = JENKINS.buildAndAssertSuccess(project);

        assertThat(
                build.getWorkspace()
                        .child("sbom-" + imageId("VirtualBox") + ".json")
                        .readToString(),
                containsString("pkg:rpm/centos/bash"));
    }

    @Test
    public void theCheckOfAServerPrintsItsTableAndLeavesNothing() throws Exception {
        project.getBuildersList().clear();
        add("uforgeCheckServer generate: true");

        FreeStyleBuild build = JENKINS.buildAndAssertSuccess(project);

        JENKINS.assertLogContains("Files in the image", build);
        JENKINS.assertLogContains("The steps work on this server", build);
        assertEquals(List.of(), server.templates());
    }

    @Test
    public void aBuildsVariableFillsATemplateFileAndStaysText() throws Exception {
        Setup.write(JENKINS.jenkins.getWorkspaceFor(project), "a.yml", """
                stack:
                  name: from-file
                  version: ${VERSION}
                  description: ${NOTE}
                  os: {name: CentOS, version: "7", arch: x86_64, profile: Minimal}
                builders: [{type: VirtualBox}, {type: ISO}]
                """);
        add("uforgeBuild file: 'a.yml', only: '$BUILD_NUMBER', variables: 'VERSION=2.$BUILD_NUMBER\\nNOTE=$LINES'");

        JENKINS.buildAndAssertSuccess(project);

        TemplateView template = server.templates().get(1);
        assertEquals("2.1", template.version());
        assertThat(template.description(), containsString("VERSION=9"));
        assertEquals(1, server.generations());
    }

    private void add(String line) throws Exception {
        project.getBuildersList().add(Samples.builder(line));
    }
}
