package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;

import hudson.Util;
import hudson.model.FreeStyleBuild;
import hudson.model.FreeStyleProject;
import hudson.model.Result;
import hudson.util.FormValidation;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.execution.StepInput;
import io.jenkins.plugins.uforge.execution.StepRequest;
import io.jenkins.plugins.uforge.forms.FormCheck;
import io.jenkins.plugins.uforge.rig.FormPart;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Samples;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.steps.TemplateUser;
import io.jenkins.plugins.uforge.steps.UForgeStep;
import io.jenkins.plugins.uforge.steps.WriteManifestStep;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import org.htmlunit.html.HtmlPage;
import org.htmlunit.html.HtmlSelect;
import org.jenkinsci.plugins.workflow.steps.StepDescriptor;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.ErrorCollector;
import org.jvnet.hudson.test.JenkinsRule;

/** A form refuses what a build refuses, in the same words. The parameters are found by reflection, so none is left out. */
public class FormAndBuildTest extends PluginTest {
    private static final List<String> VALUES =
            List.of("", "x", "0", "8", "-1", "1.5", "true", "root", "a b", "a/b", "a=b,c", "a\tb", "%NAME%");
    private static final List<String> CONNECTION = List.of("server", "url", "credentialsId");
    private static final String USER = "users/0/";
    /** Only a build can tell what is in its workspace, and what other builds have made by then. */
    private static final String LEFT_TO_THE_BUILD =
            "uforgeUploadSoftware files|uforgeBuild (file|only|except)|uforgeFindImage .*";

    @Rule
    public final ErrorCollector errors = new ErrorCollector();

    private FreeStyleProject project;

    /** A step with its arguments. A key of its first user is named by a path, as in a form. */
    private record Call(StepDescriptor descriptor, Map<String, Object> arguments) {
        static Call of(String line) {
            return new Call(Samples.descriptor(line), Samples.arguments(line));
        }

        Set<String> parameters() throws IOException {
            Set<String> names = new TreeSet<>(Samples.examples(descriptor.clazz).keySet());
            if (names.remove("users")) {
                Samples.examples(TemplateUser.class).keySet().forEach(key -> names.add(USER + key));
            }
            return names;
        }

        Call with(String parameter, String value) {
            Map<String, Object> changed = new TreeMap<>(arguments);
            if (parameter.startsWith(USER)) {
                Map<Object, Object> user = new HashMap<>(Map.of("name", "deploy"));
                if (changed.get("users") instanceof List<?> users) {
                    user.putAll((Map<?, ?>) users.get(0));
                }
                user.put(parameter.substring(USER.length()), value);
                changed.put("users", List.of(user));
            } else {
                changed.compute(parameter, (name, old) -> value.isEmpty() ? null : value);
            }
            return new Call(descriptor, changed);
        }

        Call withEvery(String value) throws IOException {
            Call call = this;
            for (String parameter : parameters()) {
                call = call.with(parameter, value);
            }
            return call;
        }

        /** A server that is a variable keeps the form from asking it. */
        Call offline() {
            return with("server", "$SERVER").with("url", "");
        }

        UForgeStep step() throws Exception {
            return Samples.step(descriptor, arguments);
        }

        /** Why a build would not even start the operation. */
        Optional<String> refusal() throws Exception {
            StepRequest request = step().request(UnaryOperator.identity());
            Map<String, Object> values = new HashMap<>(request.values());
            request.input().ifPresent(input -> values.putIfAbsent(input.parameter(), "1"));
            try {
                request.constructor().read(new Parameters(values));
                return Optional.empty();
            } catch (UForgeException e) {
                return Optional.of(Util.escape(e.getMessage()));
            }
        }

        @Override
        public String toString() {
            return descriptor.getFunctionName() + " " + arguments;
        }
    }

    @Before
    public void createJob() throws Exception {
        Samples.prepare();
        project = JENKINS.createFreeStyleProject();
        Setup.write(JENKINS.jenkins.getWorkspaceFor(project), "a.yml", Files.readString(Samples.TEMPLATE_FILE));
    }

