package io.jenkins.plugins.uforge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;

import com.cloudbees.hudson.plugins.folder.Folder;
import hudson.model.Items;
import hudson.model.ParametersDefinitionProperty;
import hudson.model.StringParameterDefinition;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jenkins.branch.BranchSource;
import jenkins.scm.impl.mock.MockSCMController;
import jenkins.scm.impl.mock.MockSCMDiscoverBranches;
import jenkins.scm.impl.mock.MockSCMDiscoverChangeRequests;
import jenkins.scm.impl.mock.MockSCMSource;
import org.jenkinsci.plugins.workflow.cps.CpsFlowDefinition;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.jenkinsci.plugins.workflow.multibranch.WorkflowMultiBranchProject;
import org.jenkinsci.plugins.workflow.support.steps.input.InputStepExecution;
import org.junit.Test;

/** Builds of one job, or of one multibranch project, that share a template's name and version. */
public class OverlappingBuildsTest extends PluginTest {
    private static final String OWN_PACKAGE = Setup.CREATE + "uforgeAddPackages packages: env.PACKAGE\n";
    private static final List<String> PACKAGES = List.of("nginx", "git", "gcc-c++");

    @Test
    public void threePushesGenerateAtOnceAndEachImageHasItsOwnPackage() throws Exception {
        holdJobs();
        WorkflowJob job = Setup.pipeline(OWN_PACKAGE + Setup.GENERATE);
        Map<String, WorkflowRun> runs = new HashMap<>();
        for (String name : PACKAGES) {
            runs.put(name, Setup.start(job, "PACKAGE", name));
        }

        for (WorkflowRun run : runs.values()) {
            Setup.waitUntil(run, () -> !recorded(run, Activity.Kind.IMAGE).isEmpty() || !run.isBuilding());
        }
        assertEquals(3, server.generations());
        releaseJobs();

        for (String name : PACKAGES) {
            assertEquals(List.of(name), chosenPackages(variable(passed(runs.get(name)), "UFORGE_IMAGE_ID")));
        }
        passed(Setup.start(job, "PACKAGE", "git"));
        assertThat(versions(), containsInAnyOrder("1.0", "1.0-slot2", "1.0-slot3"));
    }

    @Test
    public void aBuildThatWaitsAtInputKeepsItsTemplate() throws Exception {
        WorkflowJob job = Setup.pipeline(OWN_PACKAGE + Setup.GENERATE
                + "if (env.PACKAGE == 'nginx') { input 'More?' }\nuforgeGenerateImage format: 'VirtualBox'");
        WorkflowRun first = Setup.start(job, "PACKAGE", "nginx");
        InputStepExecution approval = Setup.inputOf(first);

        WorkflowRun second = passed(Setup.start(job, "PACKAGE", "git"));
        approval.doProceedEmpty();

        JENKINS.assertLogContains(
                first.getFullDisplayName() + " holds it), so this build takes its sibling 1.0-slot2", second);
        assertEquals(List.of("nginx"), chosenPackages(variable(passed(first), "UFORGE_IMAGE_ID")));
    }

    @Test
    public void withoutQuotaForASiblingABuildWaitsAndNamesTheHolder() throws Exception {
        server.quota("appliance", 1);
        servers.clock.creep(true);
        WorkflowJob job = Setup.pipeline(OWN_PACKAGE + "if (env.PACKAGE == 'nginx') { input 'Go?' }\n");
        WorkflowRun first = Setup.start(job, "PACKAGE", "nginx");
        InputStepExecution approval = Setup.inputOf(first);

        WorkflowRun second =
                JENKINS.waitForMessage(first.getFullDisplayName() + " holds it", Setup.start(job, "PACKAGE", "git"));
        assertEquals(0, JENKINS.jenkins.toComputer().countBusy());
        approval.doProceedEmpty();

        passed(second);
        assertEquals(List.of("1.0"), versions());
        assertThat(server.templates().get(0).packages(), allOf(hasItem("git"), not(hasItem("nginx"))));
    }

    @Test
    public void aHeldTemplateCanBeHandedToAnotherJobButNotCleanedUp() throws Exception {
        Setup.pipeline("by-id", "uforgeAddPackages packages: 'git', templateId: env.ID");
        Setup.pipeline("by-name", Setup.CREATE.strip() + ", ifExists: 'keep'\nuforgeAddPackages packages: 'nginx'");
        Setup.pipeline("tidy", "uforgeCleanup name: 'shop', keep: 0");
        JENKINS.jenkins
                .getItemByFullName("by-id", WorkflowJob.class)
                .addProperty(new ParametersDefinitionProperty(new StringParameterDefinition("ID")));

        WorkflowRun run = succeeds(Setup.CREATE + """
                build job: 'by-id', parameters: [string(name: 'ID', value: env.UFORGE_TEMPLATE_ID)]
                build 'by-name'
                build 'tidy'
                """ + Setup.GENERATE);

        assertEquals(List.of("1.0"), versions());
        assertEquals(List.of("nginx", "git"), chosenPackages(variable(run, "UFORGE_IMAGE_ID")));
    }

    @Test
    public void aRetryWithReusePublishesOnce() throws Exception {
        succeeds(Setup.CREATE + "int tries = 0\nretry(2) {" + Setup.GENERATE.strip() + ", reuse: true\n"
                + Setup.PUBLISH.strip() + ", reuse: true\nif (++tries == 1) { error 'flaky' } }");

        assertEquals(List.of(1, 1), List.of(server.generations(), server.publications()));
    }

