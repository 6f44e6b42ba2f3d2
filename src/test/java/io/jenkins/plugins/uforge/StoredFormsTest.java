package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.hasItem;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNotNull;

import com.cloudbees.plugins.credentials.SystemCredentialsProvider;
import hudson.ExtensionList;
import hudson.FilePath;
import hudson.model.FreeStyleProject;
import io.jenkins.plugins.uforge.builders.UForgeBuilder;
import io.jenkins.plugins.uforge.config.UForgeConfiguration;
import io.jenkins.plugins.uforge.config.UForgeServer;
import io.jenkins.plugins.uforge.credentials.UForgeApiKey;
import io.jenkins.plugins.uforge.engine.operation.Inventory;
import io.jenkins.plugins.uforge.engine.operation.MovedClasses;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Snapshots;
import io.jenkins.plugins.uforge.execution.OperationExecution;
import io.jenkins.plugins.uforge.record.BuildRecord;
import io.jenkins.plugins.uforge.record.ImagePage;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectStreamClass;
import java.io.ObjectStreamField;
import java.lang.reflect.Field;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jenkinsci.plugins.workflow.cps.Snippetizer;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.junit.Rule;
import org.junit.Test;
import org.jvnet.hudson.test.JenkinsSessionRule;

/** What release 1.0 stored must go on opening. Never regenerate these files: add those of a later release beside them. */
public class StoredFormsTest {
    private static final Path STORED = Path.of("src/test/resources/io/jenkins/plugins/uforge/stored-1.0");

    @Rule
    public final JenkinsSessionRule sessions = new JenkinsSessionRule();

    @Test
    public void aHomeDirectoryOpensWhole() throws Throwable {
        new FilePath(STORED.resolve("home").toFile()).copyRecursiveTo(new FilePath(sessions.getHome()));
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
            assertEquals(
                    Files.readAllLines(STORED.resolve("every-step.txt")),
                    jenkins
                            .jenkins
                            .getItemByFullName("every-step", FreeStyleProject.class)
                            .getBuildersList()
                            .getAll(UForgeBuilder.class)
                            .stream()
                            .map(builder -> Snippetizer.object2Groovy(builder.getStep()))
                            .toList());

            BuildRecord record = BuildRecord.peek(jenkins.jenkins
                    .getItemByFullName("built", WorkflowJob.class)
                    .getBuildByNumber(1));
            assertThat(
                    record.getItems().stream()
                            .map(made -> made.getKind() + " " + made.getName() + " " + made.getState())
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
            assertThat(
                    image.getInventory().packages().stream()
                            .map(Inventory.OsPackage::name)
                            .toList(),
                    hasItem("bash"));
            assertThat(
                    ExtensionList.lookupSingleton(hudson.diagnosis.OldDataMonitor.class)
                            .getData()
                            .keySet(),
                    empty());
        });
    }

    /** Each file is a step as a running Pipeline stored it, named after its operation and how its status began. */
    @Test
    public void runningStepsOpenWithEveryField() throws Exception {
        File[] files = STORED.resolve("running").toFile().listFiles();
        assertThat(files.length, greaterThan(9));
        Field snapshot = OperationExecution.class.getDeclaredField("snapshot");
        snapshot.setAccessible(true);
        for (File file : files) {
            byte[] saved = (byte[]) snapshot.get(readStrictly(Files.readAllBytes(file.toPath())));
            Operation operation = Snapshots.restore(saved);
            assertEquals(
                    file.getName(),
                    readStrictly(saved).getClass().getSimpleName() + "-"
                            + operation.status().split(" ")[0] + ".ser");
        }
    }

    /** Java silently drops a stored field that its class no longer has. */
    private static Object readStrictly(byte[] bytes) throws Exception {
        try (ObjectInputStream in = new MovedClasses(new ByteArrayInputStream(bytes)) {
            @Override
            protected Class<?> resolveClass(ObjectStreamClass stored) throws IOException, ClassNotFoundException {
                Class<?> type = super.resolveClass(stored);
                for (ObjectStreamField field : stored.getFields()) {
                    assertNotNull(
                            stored.getName() + " has lost " + field.getName(),
                            ObjectStreamClass.lookup(type).getField(field.getName()));
                }
                return type;
            }
        }) {
            return in.readObject();
        }
    }
}
