package io.jenkins.plugins.uforge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasEntry;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.hasSize;
import static org.hamcrest.Matchers.not;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import hudson.FilePath;
import hudson.model.Result;
import hudson.remoting.Which;
import hudson.slaves.DumbSlave;
import io.jenkins.plugins.uforge.config.UForgeConfiguration;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.ImageContents;
import io.jenkins.plugins.uforge.simulator.ImageEntry;
import io.jenkins.plugins.uforge.simulator.Quirk;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import jenkins.security.MasterToSlaveCallable;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.junit.After;
import org.junit.Before;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.jvnet.hudson.test.SimpleCommandLauncher;

/** Transfers with a real agent process, whose channel is recorded in both directions. */
public class AgentTest extends PluginTest {
    private static final String CONTENT = "a line of the uploaded file";
    private static final String TRANSFERS = """
            node('recorded') {
                sh 'mkdir -p site; yes "a line of" | sed "s/$/ the uploaded file/" | head -n 50000 > site/big.txt'
                uforgeUploadSoftware name: 'site', files: 'site/*'
                uforgeGenerateImage format: 'VirtualBox'
                def image = uforgeDownloadImage path: 'out/image.bin'
                sh "echo '${image.sha256}  out/image.bin' | sha256sum -c"
            }
            """;

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    private DumbSlave agent;
    private Path toAgent;
    private Path fromAgent;

    @Before
    public void startAgent() throws Exception {
        toAgent = folder.newFile().toPath();
        fromAgent = folder.newFile().toPath();
        Path script = Files.writeString(
                folder.newFile().toPath(),
                "tee -a '%s' | '%s/bin/java' -XX:TieredStopAtLevel=1 -jar '%s' | tee -a '%s'"
                        .formatted(
                                toAgent,
                                System.getProperty("java.home"),
                                Which.jarFile(hudson.remoting.Launcher.class),
                                fromAgent));
        agent = new DumbSlave("recorded", folder.newFolder().getPath(), new SimpleCommandLauncher("sh " + script));
        agent.setMode(hudson.model.Node.Mode.EXCLUSIVE);
        JENKINS.jenkins.addNode(agent);
        JENKINS.waitOnline(agent);
    }

    @After
    public void stopAgent() throws Exception {
        JENKINS.disconnectSlave(agent);
        JENKINS.jenkins.removeNode(agent);
    }

    @Test
    public void aTrustedAgentStreamsAndNeverSeesTheSecret() throws Exception {
        trustAgents();

        succeeds(Setup.CREATE + TRANSFERS);

        assertEquals(50_000L * (CONTENT.length() + 1), server.uploadedBytes());
        assertFalse(holds(fromAgent, CONTENT));
        assertTrue("The signed URL should be on record", holds(toAgent, Simulator.PUBLIC_KEY));
        assertFalse(holds(toAgent, Simulator.SECRET_KEY));
    }

    @Test
    public void withAPasswordTheBytesAreRelayed() throws Exception {
        trustAgents();
        Setup.storePassword("login", Simulator.LOGIN, Simulator.PASSWORD);

        WorkflowRun run = succeeds(Setup.CREATE.strip() + ", credentialsId: 'login'\n" + TRANSFERS);

        assertEquals(
                1,
                run.getLog(1000).stream()
                        .filter(line -> line.contains("Basic authentication"))
                        .count());
        assertTrue(holds(fromAgent, CONTENT));
        assertFalse(holds(toAgent, Simulator.PASSWORD));
        assertFalse(holds(
                toAgent,
                Base64.getEncoder().encodeToString((Simulator.LOGIN + ":" + Simulator.PASSWORD).getBytes(UTF_8))));
    }

    @Test
    public void byDefaultTheAgentGetsNoUrlWhetherOrNotTheServerIsListed() throws Exception {
        succeeds(Setup.CREATE + TRANSFERS);
        UForgeConfiguration.get().setServers(List.of());
        succeeds(Setup.CREATE.strip().replace("shop", "blog") + ", credentialsId: 'uforge-key', url: '" + server.url()
                + "'\n" + TRANSFERS.replace("name: 'site'", "name: 'blog'"));

        assertTrue(holds(fromAgent, CONTENT));
        assertFalse(holds(toAgent, Simulator.PUBLIC_KEY));
        assertFalse(holds(toAgent, server.url()));
    }

    @Test
    public void anotherSpellingOfTheUrlDoesNotEscapeTransferVia() throws Exception {
        UForgeConfiguration.get()
                .setServers(List.of(Setup.server("trusting", server.url()), Setup.server("test", server.url())));
        trustAgents();

        succeeds(Setup.CREATE.strip() + ", credentialsId: 'uforge-key', url: '"
                + server.url().replace("http:", "HTTP:") + "'\n" + TRANSFERS);

        assertFalse(holds(toAgent, Simulator.PUBLIC_KEY));
    }

