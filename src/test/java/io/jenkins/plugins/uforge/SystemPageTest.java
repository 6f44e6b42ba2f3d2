package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertNull;
import static org.junit.Assert.assertSame;
import static org.junit.Assert.assertThrows;

import com.cloudbees.plugins.credentials.SystemCredentialsProvider;
import hudson.model.Failure;
import io.jenkins.plugins.uforge.config.UForgeConfiguration;
import io.jenkins.plugins.uforge.config.UForgeServer;
import io.jenkins.plugins.uforge.credentials.UForgeApiKeyImpl;
import io.jenkins.plugins.uforge.rig.FormPart;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Setup;
import java.net.URL;
import java.util.List;
import java.util.Map;
import jenkins.model.Jenkins;
import net.sf.json.JSONObject;
import org.htmlunit.HttpMethod;
import org.htmlunit.WebRequest;
import org.htmlunit.html.HtmlPage;
import org.htmlunit.util.NameValuePair;
import org.junit.Test;
import org.jvnet.hudson.test.JenkinsRule;
import org.jvnet.hudson.test.MockAuthorizationStrategy;

/** The forms of an administrator: the servers, and an API key. */
public class SystemPageTest extends PluginTest {
    @Test
    public void aMistakeInAServerKeepsThePageOpenUntilItIsMended() throws Exception {
        UForgeConfiguration.get()
                .setServers(List.of(Setup.server("test", server.url()), Setup.server("lab", server.url())));
        JenkinsRule.WebClient browser = JENKINS.createWebClient().withThrowExceptionOnFailingStatusCode(false);
        HtmlPage page = browser.goTo("configure");
        FormPart lab = FormPart.all(page, "servers").get(1).settle();
        String[][] mistakes = {
            {"name", "test", "lab"},
            {"name", " ", "lab"},
            {"name", "TEST", "second"},
            {"url", "ftp://lab", server.url()},
            {"caCertificate", "a certificate", ""}
        };

        for (String[] mistake : mistakes) {
            lab.set(mistake[0], mistake[1]);
            new FormPart(page).press("Save");
            assertSame(mistake[1], page, browser.getCurrentWindow().getEnclosedPage());
            assertThat(mistake[1], lab.note(mistake[0]), startsWith("error: "));
            lab.set(mistake[0], mistake[2]);
        }
        new FormPart(page).press("Save");

        assertEquals("second", UForgeConfiguration.get().getServers().get(1).getName());
    }

    @Test
    public void theSameMistakesAreRefusedWithoutTheForm() {
        UForgeConfiguration configuration = UForgeConfiguration.get();
        UForgeServer unreadable = Setup.server("b", server.url());
        unreadable.setCaCertificate("a certificate");

        for (UForgeServer second : List.of(
                Setup.server("a", server.url()),
                Setup.server("A", server.url()),
                Setup.server("", server.url()),
                Setup.server("b", "https://me:hunter2@uforge.example.com"),
                unreadable)) {
            Failure failure = assertThrows(
                    Failure.class, () -> configuration.setServers(List.of(Setup.server("a", server.url()), second)));
            assertThat(failure.getMessage(), not(containsString("hunter2")));
            assertEquals("test", configuration.getServers().get(0).getName());
        }
    }

    @Test
    public void aServerCanBeLeftWithoutCredentials() throws Exception {
        HtmlPage page = JENKINS.createWebClient().goTo("configure");

        FormPart.all(page, "servers").get(0).settle().set("credentialsId", "").set("url", server.url() + "/other");
        new FormPart(page).press("Save");

        assertEquals(
                server.url() + "/other",
                UForgeConfiguration.get().getServers().get(0).getUrl());
        assertNull(UForgeConfiguration.get().getServers().get(0).getCredentialsId());
    }

    @Test
    public void aDeletedKeyIsPointedOut() throws Exception {
        SystemCredentialsProvider.getInstance().getCredentials().clear();

        FormPart row = FormPart.all(JENKINS.createWebClient().goTo("configure"), "servers")
                .get(0)
                .settle();

        assertThat(row.note("credentialsId"), startsWith("warning: The credentials 'uforge-key' were not found"));
    }

    @Test
    public void aReaderCannotPressTestConnection() throws Exception {
        JENKINS.jenkins.setSecurityRealm(JENKINS.createDummySecurityRealm());
        Jenkins.SYSTEM_READ.setEnabled(true);
        try {
            JENKINS.jenkins.setAuthorizationStrategy(new MockAuthorizationStrategy()
                    .grant(Jenkins.READ, Jenkins.SYSTEM_READ)
                    .everywhere()
                    .to("reader"));
            HtmlPage page =
                    JENKINS.createWebClient().withBasicCredentials("reader").goTo("configure");

            String row = FormPart.all(page, "servers").get(0).settle().node().getTextContent();

            assertThat(row, containsString(server.url()));
            assertThat(row, not(containsString("Test connection")));
        } finally {
            Jenkins.SYSTEM_READ.setEnabled(false);
        }
    }

    @Test
    public void anIncompleteKeyIsNotStored() throws Exception {
        SystemCredentialsProvider.getInstance().getCredentials().clear();

        assertThat(createKey("pub", " "), containsString("The secret key is required"));
        assertThat(createKey("", "sec"), containsString("The public key is required"));
        assertEquals(List.of(), SystemCredentialsProvider.getInstance().getCredentials());
        createKey("pub", "sec");
        assertEquals(1, SystemCredentialsProvider.getInstance().getCredentials().size());
    }

    private static String createKey(String publicKey, String secretKey) throws Exception {
        Map<String, String> key = Map.of(
                "$class",
                UForgeApiKeyImpl.class.getName(),
                "scope",
                "GLOBAL",
                "id",
                "new",
                "description",
                "",
                "login",
                "guest",
                "publicKey",
                publicKey,
                "secretKey",
                secretKey);
        WebRequest request = new WebRequest(
                new URL(JENKINS.getURL(), "credentials/store/system/domain/_/createCredentials"), HttpMethod.POST);
        request.setRequestParameters(List.of(new NameValuePair(
                "json", JSONObject.fromObject(Map.of("credentials", key)).toString())));
        JENKINS.jenkins.setCrumbIssuer(null);
        return JENKINS.createWebClient().loadWebResponse(request).getContentAsString();
    }
}