    @Test
    public void whatAnOperationRefusesIsShownWhateverTheOtherFieldsHold() throws Exception {
        for (String line : Samples.ALL) {
            Call valid = Call.of(line).offline();
            Set<String> parameters = valid.parameters();
            parameters.removeAll(CONNECTION);
            List<Call> surroundings = List.of(
                    valid.withEvery("").offline(),
                    valid.withEvery("$VARIABLE").offline(),
                    valid.withEvery("a\tb").offline());
            for (String parameter : parameters) {
                for (String value : VALUES) {
                    Call call = valid.with(parameter, value);
                    Map<String, String> shown = notes(List.of(call), FormValidation.Kind.ERROR);
                    Optional<String> refusal = call.refusal();
                    errors.checkThat(
                            call.toString(),
                            List.copyOf(shown.values()),
                            refusal.isPresent() ? hasItem(refusal.get()) : is(List.<String>of()));
                    if (refusal.isPresent() && isAboutOneParameter(parameter, value, refusal.get(), parameters)) {
                        errors.checkThat(call.toString(), shown.get(parameter), is(refusal.get()));
                        for (Call surrounding : surroundings) {
                            Call among = surrounding.with(parameter, value);
                            errors.checkThat(
                                    among.toString(),
                                    notes(List.of(among), FormValidation.Kind.ERROR)
                                            .keySet(),
                                    hasItem(parameter));
                        }
                    }
                }
                errors.checkThat(
                        parameter,
                        notes(List.of(valid.with(parameter, "$VARIABLE")), FormValidation.Kind.ERROR)
                                .values(),
                        empty());
            }
        }
    }

    @Test
    public void whatAnOperationTakesIsTriedInARealBuild() throws Exception {
        for (String line : Samples.JOB) {
            Call valid = Call.of(line);
            for (String parameter : valid.parameters()) {
                Call call = valid.with(parameter, "x");
                // All steps share the code of the connection, so one of them will do.
                if (call.refusal().isEmpty()
                        && (!CONNECTION.contains(parameter) || line.startsWith("uforgeCleanup"))
                        && !(valid.descriptor().getFunctionName() + " " + parameter).matches(LEFT_TO_THE_BUILD)) {
                    compareWithABuild(call);
                }
            }
        }
    }

    @Test
    public void commonMistakesFailTheBuildWithWhatTheFormShowsAtTheirField() throws Exception {
        String create = Setup.CREATE.strip();
        String upload = "uforgeUploadSoftware name: 'a', files: 'a.yml'";
        String[][] mistakes = {
            {"diskSize", "uforgeGenerateImage format: 'VirtualBox', diskSize: '8'"},
            {"format", "uforgeGenerateImage ''"},
            {"entrypoint", "uforgeGenerateImage 'Docker'"},
            {"account", "uforgePublishImage ''"},
            {"account", "uforgePublishImage 'demo-aws'"},
            {"settings", "uforgePublishImage 'demo-openstack'"},
            {"destination", upload + ", destination: 'opt/shop'"},
            {"mode", upload + ", mode: 'rwxr-xr-x'"},
            {"bootScript", upload + ", mode: '755', bootScript: 'firstboot'"},
            {"ifExists", create + ", ifExists: 'rest'"},
            {"users/1/name", create + ", users: [[name: 'a'], [name: 'a']]"},
            {"rootPasswordCredentialsId", create + ", rootPasswordCredentialsId: 'uforge-key'"},
            {"server", create + ", server: 'test', url: '" + server.url() + "'"},
            {"credentialsId", create + ", url: '" + server.url() + "'"},
            {
                "os",
                "uforgeCreateTemplate name: 'w', version: '1', os: 'Windows', osVersion: 'Server2016', selinux: 'disabled'"
            },
            {"remove", "uforgeAddPackages packages: 'git', remove: 'git'"},
            {"cloudCredentialsId", "uforgeCreateCloudAccount name: 'a', platform: 'K5'"},
            {"build", "uforgeFindImage name: 'a', version: '1', build: '3'"},
            {"keep", "uforgeCleanup 'shop'"}
        };
        for (String[] mistake : mistakes) {
            errors.checkThat(mistake[1], compareWithABuild(Call.of(mistake[1])), hasItem(mistake[0]));
        }
    }