    @Test
    public void aTemplateFileIsPackedOnTheAgent() throws Exception {
        WorkflowJob job = Setup.pipeline(
                "node('recorded') { def r = uforgeBuild file: 'web-server.yml'; echo \"made ${r.images.size()}, ${r.publications.size()}: ${env.UFORGE_CLOUD_ID}\" }");
        new FilePath(new File("examples/hammr")).copyRecursiveTo(agent.getWorkspaceFor(job));

        WorkflowRun run = JENKINS.buildAndAssertSuccess(job);

        JENKINS.assertLogContains(
                "made 3, 2: "
                        + server.published().stream()
                                .filter(it -> it.account().equals("demo-aws"))
                                .findFirst()
                                .orElseThrow()
                                .cloudId(),
                run);
        assertFalse(holds(toAgent, Simulator.SECRET_KEY));
        fails(
                Setup.CREATE
                        + "node('recorded') { sh 'ln -s .. up; touch ../secret'; uforgeUploadSoftware name: 'a', files: 'up/secret' }",
                "outside the workspace");
    }

    @Test
    public void theReadmesJobPublishesOnAServerWithEveryCompatibleQuirk() throws Exception {
        Simulator quirky = servers.start(builder -> builder.quirks(Quirk.allCompatible()));
        Setup.only(quirky.url());
        WorkflowJob job = Setup.pipeline(Setup.codeBlock("README.md", "groovy")
                .replace("agent any", "agent { label 'recorded' }")
                .replace("*.rpm'", "*.rpm'\nuforgeUploadSoftware name: 'pages', files: 'pages/**'"));
        FilePath workspace = agent.getWorkspaceFor(job);
        workspace.child("target/shop-1.0.rpm").write("package", "UTF-8");
        int files = new FilePath(new File("src/main/resources")).copyRecursiveTo(workspace.child("pages"));

        WorkflowRun run = JENKINS.buildAndAssertSuccess(job);

        ImageContents image = quirky.imageContents(quirky.published().get(0).imageId());
        JENKINS.assertLogContains(" is " + variable(run, "UFORGE_CLOUD_ID"), run);
        assertThat(image.installedPackages(), hasSize(1));
        assertThat(image.template().packages(), hasItems("nginx", "gcc-c++"));
        assertEquals(
                files,
                image.entries().values().stream()
                        .filter(entry -> entry.path().matches(".*\\.(jelly|html|properties|js|css)|.*/taglib"))
                        .count());
        long uploaded = quirky.uploadedBytes();
        JENKINS.buildAndAssertSuccess(job);
        assertEquals(uploaded, quirky.uploadedBytes());
    }

    @Test
    public void aTreeArrivesAsItWasInAnImageOnABaseWithAUser() throws Exception {
        server.colleague().addBaseTemplate("platform", "3");
        Setup.storePassword("deploy", "", "deploy-s3cret");

        WorkflowRun run = succeeds("""
                uforgeCreateTemplate name: 'shop', version: '1.0', base: 'platform', baseVersion: '3',
                    users: [[name: 'deploy', sudo: true, passwordCredentialsId: 'deploy']]
                node('recorded') {
                    sh '''
                        mkdir -p tree/logs tree/bin tree/cache image; chmod 750 tree/logs
                        echo app > tree/app.txt; echo key > tree/key; echo run > tree/bin/run; echo '*' > tree/cache/.gitignore
                        chmod 644 tree/app.txt; chmod 600 tree/key; chmod 755 tree/bin/run
                        ln -s /lib/systemd/system/shop.service tree/shop.service; ln -s app.txt tree/latest
                        touch ../outside; ln -s "$PWD/../outside" tree/outside
                    '''
                    uforgeUploadSoftware name: 'tree', files: 'tree/**', destination: '/srv/tree', mode: 'preserve',
                        defaultExcludes: false
                    uforgeGenerateImage format: 'Tar GZ'
                    uforgeDownloadImage path: 'image.tar.gz'
                    sh 'tar -xpzf image.tar.gz -C image; diff -r --no-dereference tree image/srv/tree'
                    sh 'list() { (cd $1; find . -mindepth 1 -printf "%p %y %m %l;"); }; [ "$(list tree | tr ";" "\\\\n" | sort)" = "$(list image/srv/tree | tr ";" "\\\\n" | sort)" ]'
                }
                """);

        TemplateView inImage =
                server.imageContents(variable(run, "UFORGE_IMAGE_ID")).template();
        assertThat(inImage.osUsers().get("deploy"), hasEntry("password", "deploy-s3cret"));
        assertThat(inImage.partitions(), not(empty()));
        assertFalse(holds(toAgent, "deploy-s3cret"));
    }

