package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;

import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Repository;
import io.jenkins.plugins.uforge.rig.Setup;
import java.time.Duration;
import java.util.List;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.jenkinsci.plugins.workflow.support.steps.input.InputStepExecution;
import org.junit.Test;

/** Ordinary Jenkins habits in which several builds, or several parts of one, use the same name and version. */
public class RightImageTest extends PluginTest {
    private static final List<String> PACKAGES = List.of("nginx", "git", "htop", "jq");
    private static final String ADD = "uforgeAddPackages packages: env.PACKAGE\n";
    private static final String BASE = Setup.CREATE.replace("shop", "platform") + ADD;
    private static final String ON_BASE =
            "uforgeCreateTemplate name: 'shop', version: '1.0', base: 'platform', baseVersion: '1.0'";
    private static final String APPLICATION = ON_BASE + "\n" + Setup.GENERATE;
    private static final String REUSE = Setup.GENERATE.strip() + ", reuse: true\n";

    @Test
    public void parallelBranchesEachGetTheirOwnPackages() throws Exception {
        succeeds("""
                boolean first = false
                boolean second = false
                parallel web: {
                    %1$s uforgeAddPackages packages: 'nginx'
                    first = true
                    waitUntil(quiet: true) { second }
                    uforgeGenerateImage format: 'KVM'
                }, tools: {
                    waitUntil(quiet: true) { first }
                    %1$s uforgeAddPackages packages: 'git'
                    second = true
                    uforgeGenerateImage format: 'VirtualBox'
                }
                """.formatted(Setup.CREATE));

        assertEquals(List.of("nginx"), packagesOf(imageId("KVM")));
        assertEquals(List.of("git"), packagesOf(imageId("VirtualBox")));
    }

    @Test
    public void aLoopMakesATemplateEachTimeRound() throws Exception {
        succeeds("""
                def ids = []
                for (name in ['nginx', 'git']) {
                    %s uforgeAddPackages packages: name
                    ids.add(env.UFORGE_TEMPLATE_ID)
                }
                uforgeGenerateImage format: 'KVM', templateId: ids[0]
                uforgeGenerateImage format: 'VirtualBox', templateId: ids[1]
                """.formatted(Setup.CREATE));

        assertEquals(List.of("nginx"), packagesOf(imageId("KVM")));
        assertEquals(List.of("git"), packagesOf(imageId("VirtualBox")));
    }

    @Test
    public void anotherFormatOfAFoundImageHasThatBuildsContent() throws Exception {
        WorkflowJob job = Setup.pipeline(Setup.CREATE + ADD + Setup.GENERATE);
        passed(Setup.start(job, "PACKAGE", "nginx"));
        passed(Setup.start(job, "PACKAGE", "git"));
        String find = "uforgeFindImage job: '" + job.getName() + "', build: '1'\n";

        assertEquals(List.of("nginx"), packagesOf(succeeds(find + "uforgeGenerateImage format: 'KVM'")));
        fails(find + "uforgeAddPackages packages: 'jq'", "was found", "templateId");
    }

    @Test
    public void applicationsBuildOnTheLastBaseThatPassed() throws Exception {
        WorkflowJob base = Setup.pipeline(BASE + "if (env.PACKAGE == 'htop') { error 'The test failed' }");
        passed(Setup.start(base, "PACKAGE", "nginx"));

        failed(Setup.start(base, "PACKAGE", "ngnix"), "Unknown package");
        WorkflowRun afterTheTypo = succeeds(APPLICATION);
        assertEquals(List.of("nginx"), packagesOf(afterTheTypo));
        JENKINS.assertLogContains(base.getName() + " #1", afterTheTypo);

        failed(Setup.start(base, "PACKAGE", "htop"), "The test failed");
        assertEquals(List.of("nginx"), packagesOf(passed(Setup.start(afterTheTypo.getParent()))));
    }

    @Test
    public void ofOverlappingBasesTheOneThatStartedLastCounts() throws Exception {
        WorkflowJob base = Setup.pipeline(BASE + "if (env.PACKAGE == 'nginx') { input 'Go?' }");
        WorkflowRun older = Setup.start(base, "PACKAGE", "nginx");
        InputStepExecution approval = Setup.inputOf(older);
        passed(Setup.start(base, "PACKAGE", "git"));
        approval.doProceedEmpty();
        passed(older);

        assertEquals(List.of("git"), packagesOf(succeeds(APPLICATION)));
    }

