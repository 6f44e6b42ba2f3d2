package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import hudson.ExtensionList;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.ParameterReport;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.execution.StepRequest;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Samples;
import io.jenkins.plugins.uforge.steps.TemplateUser;
import io.jenkins.plugins.uforge.steps.UForgeStepDescriptor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jenkinsci.plugins.structs.describable.DescribableModel;
import org.jenkinsci.plugins.structs.describable.DescribableParameter;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.jenkinsci.plugins.workflow.steps.StepDescriptor;
import org.junit.Test;

/**
 * Steps, operations and the manual are joined by names alone, so this holds them together. {@link RoundTripTest} takes
 * the examples in the help through the freestyle form, and the command line has a test of its own.
 */
public class ParametersTest extends PluginTest {
    private static final List<String> CONNECTION = List.of("server", "url", "credentialsId");

    @Test
    public void eachStepDeclaresExactlyWhatItsOperationReads() throws Exception {
        assertEquals(steps(), Samples.ALL.stream().map(Samples::descriptor).collect(Collectors.toSet()));
        for (String line : Samples.ALL) {
            StepRequest request = Samples.step(line).request(UnaryOperator.identity());
            Set<String> read = new TreeSet<>(ParameterReport.of(request.constructor(), Map.of())
                    .choices()
                    .keySet());
            read.addAll(CONNECTION);
            read.add(request.secretParameter());

            // Only a template file can set disableRootLogin.
            read.removeAll(List.of("", "disableRootLogin"));
            assertEquals(line, read, declared(Samples.descriptor(line)));
        }
    }

    @Test
    public void everyParameterIsPassedOn() throws Exception {
        for (StepDescriptor step : steps()) {
            assertEquals(
                    "Each example must differ from the default",
                    declared(step),
                    Samples.step(step, Samples.examples(step.clazz))
                            .request(UnaryOperator.identity())
                            .values()
                            .keySet());
        }
    }

    @Test
    public void aKeyThatNothingReadsIsRefused() throws Exception {
        StepRequest request = Samples.step("uforgeCleanup 'shop'").request(UnaryOperator.identity());
        Parameters misspelt = new Parameters(Map.of("name", "shop", "keep", 0, "server", "test", "dryrun", true));

        assertThat(
                assertThrows(UForgeException.class, () -> request.constructor().read(misspelt))
                        .getMessage(),
                containsString("Nothing reads 'dryrun',"));
    }

    @Test
    public void everyParameterHasHelpWithAnExampleAndARowInTheManual() throws Exception {
        for (StepDescriptor step : steps()) {
            assertThat(
                    DescribableModel.of(step.clazz).getHelp(),
                    containsString(step.takesImplicitBlockArgument() ? "returns what" : "returns a map"));
            assertDocumented(step.clazz, step.getFunctionName(), "Connection");
        }
        assertDocumented(TemplateUser.class, "Users");
    }

    @Test
    public void theManualListsTheKeysThatEachStepReturns() throws Exception {
        Samples.prepare();

        WorkflowRun run = succeeds("node { def result\n"
                + "writeFile file: 'a.yml', text: '''" + Files.readString(Samples.TEMPLATE_FILE)
                + "'''\n"
                + Samples.JOB.stream()
                        .map(call -> "result = " + call + "\necho \""
                                + Samples.descriptor(call).getFunctionName()
                                + " ${result.keySet().toList().sort()}\"\n")
                        .collect(Collectors.joining())
                + "}");

        for (StepDescriptor step : Samples.JOB.stream().map(Samples::descriptor).toList()) {
            Set<String> keys = new TreeSet<>(rows(step.getFunctionName(), "Returned key"));
            JENKINS.assertLogContains(step.getFunctionName() + " " + keys, run);
        }
    }

    @Test
    public void theStepReferenceShowsRealTypes() throws Exception {
        String page = JENKINS.createWebClient()
                .withJavaScriptEnabled(false)
                .goTo("pipeline-syntax/html")
                .getWebResponse()
                .getContentAsString();
        List<String> ours = Stream.of(page.split("(?=<dt class=\"step-title)"))
                .map(entry ->
                        entry.replaceAll("<[^>]*>", " ").replaceAll("\\s+", " ").strip())
                .filter(entry -> entry.startsWith("uforge"))
                .toList();

        assertEquals(steps().size(), ours.size());
        ours.forEach(entry -> assertThat(entry, not(containsString("Nested choice"))));
        assertThat(
                String.join(" ", ours),
                allOf(
                        containsString("Example: 60 Type: int"),
                        containsString("Example: true Type: boolean"),
                        containsString("Example: 8GB Type: String"),
                        containsString("Example: postfix Array/List: Type: String")));
    }

    @Test
    public void declarativeTakesNumbersFlagsAndListsAsSuchOrAsText() throws Exception {
        succeeds("""
                pipeline {
                    agent none
                    stages { stage('Image') { steps {
                        uforgeCreateTemplate name: 'shop', version: 2, os: 'CentOS', osVersion: 7, firewall: 'false',
                            kernelParameters: ['quiet', 'nosmt'], users: [[name: 'deploy', groups: ['wheel'], sudo: true]]
                        uforgeAddPackages packages: ['git', 'nginx']
                        uforgeAddPackages packages: 'tree, gcc-c++'
                        uforgeGenerateImage format: 'VirtualBox', diskSize: 8192, reuse: true, timeoutMinutes: 60
                        uforgeGenerateImage format: 'VirtualBox', diskSize: '8GB', reuse: 'true', timeoutMinutes: '60'
                    } } }
                }
                """);

        assertEquals(1, server.generations());
        assertEquals(List.of("deploy"), server.templates().get(0).users());
        assertThat(server.templates().get(0).packages(), hasItems("git", "nginx", "tree", "gcc-c++"));
    }

    private static Set<StepDescriptor> steps() {
        return Set.copyOf(ExtensionList.lookup(UForgeStepDescriptor.class));
    }

    private static Set<String> declared(StepDescriptor step) {
        return DescribableModel.of(step.clazz).getParameters().stream()
                .map(DescribableParameter::getName)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private static void assertDocumented(Class<?> describable, String... headings) throws IOException {
        List<String> expected = new ArrayList<>();
        for (DescribableParameter parameter : DescribableModel.of(describable).getParameters()) {
            assertThat(headings[0] + " " + parameter.getName(), parameter.getHelp(), containsString("Example:"));
            expected.add(parameter.isRequired() ? "**" + parameter.getName() + "**" : parameter.getName());
        }
        List<String> documented = new ArrayList<>();
        for (String heading : headings) {
            documented.addAll(rows(heading, "Parameter"));
        }
        assertThat(headings[0], documented, containsInAnyOrder(expected.toArray()));
    }

    /** The first column of the manual's table that stands under that heading and has that column's title. */
    private static List<String> rows(String heading, String column) throws IOException {
        return Stream.of(Files.readString(Path.of("docs/steps.md")).split("\\R#+ "))
                .filter(section -> section.lines().findFirst().orElseThrow().equals(heading))
                .flatMap(section -> Stream.of(section.split("(\\r?\\n){2}")))
                .filter(table -> table.startsWith("| " + column + " |"))
                .flatMap(table -> Pattern.compile("(?m)^\\| (\\**`\\w+`\\**) \\|")
                        .matcher(table)
                        .results())
                .map(row -> row.group(1).replace("`", ""))
                .toList();
    }
}
