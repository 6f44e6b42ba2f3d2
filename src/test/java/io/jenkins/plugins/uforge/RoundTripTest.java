package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.empty;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import hudson.model.FreeStyleProject;
import io.jenkins.plugins.uforge.builders.BuildTemplateFileBuilder;
import io.jenkins.plugins.uforge.builders.UForgeBuilder;
import io.jenkins.plugins.uforge.builders.WithInstanceWrapper;
import io.jenkins.plugins.uforge.config.UForgeConfiguration;
import io.jenkins.plugins.uforge.config.UForgeServer;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Samples;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.steps.BuildTemplateFileStep;
import io.jenkins.plugins.uforge.steps.CreateTemplateStep;
import io.jenkins.plugins.uforge.steps.GenerateImageStep;
import io.jenkins.plugins.uforge.steps.UForgeStep;
import io.jenkins.plugins.uforge.steps.WithInstanceStep;
import io.jenkins.plugins.uforge.testkit.PrivateAuthority;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.sf.json.JSONObject;
import org.jenkinsci.plugins.workflow.cps.Snippetizer;
import org.jenkinsci.plugins.workflow.cps.SnippetizerTester;
import org.jenkinsci.plugins.workflow.cps.nodes.StepDescriptorCache;
import org.jenkinsci.plugins.workflow.steps.StepDescriptor;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.kohsuke.stapler.Stapler;

public class RoundTripTest extends PluginTest {
    private static final List<String> ALL = Stream.concat(Samples.SNIPPETS.stream(), Samples.SHORT_SNIPPETS.stream())
            .toList();

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Test
    public void snippetGeneratorWritesMinimalCode() throws Exception {
        for (String line : ALL) {
            assertEquals(line, Snippetizer.object2Groovy(Samples.step(line)));
        }
        SnippetizerTester tester = new SnippetizerTester(JENKINS);
        for (String line : Samples.SHORT_SNIPPETS) {
            tester.assertRoundTrip(Samples.step(line), line);
        }
        tester.assertGenerateSnippet(
                "{'stapler-class': '" + GenerateImageStep.class.getName()
                        + "', 'format': 'VirtualBox', 'diskSize': '', 'reuse': true, 'dryRun': false, 'templateId': '', 'credentialsId': ''}",
                "uforgeGenerateImage format: 'VirtualBox', reuse: true",
                null);
    }

    @Test
    public void savingAFreestyleJobChangesNothing() throws Exception {
        Setup.storePassword("root", "root", "secret");
        FreeStyleProject project = JENKINS.createFreeStyleProject();
        for (String line : ALL) {
            project.getBuildersList().add(Samples.builder(line));
        }
        for (StepDescriptor step : Samples.JOB.stream().map(Samples::descriptor).toList()) {
            project.getBuildersList().add(Samples.builder(Samples.step(step, Samples.examples(step.clazz))));
        }
        project.getBuildersList()
                .add(Samples.builder("uforgeUploadSoftware name: 'a', files: ['a/**', 'b'], excludes: ['c', 'd']"));
        List<Map<String, Object>> before = values(project);

        JENKINS.configRoundtrip(project);

        assertEquals(before, values(project));
    }

    @Test
    public void theBlockStepHasASnippetAndItsWrapperIsSavedUnchanged() throws Exception {
        Setup.storePassword("root", "root", "secret");
        new SnippetizerTester(JENKINS)
                .assertRoundTrip(new WithInstanceStep(), "uforgeWithInstance {\n    // some block\n}");
        UForgeStep step = Samples.step(
                StepDescriptor.byFunctionName("uforgeWithInstance"), Samples.examples(WithInstanceStep.class));
        FreeStyleProject project = JENKINS.createFreeStyleProject();
        project.getBuildWrappersList().add(new WithInstanceWrapper((WithInstanceStep) step));

        JENKINS.configRoundtrip(project);

        JENKINS.assertEqualDataBoundBeans(
                step,
                project.getBuildWrappersList().get(WithInstanceWrapper.class).getStep());
    }

    @Test
    public void savingTheSystemPageKeepsServersAndCanEmptyTheList() throws Exception {
        UForgeServer second = new UForgeServer("relayed", server.url() + "/other");
        second.setTransferVia("controller");
        second.setCaCertificate(
                PrivateAuthority.in(folder.getRoot().toPath()).pem().replace("\r", ""));
        List<UForgeServer> before = List.of(Setup.server("test", server.url()), second);
        UForgeConfiguration.get().setServers(before);
        UForgeConfiguration.get().setOnlyListedServers(true);

        JENKINS.configRoundtrip();

        JENKINS.assertEqualDataBoundBeans(before, UForgeConfiguration.get().getServers());
        assertTrue(UForgeConfiguration.get().isOnlyListedServers());
        JENKINS.executeOnServer(
                () -> UForgeConfiguration.get().configure(Stapler.getCurrentRequest2(), new JSONObject()));
        assertThat(UForgeConfiguration.get().getServers(), empty());
    }

    @Test
    public void theGeneratorsFormWritesUsersAsMaps() throws Exception {
        new SnippetizerTester(JENKINS)
                .assertGenerateSnippet(
                        "{'stapler-class': '" + CreateTemplateStep.class.getName()
                                + "', 'name': 'a', 'version': '1', 'os': '', 'base': 'b', 'baseVersion': '2', 'firewall': '',"
                                + " 'users': {'name': 'deploy', 'groups': 'wheel docker', 'sudo': '', 'shell': ''}}",
                        "uforgeCreateTemplate base: 'b', baseVersion: '2', name: 'a', users: [[groups: ['wheel', 'docker'], name: 'deploy']], version: '1'",
                        null);
    }

    @Test
    public void theClassNamesThatTheFirstReleaseStoredStillOpen() throws Exception {
        FreeStyleProject project = JENKINS.createFreeStyleProject();
        project.getBuildersList()
                .add(Samples.builder("uforgeCreateTemplate name: 'a', version: 1, os: 'CentOS', osVersion: 7"));
        project.getBuildersList().add(new BuildTemplateFileBuilder(new BuildTemplateFileStep("a.yml")));
        String oldStep = "io.jenkins.plugins.uforge.steps.TemplateFileStep";
        String stored = project.getConfigFile()
                .asString()
                .replaceFirst("(?s)(BuildTemplateFileBuilder.*?<step)", "$1 class=\"" + oldStep + "\"")
                .replace("BuildTemplateFileBuilder", "TemplateFileBuilder");
        Files.writeString(project.getConfigFile().getFile().toPath(), stored);

        project.doReload();

        assertEquals(
                List.of(Map.of("name", "a", "version", "1", "os", "CentOS", "osVersion", "7"), Map.of("file", "a.yml")),
                values(project));
        assertEquals(
                BuildTemplateFileBuilder.class, project.getBuilders().get(1).getClass());
        // This is how a Pipeline's stored steps find their descriptor.
        assertEquals(
                StepDescriptor.byFunctionName("uforgeBuild"),
                StepDescriptorCache.getPublicCache().getDescriptor(oldStep));
    }

    private static List<Map<String, Object>> values(FreeStyleProject project) {
        return project.getBuildersList().getAll(UForgeBuilder.class).stream()
                .map(Samples::values)
                .toList();
    }
}