    @Test
    public void aNameFindsTheTrunksImage() throws Exception {
        try (Repository repository = new Repository("found", build("nginx"))) {
            repository.scan("main");
            repository.branch("feature", build("git"));

            assertEquals(List.of("nginx"), packagesOf(succeeds("uforgeFindImage name: 'shop', version: '1.0'")));
        }
    }

    @Test
    public void aNightlyJobPatchesWhatTheTrunkBuilt() throws Exception {
        try (Repository repository = new Repository("kept", build("nginx"))) {
            repository.scan("main");
            repository.branch("feature", build("git"));
            release("nginx");

            WorkflowRun nightly =
                    succeeds(Setup.CREATE.strip() + ", ifExists: 'keep', updateTo: 'available'\n" + REUSE);

            assertEquals(List.of("nginx"), packagesOf(nightly));
            assertThat(buildsIn(nightly), hasItem(startsWith("nginx-9.9")));
        }
    }

    @Test
    public void aNightlyJobNeverShipsABaseThatHasSinceChanged() throws Exception {
        WorkflowJob base = Setup.pipeline(BASE);
        passed(Setup.start(base, "PACKAGE", "nginx"));
        WorkflowJob application = succeeds(APPLICATION).getParent();
        passed(Setup.start(base, "PACKAGE", "git"));

        WorkflowRun nightly = fails(ON_BASE + ", ifExists: 'keep'\n" + Setup.GENERATE, "another state of the base");
        passed(Setup.start(application));

        assertEquals(List.of("git"), packagesOf(passed(Setup.start(nightly.getParent()))));
    }

    @Test
    public void withoutUpdateToAnImageGetsUpdatesOfItsDependencies() throws Exception {
        assertRebuildsOnlyForAnUpdate(build("nginx"));
    }

    @Test
    public void securityUpdatesArriveOnASystemWithoutErrata() throws Exception {
        assertRebuildsOnlyForAnUpdate(build("nginx").replace("'7'", "'7', updateTo: 'security'"));
    }

    @Test
    public void aBaseCanCallItsApplicationsAndAwaitApproval() throws Exception {
        WorkflowJob application = Setup.pipeline("application", APPLICATION);
        WorkflowJob base = Setup.pipeline(BASE + "build job: 'application'\nif (env.PACKAGE == 'git') { input 'Go?' }");
        passed(Setup.start(base, "PACKAGE", "nginx"));
        assertEquals(List.of("nginx"), packagesOf(application.getLastBuild()));

        WorkflowRun waiting = Setup.start(base, "PACKAGE", "git");
        InputStepExecution approval = Setup.inputOf(waiting);
        assertEquals(List.of("git"), packagesOf(application.getLastBuild()));
        assertEquals(List.of("nginx"), packagesOf(passed(Setup.start(application))));

        approval.doProceedEmpty();
        passed(waiting);
        assertEquals(List.of("git"), packagesOf(passed(Setup.start(application))));
    }

    private void assertRebuildsOnlyForAnUpdate(String script) throws Exception {
        WorkflowJob job = succeeds(script).getParent();
        release("vim");
        passed(Setup.start(job));
        assertEquals(1, server.generations());

        release("zlib");
        WorkflowRun patched = passed(Setup.start(job));

        assertThat(buildsIn(patched), hasItem(startsWith("zlib-9.9")));
        JENKINS.assertLogContains("zlib", patched);
    }

    private void release(String name) {
        servers.clock.elapse(Duration.ofHours(1));
        server.releaseSecurityUpdate(name, "9.9");
        servers.clock.elapse(Duration.ofHours(1));
    }

    private static String build(String name) {
        return Setup.CREATE + "uforgeAddPackages packages: '" + name + "'\n" + REUSE;
    }

    private List<String> buildsIn(WorkflowRun run) {
        return server.images().stream()
                .filter(image -> image.id().equals(variable(run, "UFORGE_IMAGE_ID")))
                .findFirst()
                .orElseThrow()
                .packages();
    }

    private List<String> packagesOf(WorkflowRun run) {
        return packagesOf(variable(run, "UFORGE_IMAGE_ID"));
    }

    private List<String> packagesOf(String imageId) {
        return PACKAGES.stream()
                .filter(server.imageContents(imageId).template().packages()::contains)
                .toList();
    }
}