    @Test
    public void aRenamedOrMovedJobStaysTheOwnerAndItsOldNameIsNot() throws Exception {
        Folder team = JENKINS.jenkins.createProject(Folder.class, "team");
        WorkflowJob job = Setup.pipeline("before", Setup.CREATE);
        JENKINS.buildAndAssertSuccess(job);

        job.renameTo("after");
        WorkflowJob namesake = Setup.pipeline("before", Setup.CREATE);
        failed(Setup.start(namesake), "belongs to job");
        JENKINS.buildAndAssertSuccess(job);
        job = Items.move(job, team);
        team.renameTo("squad");
        JENKINS.buildAndAssertSuccess(job);

        String another = Setup.CREATE.replace("shop", "blog");
        namesake.setDefinition(new CpsFlowDefinition(another, true));
        JENKINS.buildAndAssertSuccess(namesake);
        JENKINS.buildAndAssertSuccess(namesake);
        job.setDefinition(new CpsFlowDefinition(another, true));
        failed(Setup.start(job), "belongs to job before");
        assertThat(server.templates(), hasSize(2));
    }

    @Test
    public void aMergedChangeReusesThePullRequestsImage() throws Exception {
        try (MockSCMController git = MockSCMController.create()) {
            WorkflowMultiBranchProject project =
                    multibranch(git, "blog", Files.readString(Path.of("examples/branches.Jenkinsfile")));
            git.addFile("blog", "main", "Start", "site/index.html", "one".getBytes(UTF_8));
            scan(project, "main");
            String change = "change-request/" + git.openChangeRequest("blog", "main");
            git.addFile("blog", change, "Propose", "site/index.html", "two".getBytes(UTF_8));
            WorkflowRun proposed = scan(project, "CR-1");

            git.addFile("blog", "main", "Merge", "site/index.html", "two".getBytes(UTF_8));
            project.renameTo("journal");
            WorkflowRun merged = scan(project, "main");

            assertEquals(variable(proposed, "UFORGE_IMAGE_ID"), variable(merged, "UFORGE_IMAGE_ID"));
            assertEquals(List.of(2, 2), List.of(server.generations(), server.publications()));
            fails("uforgeCreateTemplate name: 'blog', version: '1.0', os: 'Debian', osVersion: '9'", "belongs to");
        }
    }

    @Test
    public void oneBranchsPackageDateDoesNotMoveAnothers() throws Exception {
        String generate = Setup.GENERATE.strip() + ", reuse: true\n";
        try (MockSCMController git = MockSCMController.create()) {
            WorkflowMultiBranchProject project = multibranch(git, "dates", Setup.CREATE + generate);
            WorkflowRun before = scan(project, "main");
            server.releaseSecurityUpdate("openssl", "9.9");
            git.cloneBranch("dates", "main", "feature/patch");
            git.addFile(
                    "dates",
                    "feature/patch",
                    "Patch",
                    "Jenkinsfile",
                    (Setup.CREATE.strip() + ", updateTo: 'now'\n" + generate).getBytes(UTF_8));
            WorkflowRun patched = scan(project, "feature%2Fpatch");

            WorkflowRun after = JENKINS.buildAndAssertSuccess(project.getItem("main"));

            assertNotEquals(variable(before, "UFORGE_IMAGE_ID"), variable(patched, "UFORGE_IMAGE_ID"));
            assertEquals(variable(before, "UFORGE_IMAGE_ID"), variable(after, "UFORGE_IMAGE_ID"));
        }
    }

    @Test
    public void aTemplateThatABranchMarkedAsItsOwnBelongsToTheProject() throws Exception {
        succeeds(Setup.CREATE);
        TemplateView template = server.templates().get(0);
        server.colleague()
                .describe(template.id(), "[uforge-images/1 id=" + template.id() + " owner=job+old%2FPR-7 ready=true]");

        try (MockSCMController git = MockSCMController.create()) {
            scan(multibranch(git, "old", Setup.CREATE), "main");
        }

        assertEquals(List.of("1.0"), versions());
    }

    private static WorkflowMultiBranchProject multibranch(MockSCMController git, String name, String jenkinsfile)
            throws IOException {
        git.createRepository(name);
        git.createBranch(name, "main");
        git.addFile(name, "main", "Add the job", "Jenkinsfile", jenkinsfile.getBytes(UTF_8));
        WorkflowMultiBranchProject project = JENKINS.jenkins.createProject(WorkflowMultiBranchProject.class, name);
        project.getSourcesList()
                .add(new BranchSource(new MockSCMSource(
                        git, name, new MockSCMDiscoverBranches(), new MockSCMDiscoverChangeRequests())));
        return project;
    }

    private static WorkflowRun scan(WorkflowMultiBranchProject project, String branch) throws Exception {
        project.scheduleBuild2(0).getFuture().get();
        JENKINS.waitUntilNoActivity();
        return passed(project.getItem(branch).getLastBuild());
    }

    private List<String> versions() {
        return server.templates().stream().map(TemplateView::version).toList();
    }

    private List<String> chosenPackages(String imageId) {
        return PACKAGES.stream()
                .filter(server.imageContents(imageId).template().packages()::contains)
                .toList();
    }
}