    @Test
    public void linksOwnersAndOneFileArriveAsTheyWereMeant() throws Exception {
        WorkflowRun run = succeeds(Setup.CREATE + """
                node('recorded') {
                    sh 'mkdir units data; ln -s /dev/null units/telnet.socket; touch data/seed prod.conf'
                    sh 'tar -czf data.tgz --owner=shop --group=shop data'
                    uforgeUploadSoftware name: 'units', files: 'units/**', destination: '/etc/systemd/system'
                    uforgeUploadSoftware name: 'data', files: 'data.tgz', extract: true, owner: 'shop:shop'
                    uforgeUploadSoftware name: 'conf', files: 'prod.conf', destination: '/etc/nginx/nginx.conf'
                }
                uforgeGenerateImage format: 'Tar GZ'
                """);

        ImageContents image = server.imageContents(variable(run, "UFORGE_IMAGE_ID"));
        assertEquals(
                "/dev/null", image.entry("/etc/systemd/system/telnet.socket").linkTarget());
        assertEquals("shop:shop", image.entry("/opt/data").owner());
        assertEquals("shop:shop", image.entry("/opt/data/data/seed").owner());
        assertEquals(ImageEntry.Type.FILE, image.entry("/etc/nginx/nginx.conf").type());
    }

    @Test
    public void anAbortEndsThoughTheAgentIsFrozen() throws Exception {
        server.inject(Fault.STALL, "GET", ".*/downloads.*", 1);
        WorkflowRun run = Setup.start(Setup.CREATE
                + "uforgeGenerateImage format: 'VirtualBox'\n"
                + "node('recorded') { try { uforgeDownloadImage() } finally { echo 'The step has ended' } }");
        Setup.waitUntil(() -> server.faultsFired() == 1);
        String process = agent.getChannel().call(new ProcessId());

        signal("-STOP", process);
        try {
            run.getExecution().interrupt(Result.ABORTED);
            JENKINS.waitForMessage("The step has ended", run);
        } finally {
            signal("-CONT", process);
        }

        JENKINS.assertBuildStatus(Result.ABORTED, JENKINS.waitForCompletion(run));
    }

    @Test
    public void retryRecoversFromALostAgent() throws Exception {
        trustAgents();
        loseTheAgentDuringAnUploadOf("writeFile file: 'a.txt', text: 'a'");
    }

    /** The file is larger than the buffers on its way, so the agent has not sent all of it. */
    @Test
    public void retryRecoversFromAnAgentThatIsLostWhileItsFileIsRelayed() throws Exception {
        loseTheAgentDuringAnUploadOf("sh 'head -c 33554432 /dev/zero > a.txt'");
    }

    @Test
    public void aFileThatChangesWhileItIsRelayedIsNotAttached() throws Exception {
        WorkflowJob job = Setup.pipeline(
                Setup.CREATE
                        + "node('recorded') { writeFile file: 'a.txt', text: 'a'; uforgeUploadSoftware name: 'site', files: 'a.txt' }");
        Path file = Path.of(agent.getWorkspaceFor(job).getRemote(), "a.txt");
        server.afterRequest(request -> {
            if (request.matches("POST", ".*/artifacts")) {
                try {
                    Files.writeString(file, "b");
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        });

        failed(job.scheduleBuild2(0).get(), "'a.txt' changed while it was being uploaded");

        assertThat(server.templates().get(0).software(), empty());
    }

    private void loseTheAgentDuringAnUploadOf(String writeFile) throws Exception {
        servers.clock.creep(true);
        // The server reads on once the agent is gone. A relay that waits for the server cannot notice that loss.
        CompletableFuture<Void> arrived = new CompletableFuture<>();
        CompletableFuture<Void> lost = new CompletableFuture<Void>().completeOnTimeout(null, 2, TimeUnit.MINUTES);
        server.beforeRequest(request -> {
            if (request.matches("POST", ".*/bin(/.*)?") && arrived.complete(null)) {
                lost.join();
            }
        });
        WorkflowRun run = Setup.start(Setup.CREATE + """
                retry(count: 2, conditions: [agent()]) {
                    node('recorded') {
                        %s
                        uforgeUploadSoftware name: 'site', files: 'a.txt'
                    }
                }
                """.formatted(writeFile));
        Setup.waitUntil(arrived::isDone);
        assertThat(server.templates().get(0).software(), empty());

        JENKINS.disconnectSlave(agent);
        lost.complete(null);
        JENKINS.waitForMessage("Retrying", run);
        JENKINS.assertLogContains("The agent went offline during this step", run);
        agent.toComputer().connect(false).get();

        JENKINS.assertBuildStatusSuccess(JENKINS.waitForCompletion(run));
        assertThat(server.templates().get(0).software(), hasSize(1));
        assertTrue(server.software().get(0).artifacts().get(0).uploaded());
    }

    private static void trustAgents() {
        UForgeConfiguration.get().getServers().get(0).setTransferVia("agent");
    }

    private static void signal(String signal, String process) throws Exception {
        assertEquals(
                0,
                new ProcessBuilder("sh", "-c", "kill " + signal + " " + process)
                        .start()
                        .waitFor());
    }

    private static final class ProcessId extends MasterToSlaveCallable<String, RuntimeException> {
        @Override
        public String call() {
            return Long.toString(ProcessHandle.current().pid());
        }
    }

    private static boolean holds(Path recording, String text) throws IOException {
        return new String(Files.readAllBytes(recording), StandardCharsets.ISO_8859_1).contains(text);
    }
}
