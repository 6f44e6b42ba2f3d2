package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.hasItem;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertFalse;
import static org.junit.Assert.assertTrue;

import com.cloudbees.plugins.credentials.SystemCredentialsProvider;
import hudson.ExtensionList;
import hudson.FilePath;
import hudson.diagnosis.OldDataMonitor;
import hudson.model.FreeStyleProject;
import hudson.model.Run;
import io.jenkins.plugins.uforge.builders.UForgeBuilder;
import io.jenkins.plugins.uforge.config.UForgeConfiguration;
import io.jenkins.plugins.uforge.config.UForgeServer;
import io.jenkins.plugins.uforge.credentials.UForgeApiKey;
import io.jenkins.plugins.uforge.engine.operation.Inventory;
import io.jenkins.plugins.uforge.execution.OperationExecution;
import io.jenkins.plugins.uforge.record.BuildHolds;
import io.jenkins.plugins.uforge.record.BuildRecord;
import io.jenkins.plugins.uforge.record.ImagePage;
import io.jenkins.plugins.uforge.record.RecordItem;
import io.jenkins.plugins.uforge.stored.Recording;
import io.jenkins.plugins.uforge.stored.Resumption;
import java.io.File;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import jenkins.model.Jenkins;
import org.jenkinsci.plugins.workflow.cps.Snippetizer;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.ErrorCollector;
import org.junit.rules.TemporaryFolder;
import org.jvnet.hudson.test.JenkinsSessionRule;

/**
 * What each release stored must go on opening, and its running operations must carry on. Never regenerate these files:
 * add those of a later release beside them, with {@link io.jenkins.plugins.uforge.stored.Recorder}.
 */
public class StoredFormsTest {
    private static final Path RELEASE_1_0 = Path.of("src/test/resources/io/jenkins/plugins/uforge/stored-1.0");
    private static final Path RELEASE_1_1 = RELEASE_1_0.resolveSibling("stored-1.1");
    private static final Path FORMAT_2 = RELEASE_1_0.resolveSibling("stored-format-2");

    @Rule
    public final JenkinsSessionRule sessions = new JenkinsSessionRule();

    @Rule
    public final TemporaryFolder folders = new TemporaryFolder();

    @Rule
    public final ErrorCollector errors = new ErrorCollector();

    @Test
    public void theHomeOfRelease10OpensWhole() throws Throwable {
        new FilePath(RELEASE_1_0.resolve("home").toFile()).copyRecursiveTo(new FilePath(sessions.getHome()));
        sessions.then(jenkins -> {
            UForgeServer server = UForgeConfiguration.get().getServers().get(0);
            assertEquals(
                    List.of("lab", "https://lab.example.com/api", "uforge-key", "PEM", "controller"),
                    List.of(
                            server.getName(),
                            server.getUrl(),
                            server.getCredentialsId(),
                            server.getCaCertificate(),
                            server.getTransferVia()));
            UForgeApiKey key = (UForgeApiKey)
                    SystemCredentialsProvider.getInstance().getCredentials().get(0);
            assertEquals(
                    List.of("guest", "pub-key_1", "sec-key_1"),
                    List.of(
                            key.getLogin(),
                            key.getPublicKey(),
                            key.getSecretKey().getPlainText()));
            assertFalse(UForgeConfiguration.get().isOnlyListedServers());
            assertEveryStepIsAsConfigured(RELEASE_1_0);

            BuildRecord record = BuildRecord.peek(jenkins.jenkins
                    .getItemByFullName("built", WorkflowJob.class)
                    .getBuildByNumber(1));
            assertThat(
                    record.getItems().stream()
                            .map(item -> item.getKind() + " " + item.getName() + " " + item.getState())
                            .toList(),
                    containsInAnyOrder(
                            "TEMPLATE shop SUCCEEDED",
                            "SOFTWARE site SUCCEEDED",
                            "IMAGE OpenStack QCOW2 SUCCEEDED",
                            "DRY_RUN VirtualBox SUCCEEDED",
                            "PUBLICATION demo-openstack SUCCEEDED"));
            ImagePage image = record.getImage(record.getVariables().get("UFORGE_IMAGE_ID"));
            assertEquals(
                    record.getVariables().get("UFORGE_CLOUD_ID"),
                    image.getPublications().get(0).getDetails().get("cloudId"));
            assertEquals("/opt/site/a.txt", image.getInventory().files().get(0).path());
            for (String url : List.of(image.getRun().getUrl(), image.getUrl(), image.getUrl() + "sbom")) {
                String shown = jenkins.createWebClient()
                        .withJavaScriptEnabled(false)
                        .goTo(url, null)
                        .getWebResponse()
                        .getContentAsString()
                        .replaceAll("</?span[^>]*>", "");
                assertTrue(url, shown.contains(url.endsWith("sbom") ? "\"shop\"" : "shop 1.0"));
            }
            assertThat(
                    image.getInventory().packages().stream()
                            .map(Inventory.OsPackage::name)
                            .toList(),
                    hasItem("bash"));
            for (RecordItem item : record.getItems()) {
                assertTrue(item.getName(), isHeld(record, item));
                assertEquals(0, item.getInheritedFrom());
            }
            assertNoOldData();
        });
    }