    @Test
    public void everyParametersNoteReachesItsFieldOnThePage() throws Exception {
        List<Call> calls = new ArrayList<>();
        for (String line : Samples.JOB) {
            calls.add(Call.of(line).withEvery("%NAME%").offline());
            project.getBuildersList()
                    .add(Samples.builder(calls.get(calls.size() - 1).step()));
        }

        List<FormPart> steps = FormPart.all(JENKINS.createWebClient().getPage(project, "configure"), "builder");

        for (int i = 0; i < calls.size(); i++) {
            FormPart step = steps.get(i).settle();
            Map<String, String> expected = notes(List.of(calls.get(i)), FormValidation.Kind.ERROR);
            assertThat(expected.keySet(), not(empty()));
            for (String parameter : calls.get(i).parameters()) {
                FormPart part = parameter.startsWith(USER)
                        ? FormPart.all(step.node(), "users").get(0)
                        : step;
                String note = part.note(parameter.replace(USER, ""));
                errors.checkThat(
                        calls.get(i) + " " + parameter,
                        note.startsWith("error: ") ? Util.escape(note.substring("error: ".length())) : null,
                        is(expected.get(parameter)));
            }
        }
    }

    @Test
    public void aNewFormSaysWhatItNeedsAndTurnsRedOnlyWhereTheUserHasBeen() throws Exception {
        HtmlPage page = JENKINS.createWebClient().goTo("pipeline-syntax/");
        HtmlSelect steps = page.querySelector("select.dropdownList");
        steps.setSelectedAttribute(steps.getOptionByText("uforgeCreateTemplate: UForge: Create a template"), true);
        new FormPart(page).settle();
        FormPart template = new FormPart(page.querySelector(".uforge-form"));
        assertEquals("ok: 'name' is required.", template.note("name"));
        assertThat(page.querySelectorAll(".uforge-form .validation-error-area .error"), empty());

        template.field("name").focus();
        template.field("name").blur();

        assertEquals("error: 'name' is required.", template.settle().note("name"));
        assertEquals("ok: 'version' is required.", template.note("version"));
    }

    /** Returns the fields at which the form objects. */
    private Set<String> compareWithABuild(Call call) throws Exception {
        List<Call> job = new ArrayList<>();
        Optional<StepInput> input =
                call.step().request(UnaryOperator.identity()).input();
        if (input.isPresent()) {
            job.add(Call.of(Setup.CREATE));
        }
        if (input.equals(Optional.of(StepInput.IMAGE))) {
            job.add(Call.of(Setup.GENERATE).with("compress", "true").with("reuse", "true"));
        }
        if (call.step() instanceof WriteManifestStep) {
            job.addAll(List.of(
                    Call.of(Setup.CREATE), Call.of(Setup.GENERATE).with("reuse", "true"), Call.of(Setup.PUBLISH)));
        }
        job.add(call);
        Map<String, String> shown = notes(job, FormValidation.Kind.ERROR, FormValidation.Kind.WARNING);
        shown.values().removeIf(note -> note.startsWith("Not checked"));
        project.getBuildersList().clear();
        for (Call each : job) {
            project.getBuildersList().add(Samples.builder(each.step()));
        }

        FreeStyleBuild build = project.scheduleBuild2(0).get();

        String log = JenkinsRule.getLog(build);
        errors.checkThat(
                call + " shows " + shown + "\n" + log,
                build.getResult(),
                is(shown.isEmpty() ? Result.SUCCESS : Result.FAILURE));
        shown.values().stream()
                .limit(1)
                .forEach(note -> errors.checkThat(call.toString(), Util.escape(log), containsString(note)));
        return shown.keySet();
    }

    /** The escaped messages of those kinds in the form of the last call, by field. */
    private Map<String, String> notes(List<Call> calls, FormValidation.Kind... kinds) throws Exception {
        List<UForgeStep> steps = new ArrayList<>();
        for (Call call : calls) {
            steps.add(call.step());
        }
        Map<String, String> notes = new LinkedHashMap<>();
        FormCheck.of(Samples.form(project, steps)).forEach((field, note) -> {
            if (List.of(kinds).contains(note.kind)) {
                notes.put(field, note.getMessage());
            }
        });
        return notes;
    }

    /** A rule about several parameters names them, and may hold no longer once the others change. */
    private static boolean isAboutOneParameter(String parameter, String value, String message, Set<String> parameters) {
        return !value.isEmpty()
                && (parameter.startsWith(USER)
                        || parameters.stream()
                                .filter(other -> !other.equals(parameter))
                                .noneMatch(other -> message.contains(Util.escape("'" + other + "'"))));
    }
}
