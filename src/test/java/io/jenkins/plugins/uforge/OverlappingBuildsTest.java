package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.everyItem;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.matchesPattern;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotEquals;

import com.cloudbees.hudson.plugins.folder.Folder;
import hudson.model.Item;
import hudson.model.Items;
import hudson.model.ParametersDefinitionProperty;
import hudson.model.StringParameterDefinition;
import hudson.security.AuthorizationStrategy;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Repository;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.ImageView;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import jenkins.model.Jenkins;
import org.jenkinsci.plugins.workflow.cps.CpsFlowDefinition;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.jenkinsci.plugins.workflow.support.steps.input.InputStepExecution;
import org.junit.Test;
import org.jvnet.hudson.test.JenkinsRule;
import org.jvnet.hudson.test.MockAuthorizationStrategy;

/** Builds of one job, or of one multibranch project, that share a template's name and version. */
public class OverlappingBuildsTest extends PluginTest {
    private static final String OWN_PACKAGE = Setup.CREATE + "uforgeAddPackages packages: env.PACKAGE\n";
    private static final List<String> PACKAGES = List.of("nginx", "git", "gcc-c++");
    private static final String REUSE = Setup.GENERATE.strip() + ", reuse: true\n";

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
        assertThat(versions(), hasSize(4));
        assertThat(versions(), everyItem(matchesPattern("1\\.0(-b\\p{XDigit}{12})?")));
        assertThat(versions(), hasItem("1.0"));
    }

    @Test
    public void aBuildThatWaitsAtInputKeepsItsTemplate() throws Exception {
        WorkflowJob job = Setup.pipeline(OWN_PACKAGE + Setup.GENERATE
                + "if (env.PACKAGE == 'nginx') { input 'More?' }\nuforgeGenerateImage format: 'VirtualBox'");
        WorkflowRun first = Setup.start(job, "PACKAGE", "nginx");
        InputStepExecution approval = Setup.inputOf(first);

        WorkflowRun second = passed(Setup.start(job, "PACKAGE", "git"));
        approval.doProceedEmpty();

        assertEquals(List.of("git"), chosenPackages(variable(second, "UFORGE_IMAGE_ID")));
        assertEquals(List.of("nginx"), chosenPackages(variable(passed(first), "UFORGE_IMAGE_ID")));
    }

    @Test
    public void withoutQuotaABuildFailsAtOnceAndTheHolderKeepsItsTemplate() throws Exception {
        server.quota("appliance", 1);
        WorkflowJob job = Setup.pipeline(OWN_PACKAGE + "input 'Go?'\n" + Setup.GENERATE);
        WorkflowRun first = Setup.start(job, "PACKAGE", "nginx");
        InputStepExecution approval = Setup.inputOf(first);

        failed(Setup.start(job, "PACKAGE", "git"), "uforgeCleanup", "includePublished");
        approval.doProceedEmpty();

        assertEquals(List.of("nginx"), chosenPackages(variable(passed(first), "UFORGE_IMAGE_ID")));
    }

    @Test
    public void aHeldTemplateCanBeHandedToAnotherJobButNotCleanedUp() throws Exception {
        Setup.pipeline("by-id", "uforgeAddPackages packages: 'git', templateId: env.ID");
        Setup.pipeline(
                "by-name",
                Setup.CREATE.strip() + ", ifExists: 'keep'\nuforgeAddPackages packages: 'nginx'\n" + Setup.GENERATE);
        Setup.pipeline("tidy", "uforgeCleanup name: 'shop', keep: 0, allOwners: true");
        JENKINS.jenkins
                .getItemByFullName("by-id", WorkflowJob.class)
                .addProperty(new ParametersDefinitionProperty(new StringParameterDefinition("ID")));

        List<String> kept = new CopyOnWriteArrayList<>();
        server.afterRequest(request -> {
            if (request.method().equals("POST") && request.path().endsWith("/images") && server.generations() == 1) {
                kept.addAll(chosenPackages(server.images().get(0).id()));
            }
        });

        WorkflowRun run = succeeds(Setup.CREATE + """
                build job: 'by-id', parameters: [string(name: 'ID', value: env.UFORGE_TEMPLATE_ID)]
                build 'by-name'
                build 'tidy'
                """ + Setup.GENERATE);

        assertEquals(List.of("1.0"), versions());
        assertEquals(List.of("git"), chosenPackages(variable(run, "UFORGE_IMAGE_ID")));
        assertEquals(List.of("nginx", "git"), kept);
    }

    @Test
    public void aRetryWithReusePublishesOnce() throws Exception {
        succeeds(Setup.CREATE + "int tries = 0\nretry(2) {" + Setup.GENERATE.strip() + ", reuse: true\n"
                + Setup.PUBLISH.strip() + ", reuse: true\nif (++tries == 1) { error 'flaky' } }");

        assertEquals(List.of(1, 1), List.of(server.generations(), server.publications()));
    }

    @Test
    public void aRetryWithoutReusePaysOnceToo() throws Exception {
        succeeds("int tries = 0\nretry(2) {" + Setup.CREATE + Setup.GENERATE + Setup.PUBLISH
                + "if (++tries == 1) { error 'flaky' } }");

        assertEquals(List.of(1, 1), List.of(server.generations(), server.publications()));
    }

    @Test
    public void aLogNamesItsServerButNoJobThatItsReadersMayNotSee() throws Exception {
        WorkflowJob hidden = Setup.pipeline("hush", Setup.CREATE + Setup.GENERATE + "if (env.WAIT) { input 'Go?' }");
        passed(Setup.start(hidden)).keepLog(true);
        WorkflowRun waiting = Setup.start(hidden, "WAIT", "yes");
        InputStepExecution approval = Setup.inputOf(waiting);
        MockAuthorizationStrategy rights =
                new MockAuthorizationStrategy().grant(Jenkins.READ).everywhere().toAuthenticated();
        JENKINS.jenkins.setAuthorizationStrategy(rights);
        WorkflowJob curious = Setup.pipeline("catchError(buildResult: 'SUCCESS') { " + Setup.CREATE + " }\n" + """
                        uforgeCreateTemplate name: 'app', version: '1', base: 'shop', baseVersion: '1.0'
                        uforgeFindImage name: 'shop', version: '1.0'
                        uforgeCleanup name: 'shop', keep: 0, allOwners: true
                        """);

        WorkflowRun discreet = passed(Setup.start(curious));
        rights.grant(Item.READ).onItems(hidden).toAuthenticated();
        WorkflowRun open = passed(Setup.start(curious));

        assertThat(
                JenkinsRule.getLog(discreet),
                allOf(
                        not(containsString("hush")),
                        containsString("belongs to another job"),
                        containsString("made by another job #1"),
                        containsString("held by a build of another job"),
                        containsString("the UForge server at " + server.url())));
        assertThat(
                JenkinsRule.getLog(open),
                allOf(containsString("made by job hush #1"), containsString("held by hush #2")));
        JENKINS.jenkins.setAuthorizationStrategy(AuthorizationStrategy.UNSECURED);
        assertThat(
                JENKINS.createWebClient()
                        .withJavaScriptEnabled(false)
                        .getPage(open)
                        .asNormalizedText(),
                containsString(server.url()));
        approval.doProceedEmpty();
        passed(waiting);
        hidden.getFirstBuild().keepLog(false);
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
        assertThat(
                server.templates().stream().map(TemplateView::name).toList(),
                containsInAnyOrder("shop", "shop", "blog", "blog"));
    }

    @Test
    public void aMergedChangeReusesThePullRequestsImage() throws Exception {
        try (Repository blog = new Repository("blog", Files.readString(Path.of("examples/branches.Jenkinsfile")))) {
            blog.commit("main", "site/index.html", "one");
            blog.scan("main");
            blog.commit(blog.pullRequest(), "site/index.html", "two");
            WorkflowRun proposed = blog.scan("CR-1");

            blog.commit("main", "site/index.html", "two");
            blog.project.renameTo("journal");
            WorkflowRun merged = blog.scan("main");

            assertEquals(variable(proposed, "UFORGE_IMAGE_ID"), variable(merged, "UFORGE_IMAGE_ID"));
            assertEquals(List.of(2, 2), List.of(server.generations(), server.publications()));
            fails("uforgeCreateTemplate name: 'blog', version: '1.0', os: 'Debian', osVersion: '9'", "belongs to");
        }
    }

    @Test
    public void oneBranchsPackageDateDoesNotMoveAnothers() throws Exception {
        String frozen = Setup.CREATE.strip() + ", updateTo: '2019-06-30'\n" + REUSE;
        try (Repository repository = new Repository("dates", frozen)) {
            WorkflowRun before = repository.scan("main");
            server.releaseSecurityUpdate("openssl", "9.9");
            WorkflowRun patched = repository.branch("feature/patch", frozen.replace("2019-06-30", "now"));

            WorkflowRun after = JENKINS.buildAndAssertSuccess(before.getParent());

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
        fails(Setup.CREATE, "belongs to job old");

        try (Repository repository = new Repository("old", Setup.CREATE)) {
            repository.scan("main");
        }
    }

    @Test
    public void aCleanUpTakesTheImagesOfADeletedBranch() throws Exception {
        String cleanUp = "uforgeCleanup name: 'shop', keepImages: 3";
        try (Repository repository = new Repository("pruned", Setup.adding("nginx") + REUSE + cleanUp)) {
            WorkflowJob main = repository.scan("main").getParent();
            WorkflowRun feature = repository.branch("feature", Setup.adding("git") + REUSE);
            WorkflowRun other = repository.branch("other", Setup.adding("gcc-c++") + REUSE);
            repository.git.deleteBranch("pruned", "feature");
            repository.scan("main");
            assertThat(server.images(), hasSize(3));

            WorkflowRun tidy = JENKINS.buildAndAssertSuccess(main);

            JENKINS.assertLogContains("its branch is gone", tidy);
            assertThat(
                    server.images().stream().map(ImageView::id).toList(),
                    containsInAnyOrder(variable(tidy, "UFORGE_IMAGE_ID"), variable(other, "UFORGE_IMAGE_ID")));
            assertThat(templateIds(), not(hasItem(variable(feature, "UFORGE_TEMPLATE_ID"))));
        }
    }

    @Test
    public void replaceDeletesTheEarlierTemplatesOnlyOnceItsBuildHasSucceeded() throws Exception {
        WorkflowJob job = Setup.pipeline(
                OWN_PACKAGE.replace("'7'", "'7', ifExists: 'replace'") + Setup.GENERATE
                        + "if (env.PACKAGE == 'git') { error 'The test failed' } else if (env.PACKAGE != 'nginx') { input 'Go?' }");
        String first = variable(passed(Setup.start(job, "PACKAGE", "nginx")), "UFORGE_TEMPLATE_ID");
        failed(Setup.start(job, "PACKAGE", "git"), "The test failed");
        WorkflowRun last = Setup.start(job, "PACKAGE", "gcc-c++");
        InputStepExecution approval = Setup.inputOf(last);
        assertThat(server.images(), hasSize(3));

        approval.doProceedEmpty();

        assertThat(
                JenkinsRule.getLog(passed(last)),
                stringContainsInOrder("Deleted ", "(ID " + first + ")", "has replaced it"));
        assertEquals(List.of(variable(last, "UFORGE_TEMPLATE_ID")), templateIds());
        assertThat(server.images(), hasSize(1));
    }

    private List<String> templateIds() {
        return server.templates().stream().map(TemplateView::id).toList();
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