    @Test
    public void theHomeOfRelease11OpensWhole() throws Throwable {
        new FilePath(RELEASE_1_1.resolve("home").toFile()).copyRecursiveTo(new FilePath(sessions.getHome()));
        sessions.then(jenkins -> {
            assertTrue(UForgeConfiguration.get().isOnlyListedServers());
            assertEveryStepIsAsConfigured(RELEASE_1_1);

            WorkflowRun restarted = jenkins.jenkins
                    .getItemByFullName("built", WorkflowJob.class)
                    .getBuildByNumber(2);
            BuildRecord record = BuildRecord.peek(restarted);
            assertThat(
                    record.getItems().stream()
                            .map(item -> item.getKind() + " from " + item.getInheritedFrom()
                                    + (isHeld(record, item) ? ", held" : ""))
                            .toList(),
                    contains("TEMPLATE from 1, held", "IMAGE from 1, held", "PUBLICATION from 0"));
            assertEquals("118", record.getVariables().get("UFORGE_IMAGE_ID"));
            assertThat(record.getImage("118").getInventory().packages(), not(empty()));
            assertThat(
                    Run.XSTREAM2.toXML(record),
                    stringContainsInOrder("<stage>Image</stage>", "<stage>Publish</stage>"));
            assertNoOldData();
        });
    }

    @Test
    public void everyOperationStoredInFormat2RunsToItsEnd() throws Exception {
        assertThat(assertOperationsCarryOn(FORMAT_2), not(empty()));
    }

    @Test
    public void everyOperationThatRelease11StoredRunsToItsEnd() throws Exception {
        assertThat(assertOperationsCarryOn(RELEASE_1_1), not(empty()));
    }

    @Test
    public void everyOperationThatRelease10StoredRunsToItsEnd() throws Exception {
        List<Resumption> resumptions = assertOperationsCarryOn(RELEASE_1_0);
        assertThat(
                resumptions.stream().map(Resumption::name).toList(),
                hasItems(Stream.of(RELEASE_1_0.resolve("running").toFile().list())
                        .map(file -> "running/" + file)
                        .toArray(String[]::new)));
    }

    private static void assertEveryStepIsAsConfigured(Path release) throws IOException {
        FreeStyleProject job = Jenkins.get().getItemByFullName("every-step", FreeStyleProject.class);
        assertEquals(
                Files.readAllLines(release.resolve("every-step.txt")),
                job.getBuildersList().getAll(UForgeBuilder.class).stream()
                        .map(builder -> Snippetizer.object2Groovy(builder.getStep()))
                        .toList());
    }

    private static boolean isHeld(BuildRecord record, RecordItem item) {
        return new BuildHolds(record.getRun(), item.endpoint()).isHeldHere(item.getKind(), item.getId());
    }

    private static void assertNoOldData() {
        assertThat(ExtensionList.lookupSingleton(OldDataMonitor.class).getData().keySet(), empty());
    }

    private List<Resumption> assertOperationsCarryOn(Path release) throws Exception {
        List<Resumption> all = new ArrayList<>();

        for (File file : release.resolve("recordings").toFile().listFiles()) {
            Recording recording = Recording.read(file.toPath());
            Resumption.Outcome outcome =
                    Resumption.Outcome.of(recording, folders.newFolder().toPath());
            for (Resumption resumption : resumptions(release, recording)) {
                all.add(resumption);
                try {
                    resumption.assertEndsAs(outcome, folders.newFolder().toPath());
                } catch (IOException | RuntimeException | AssertionError e) {
                    errors.addError(new AssertionError(resumption + ": " + e, e));
                }
            }
        }

        return all;
    }

    private static List<Resumption> resumptions(Path release, Recording recording) throws Exception {
        Field operation = OperationExecution.class.getDeclaredField("snapshot");
        operation.setAccessible(true);
        List<Resumption> all = new ArrayList<>();
        for (int i = 0; i < recording.events().size(); i++) {
            if (recording.events().get(i) instanceof Recording.Snapshot snapshot && snapshot.bytes() != null) {
                all.addAll(Resumption.from(recording, snapshot.status(), snapshot.bytes(), i));
            } else if (recording.events().get(i) instanceof Recording.PipelineStep step) {
                try (ObjectInputStream in = new ObjectInputStream(Files.newInputStream(release.resolve(step.file())))) {
                    all.addAll(Resumption.from(recording, step.file(), (byte[]) operation.get(in.readObject()), i));
                }
            }
        }
        return all;
    }
}
