package io.jenkins.plugins.uforge;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.cloudbees.plugins.credentials.SystemCredentialsProvider;
import io.jenkins.plugins.casc.ConfigurationAsCode;
import io.jenkins.plugins.uforge.config.UForgeConfiguration;
import io.jenkins.plugins.uforge.credentials.UForgeApiKey;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.testkit.PrivateAuthority;
import java.io.ByteArrayOutputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;
import org.jvnet.hudson.test.JenkinsRule;

public class ConfigurationAsCodeTest {
    @Rule
    public final JenkinsRule jenkins = new JenkinsRule();

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Test
    public void theManualsYamlImportsAndExports() throws Exception {
        String pem = PrivateAuthority.in(folder.getRoot().toPath()).pem();
        String yaml = Setup.codeBlock("docs/configuration.md", "yaml")
                .replace("${UFORGE_SECRET_KEY}", Simulator.SECRET_KEY)
                .replace(
                        "/etc/jenkins/lab-ca.pem",
                        Files.writeString(folder.newFile().toPath(), pem).toString());
        apply(yaml);
        assertConfigured();

        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ConfigurationAsCode.get().export(out);
        String exported = out.toString(UTF_8);
        assertThat(exported, not(containsString(Simulator.SECRET_KEY)));
        Map<String, Map<String, Object>> tree = new org.yaml.snakeyaml.Yaml().load(exported);
        UForgeConfiguration.get().setServers(List.of());
        UForgeConfiguration.get().setOnlyListedServers(false);
        SystemCredentialsProvider.getInstance().getCredentials().clear();

        apply(new org.yaml.snakeyaml.Yaml()
                .dump(Map.of(
                        "credentials",
                        tree.get("credentials"),
                        "unclassified",
                        Map.of("uforgeImages", tree.get("unclassified").get("uforgeImages")))));
        assertConfigured();
    }

    private void apply(String yaml) throws Exception {
        ConfigurationAsCode.get()
                .configure(
                        Files.writeString(Files.createTempFile(folder.getRoot().toPath(), "jenkins", ".yaml"), yaml)
                                .toString());
    }

    private static void assertConfigured() {
        assertTrue(UForgeConfiguration.get().isOnlyListedServers());
        assertEquals(
                List.of(
                        "production https://uforge.example.com/api uforge-key controller",
                        "lab https://uforge.lab.example.com/api null agent"),
                UForgeConfiguration.get().getServers().stream()
                        .map(it ->
                                String.join(" ", it.getName(), it.getUrl(), it.getCredentialsId(), it.getTransferVia()))
                        .toList());
        assertThat(
                UForgeConfiguration.get().getServers().get(1).getCaCertificate(),
                startsWith("-----BEGIN CERTIFICATE-----\n"));
        UForgeApiKey key = (UForgeApiKey)
                SystemCredentialsProvider.getInstance().getCredentials().get(0);
        assertEquals(
                List.of("uforge-key", "builder", "my-public-key", Simulator.SECRET_KEY),
                List.of(
                        key.getId(),
                        key.getLogin(),
                        key.getPublicKey(),
                        key.getSecretKey().getPlainText()));
    }
}
