package io.jenkins.plugins.uforge;

import static org.junit.Assert.assertEquals;

import hudson.model.FreeStyleProject;
import hudson.model.Result;
import hudson.tasks.BuildTrigger;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Repository;
import io.jenkins.plugins.uforge.rig.Samples;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.junit.Test;

/** Which build's template a name and version mean to another job. */
public class CurrentTemplateTest extends PluginTest {
    private static final String OWN_PACKAGE = Setup.CREATE + "uforgeAddPackages packages: env.PACKAGE\n";
    private static final List<String> PACKAGES = List.of("nginx", "git", "gcc-c++");
    private static final String APPLICATION =
            "uforgeCreateTemplate name: 'app', version: '1.0', base: 'shop', baseVersion: '1.0'\n";

    @Test
    public void anUnstableOrAbortedBuildIsNotGood() throws Exception {
        WorkflowJob base = Setup.pipeline(OWN_PACKAGE
                + "if (env.PACKAGE == 'git') { unstable 'Flaky' } else if (env.PACKAGE != 'nginx') { input 'Go?' }");
        passed(Setup.start(base, "PACKAGE", "nginx"));

        JENKINS.assertBuildStatus(Result.UNSTABLE, JENKINS.waitForCompletion(Setup.start(base, "PACKAGE", "git")));
        assertEquals(List.of("nginx"), current());
        WorkflowRun aborted = Setup.start(base, "PACKAGE", "gcc-c++");
        Setup.inputOf(aborted).doAbort();
        JENKINS.assertBuildStatus(Result.ABORTED, JENKINS.waitForCompletion(aborted));
        assertEquals(List.of("nginx"), current());
    }

    @Test
    public void aJobDownstreamOfAFreestyleBaseBuildsOnThatBuild() throws Exception {
        WorkflowJob application = Setup.pipeline("downstream", APPLICATION);
        FreeStyleProject base = JENKINS.createFreeStyleProject();
        base.getPublishersList().add(new BuildTrigger("downstream", Result.SUCCESS));
        JENKINS.jenkins.rebuildDependencyGraph();
        for (String name : List.of("nginx", "git")) {
            base.getBuildersList()
                    .replaceBy(List.of(
                            Samples.builder(Setup.CREATE.strip()),
                            Samples.builder("uforgeAddPackages packages: '" + name + "'")));

            JENKINS.buildAndAssertSuccess(base);
            JENKINS.waitUntilNoActivity();

            assertEquals(List.of(name), packagesInTemplateOf(passed(application.getLastBuild())));
        }
    }

    @Test
    public void theFailedAttemptOfARetryIsNotCurrent() throws Exception {
        succeeds("int tries = 0\nretry(2) {" + Setup.CREATE + """
                uforgeAddPackages packages: ++tries == 1 ? 'git' : 'nginx'
                if (tries == 1) { error 'flaky' } }
                """);

        assertEquals(List.of("nginx"), current());
    }

    @Test
    public void parallelBranchesThatDifferLeaveAChoiceThatNoStepMakes() throws Exception {
        WorkflowJob base =
                Setup.pipeline("parallel one: { %s }, other: { %s }".formatted(Setup.adding("nginx"), OWN_PACKAGE));
        passed(Setup.start(base, "PACKAGE", "git"));

        WorkflowRun application = fails(APPLICATION, "different contents");
        JENKINS.assertLogContains(
                server.templates().stream()
                        .map(TemplateView::version)
                        .filter(it -> !it.equals("1.0"))
                        .findFirst()
                        .orElseThrow(),
                application);
        fails(Setup.CREATE.strip() + ", ifExists: 'keep'", "different contents");

        passed(Setup.start(base, "PACKAGE", "nginx"));
        assertEquals(List.of("nginx"), current());
    }

    @Test
    public void theTrunkIsThePrimaryBranchOrElseMainOrElseMaster() throws Exception {
        try (Repository repository = new Repository("trunks", "echo 'Nothing yet'")) {
            repository.git.cloneBranch("trunks", "main", "master");
            repository.git.deleteBranch("trunks", "main");
            repository.commit("master", "Jenkinsfile", Setup.adding("nginx"));
            repository.git.cloneBranch("trunks", "master", "develop");
            repository.commit("develop", "Jenkinsfile", Setup.adding("gcc-c++"));
            repository.scan("master");
            assertEquals(List.of("nginx"), current());

            repository.git.cloneBranch("trunks", "master", "main");
            repository.commit("main", "Jenkinsfile", Setup.adding("git"));
            repository.scan("main");
            JENKINS.buildAndAssertSuccess(repository.project.getItem("master"));
            assertEquals(List.of("git"), current());

            repository.git.setPrimaryBranch("trunks", "develop");
            repository.commit("develop", "README", "Now the primary branch");
            repository.scan("develop");
            JENKINS.buildAndAssertSuccess(repository.project.getItem("main"));
            assertEquals(List.of("gcc-c++"), current());
        }
    }

    @Test
    public void aVersionThatOnlyOneBranchBuildsMeansThatBranchButNeverAPullRequest() throws Exception {
        try (Repository repository = new Repository("releases", "echo 'Another version'")) {
            repository.commit(repository.pullRequest(), "Jenkinsfile", Setup.adding("gcc-c++"));
            repository.scan("CR-1");
            fails(APPLICATION, "other than for a pull request");

            repository.branch("stable", Setup.adding("nginx"));
            JENKINS.buildAndAssertSuccess(repository.project.getItem("CR-1"));
            assertEquals(List.of("nginx"), current());

            repository.branch("hotfix", Setup.adding("git"));
            fails(APPLICATION, "The trunk has no good build", "stable #1", "hotfix #1");
        }
    }

    /** The packages that another job gets by naming the template as its base. */
    private List<String> current() throws Exception {
        String name = "app-" + JENKINS.jenkins.getItems().size();
        return packagesInTemplateOf(succeeds(APPLICATION.replace("'app'", "'" + name + "'")));
    }

    private List<String> packagesInTemplateOf(WorkflowRun run) {
        String id = variable(run, "UFORGE_TEMPLATE_ID");
        TemplateView template = server.templates().stream()
                .filter(it -> it.id().equals(id))
                .findFirst()
                .orElseThrow();
        return PACKAGES.stream().filter(template.packages()::contains).toList();
    }

    @Test
    public void aJobChangesOnlyWhatItSaysOfABasesUser() throws Exception {
        succeeds("""
                uforgeCreateTemplate name: 'platform', version: '3', os: 'CentOS', osVersion: '7',
                    users: [[name: 'app', uid: 1500, home: '/srv/app', sudo: true], [name: 'ops', sudo: true]]
                uforgeAddPackages packages: ''
                uforgeCreateTemplate name: 'shop', version: '1.0', base: 'platform', baseVersion: '3',
                    users: [[name: 'app', sudo: false], [name: 'ops', shell: '/bin/sh']]
                """);

        Map<String, Map<String, String>> users = server.templates().get(1).osUsers();
        assertEquals(
                List.of("1500", "/srv/app", "0"),
                Stream.of("userId", "homeDir", "sudo")
                        .map(users.get("app")::get)
                        .toList());
        assertEquals("2", users.get("ops").get("sudo"));
    }
}
