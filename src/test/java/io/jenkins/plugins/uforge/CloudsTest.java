package io.jenkins.plugins.uforge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasEntry;
import static org.hamcrest.Matchers.hasItem;
import static org.junit.Assert.assertEquals;

import com.cloudbees.plugins.credentials.CredentialsScope;
import com.cloudbees.plugins.credentials.SecretBytes;
import hudson.util.Secret;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.record.RecordItem;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.AccountView;
import io.jenkins.plugins.uforge.simulator.Exchange;
import io.jenkins.plugins.uforge.simulator.PublicationView;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.simulator.TemplateView;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jenkinsci.plugins.plaincredentials.impl.FileCredentialsImpl;
import org.jenkinsci.plugins.plaincredentials.impl.StringCredentialsImpl;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.junit.Test;

public class CloudsTest extends PluginTest {
    @Test
    public void theThreeCloudsExamplePublishesToEach() throws Exception {
        WorkflowRun run = succeeds(Files.readString(Path.of("examples/three-clouds.Jenkinsfile")));

        assertThat(
                server.published().stream().map(PublicationView::account).toList(),
                containsInAnyOrder("demo-aws", "demo-azure", "demo-docker"));
        for (RecordItem publication : recorded(run, Activity.Kind.PUBLICATION)) {
            JENKINS.assertLogContains(": " + publication.getDetails().get("cloudId") + " is ready", run);
        }
        JENKINS.assertLogContains("acme/shop:1 is ready", run);
    }

    @Test
    public void accountsTakeEachKindOfCredentials() throws Exception {
        Setup.storePassword("aws", "AKIA-ID", "aws-secret");
        Setup.store(
                new StringCredentialsImpl(CredentialsScope.GLOBAL, "token", "", Secret.fromString("openshift-token")));
        Setup.store(new FileCredentialsImpl(
                CredentialsScope.GLOBAL,
                "gce",
                "",
                "key.json",
                SecretBytes.fromRawBytes("{\"k\": 1}".getBytes(UTF_8))));

        WorkflowRun run = succeeds("""
                uforgeCreateCloudAccount name: 'a', platform: 'Amazon', cloudCredentialsId: 'aws', settings: [accountNumber: 1]
                def again = uforgeCreateCloudAccount name: 'a', platform: 'Amazon', cloudCredentialsId: 'aws', settings: [accountNumber: 2], overwrite: true
                echo "account ${again.accountId}"
                uforgeCreateCloudAccount name: 'o', platform: 'OpenShift', cloudCredentialsId: 'token', settings: 'registryUrl=registry.example.com'
                uforgeCreateCloudAccount name: 'g', platform: 'Google Compute Engine', cloudCredentialsId: 'gce'
                """);

        Map<String, AccountView> accounts =
                server.accounts().stream().collect(Collectors.toMap(AccountView::name, account -> account));
        JENKINS.assertLogContains("account " + accounts.get("a").id(), run);
        assertThat(
                accounts.get("a").values(),
                allOf(
                        hasEntry("accessKeyId", "AKIA-ID"),
                        hasEntry("secretAccessKeyId", "aws-secret"),
                        hasEntry("accountNumber", "2")));
        assertThat(accounts.get("o").values(), hasEntry("token", "openshift-token"));
        assertThat(
                server.requests().stream().map(Exchange::body).toList(),
                hasItem(containsString(Base64.getEncoder().encodeToString("{\"k\": 1}".getBytes(UTF_8)))));
    }

    @Test
    public void badSecretsAndSettingsAreRefused() throws Exception {
        Setup.store(new FileCredentialsImpl(
                CredentialsScope.GLOBAL, "p12", "", "key.p12", SecretBytes.fromRawBytes(new byte[] {(byte) 0xff, 0})));

        fails(
                "uforgeCreateCloudAccount name: 'g', platform: 'Google Compute Engine', cloudCredentialsId: 'p12'",
                "must be UTF-8 text");
        fails(
                "uforgeCreateCloudAccount name: 'k', platform: 'K5', settings: [login: 'me', password: 'x']",
                "Secrets are refused");
        fails(
                Setup.CREATE + Setup.GENERATE
                        + "uforgePublishImage account: 'demo-openstack', settings: [displaynme: 'x']",
                "'displaynme' is not a setting",
                "displayName (required)");

        assertEquals(0, server.count("POST", ".*/(accounts|pimages)"));
    }

    @Test
    public void theRetentionExampleKeepsTheNewestVersions() throws Exception {
        WorkflowJob job = Setup.pipeline(Files.readString(Path.of("examples/download-and-clean-up.Jenkinsfile")));
        for (int build = 1; build <= 3; build++) {
            JENKINS.buildAndAssertSuccess(job);
        }

        assertThat(server.templates().stream().map(TemplateView::version).toList(), containsInAnyOrder("1.2", "1.3"));
        assertEquals(
                server.imageContent().sha256(),
                recorded(job.getLastBuild(), Activity.Kind.DOWNLOAD)
                        .get(0)
                        .getDetails()
                        .get("sha256"));
    }

    @Test
    public void theMigrationGuidesLineBuildsATemplateFile() throws Exception {
        Setup.storePassword("uforge", Simulator.LOGIN, Simulator.PASSWORD);
        String line = Setup.codeBlock("docs/migration.md", "groovy")
                .split("// After")[1]
                .replace("https://uforge.example.com/api", server.url());
        WorkflowJob job =
                Setup.pipeline("node {" + line + "sh 'env | grep ^UFORGE_ | cut -d= -f1 | sort | xargs echo' }");

        Setup.write(
                JENKINS.jenkins.getWorkspaceFor(job),
                "template.yml",
                Files.readString(Path.of("examples/hammr/container.json")));

        WorkflowRun run = JENKINS.buildAndAssertSuccess(job);

        JENKINS.assertLogContains(
                "UFORGE_APPLIANCE_ID UFORGE_CLOUD_ID UFORGE_IMAGE_ID UFORGE_IMAGE_REGISTERING_NAME UFORGE_PUBLISH_ID UFORGE_TEMPLATE_ID",
                run);
        assertEquals(List.of(1, 1), List.of(server.generations(), server.publications()));
    }
}
