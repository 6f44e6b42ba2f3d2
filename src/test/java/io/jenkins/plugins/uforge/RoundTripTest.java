package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import hudson.ExtensionList;
import hudson.model.Failure;
import hudson.model.FreeStyleProject;
import io.jenkins.plugins.uforge.builders.UForgeBuilder;
import io.jenkins.plugins.uforge.config.UForgeConfiguration;
import io.jenkins.plugins.uforge.config.UForgeServer;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Samples;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.steps.GenerateImageStep;
import io.jenkins.plugins.uforge.steps.UForgeStepDescriptor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.sf.json.JSONObject;
import org.jenkinsci.plugins.structs.describable.DescribableModel;
import org.jenkinsci.plugins.structs.describable.DescribableParameter;
import org.jenkinsci.plugins.workflow.cps.Snippetizer;
import org.jenkinsci.plugins.workflow.cps.SnippetizerTester;
import org.junit.Test;
import org.kohsuke.stapler.Stapler;

public class RoundTripTest extends PluginTest {
    private static final List<String> ALL =
            Stream.concat(Samples.FULL.stream(), Samples.MINIMAL.stream()).toList();

    @Test
    public void snippetGeneratorWritesMinimalCode() throws Exception {
        for (String line : ALL) {
            assertEquals(line, Snippetizer.object2Groovy(Samples.step(line)));
        }
        SnippetizerTester tester = new SnippetizerTester(JENKINS);
        for (String line : Samples.MINIMAL) {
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
        List<Map<String, Object>> before = values(project);

        JENKINS.configRoundtrip(project);

        assertEquals(before, values(project));
    }

    @Test
    public void savingTheSystemPageKeepsServersAndCanEmptyTheList() throws Exception {
        UForgeServer second = new UForgeServer("relayed", server.url() + "/other");
        second.setTransferVia("controller");
        second.setCaCertificate("-----BEGIN CERTIFICATE-----");
        List<UForgeServer> before = List.of(Setup.server("test", server.url()), second);
        UForgeConfiguration.get().setServers(before);

        JENKINS.configRoundtrip();

        JENKINS.assertEqualDataBoundBeans(before, UForgeConfiguration.get().getServers());
        JENKINS.executeOnServer(
                () -> UForgeConfiguration.get().configure(Stapler.getCurrentRequest2(), new JSONObject()));
        assertThat(UForgeConfiguration.get().getServers(), empty());
    }

    @Test
    public void aBadServerIsRefusedAndTheListIsKept() {
        UForgeConfiguration configuration = UForgeConfiguration.get();

        assertThrows(
                Failure.class,
                () -> configuration.setServers(
                        List.of(Setup.server("a", server.url()), Setup.server("a", server.url()))));
        Failure failure = assertThrows(
                Failure.class,
                () -> configuration.setServers(List.of(Setup.server("a", "https://me:hunter2@uforge.example.com"))));

        assertThat(failure.getMessage(), not(containsString("hunter2")));
        assertEquals("test", configuration.getServers().get(0).getName());
    }

    @Test
    public void everyParameterHasHelpWithAnExampleAndARowInTheReference() throws Exception {
        List<String> sections =
                List.of(Files.readString(Path.of("docs/steps.md")).split("\n## "));
        List<UForgeStepDescriptor> descriptors = ExtensionList.lookup(UForgeStepDescriptor.class);
        assertEquals(
                descriptors.size(),
                sections.stream()
                        .filter(section -> section.startsWith("uforge"))
                        .count());
        for (UForgeStepDescriptor descriptor : descriptors) {
            List<String> expected = new ArrayList<>();
            for (DescribableParameter parameter :
                    DescribableModel.of(descriptor.clazz).getParameters()) {
                assertThat(
                        descriptor.getFunctionName() + " " + parameter.getName(),
                        parameter.getHelp(),
                        containsString("Example:"));
                expected.add(
                        parameter.isRequired() ? "**`" + parameter.getName() + "`**" : "`" + parameter.getName() + "`");
            }
            List<String> documented = sections.stream()
                    .filter(section -> section.startsWith(descriptor.getFunctionName() + "\n")
                            || section.startsWith("Connection\n"))
                    .flatMap(section -> Pattern.compile("(?m)^\\| (\\**`\\w+`\\**) \\|")
                            .matcher(section)
                            .results())
                    .map(row -> row.group(1))
                    .toList();
            assertThat(descriptor.getFunctionName(), documented, containsInAnyOrder(expected.toArray()));
        }
    }

    private static List<Map<String, Object>> values(FreeStyleProject project) {
        return project.getBuildersList().getAll(UForgeBuilder.class).stream()
                .map(Samples::values)
                .toList();
    }
}
