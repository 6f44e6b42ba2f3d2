package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import hudson.ExtensionList;
import hudson.model.Descriptor;
import hudson.model.FreeStyleProject;
import hudson.model.Item;
import io.jenkins.plugins.uforge.config.UForgeConfiguration;
import io.jenkins.plugins.uforge.config.UForgeServer;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Samples;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.steps.TemplateUser;
import io.jenkins.plugins.uforge.steps.UForgeStepDescriptor;
import java.lang.reflect.Method;
import java.net.URL;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import jenkins.model.Jenkins;
import net.sf.json.JSONObject;
import org.htmlunit.HttpMethod;
import org.htmlunit.WebRequest;
import org.htmlunit.WebResponse;
import org.htmlunit.html.DomElement;
import org.htmlunit.html.HtmlPage;
import org.htmlunit.util.NameValuePair;
import org.junit.Before;
import org.junit.Test;
import org.jvnet.hudson.test.JenkinsRule;
import org.jvnet.hudson.test.MockAuthorizationStrategy;

/** What the steps' forms are told when they ask. {@link FormAndBuildTest} holds that against what a build does. */
public class FormsTest extends PluginTest {
    private static final String STEPS = "io.jenkins.plugins.uforge.steps.";

    private FreeStyleProject project;
    private JenkinsRule.WebClient browser;

    @Before
    public void logIn() throws Exception {
        project = JENKINS.createFreeStyleProject();
        JENKINS.jenkins.setSecurityRealm(JENKINS.createDummySecurityRealm());
        JENKINS.jenkins.setAuthorizationStrategy(new MockAuthorizationStrategy()
                .grant(Jenkins.READ, Item.READ)
                .everywhere()
                .to("reader", "author")
                .grant(Item.CONFIGURE)
                .everywhere()
                .to("author")
                .grant(Jenkins.ADMINISTER)
                .everywhere()
                .to("admin"));
        as("author");
    }

    @Test
    public void namesAreOfferedFromTheServer() throws Exception {
        assertThat(choices("CreateTemplateStep", "os"), allOf(containsString("CentOS"), containsString("Ubuntu")));
        assertEquals("[\"18.04\"]", choices("CreateTemplateStep", "osVersion", "os", "ubuntu"));
        assertThat(
                choices("CreateTemplateStep", "profile", "os", "CentOS", "osVersion", "7"), containsString("Minimal"));
        assertThat(choices("GenerateImageStep", "format"), containsString("OpenStack QCOW2"));
        assertThat(
                choices("PublishImageStep", "account"),
                allOf(containsString("demo-aws"), not(containsString(Simulator.CLOUD_SECRET))));
    }

    @Test
    public void valuesAreCheckedUnlessTheyHoldAVariable() throws Exception {
        assertThat(
                note("GenerateImageStep", "format", "<b>Virtual</b>"),
                allOf(containsString("error"), containsString("&lt;b&gt;Virtual")));
        assertThat(note("GenerateImageStep", "diskSize", "big"), containsString("such as 8192"));
        assertThat(
                note("AddPackagesStep", "packages", "git $MORE ngnix"),
                allOf(containsString("near: nginx"), not(containsString("MORE"))));
        server.clearRequests();

        assertEquals("", note("GenerateImageStep", "format", "$FORMAT"));
        assertEquals("", note("GenerateImageStep", "diskSize", "${SIZE}GB"));
        assertEquals("", note("CreateTemplateStep", "name", "$JOB_NAME"));
        assertEquals("", note("CreateTemplateStep", "os", "", "base", "$BASE"));
        assertEquals("", note("CreateTemplateStep", "os", "$OS", "base", "platform"));
        assertThat(server.requests(), empty());
    }

    @Test
    public void anAccountShowsItsCloudsSettings() throws Exception {
        assertThat(
                note("PublishImageStep", "account", "demo-openstack"),
                containsString("displayName (required), publicImage"));
        assertThat(
                note("PublishImageStep", "settings", "regoin=x", "account", "demo-aws"),
                stringContainsInOrder("regoin", "is not a setting", "region", "is missing"));
        assertThat(
                note(
                        "PublishImageStep",
                        "settings",
                        "displayName=$NAME\npublicImage=$PUBLIC",
                        "account",
                        "demo-openstack"),
                allOf(containsString("keystoneDomain"), not(containsString("publicImage"))));
        assertEquals("", note("PublishImageStep", "settings", "$SETTINGS", "account", "demo-aws"));
        assertEquals("", note("CreateCloudAccountStep", "settings", "accountNumber=1", "platform", "Amazon"));
    }

    @Test
    public void aSecretInTheSettingsIsPointedOutBeforeTheCloudIsKnown() throws Exception {
        for (String step : List.of("PublishImageStep", "CreateCloudAccountStep")) {
            for (String settings : List.of("$MORE\npassword = hunter2", "password = hunter2$")) {
                assertThat(
                        note(step, "settings", settings),
                        allOf(containsString("Jenkins has already stored it"), not(containsString("hunter2"))));
            }
        }
    }

    @Test
    public void whatTheVendorDoesNotListDrawsAWarning() throws Exception {
        assertThat(
                note("CreateTemplateStep", "timezone", "Europe/Kyiv"),
                stringContainsInOrder("warning", "may refuse it"));
        assertThat(
                note("CreateTemplateStep", "sshKeys", "ssh-ed25519 AAAA"), stringContainsInOrder("warning", "ssh-rsa"));
        assertEquals("", note("CreateTemplateStep", "timezone", "UTC"));
    }

    /** A list of credentials fills itself while the page loads, and does not see the fields that come after it. */
    @Test
    public void theConnectionComesBeforeEveryListOfCredentials() throws Exception {
        for (String line : Samples.JOB) {
            project.getBuildersList().add(Samples.builder(line));
        }
        HtmlPage page = browser.getPage(project, "configure");
        List<DomElement> lists =
                page.getByXPath("//div[@name='builder']//select[contains(@class,'credentials-select')]");

        assertThat(lists.size(), greaterThan(Samples.JOB.size()));
        for (DomElement list : lists) {
            DomElement step = list.getFirstByXPath("ancestor::div[@name='builder']");
            for (String field : List.of("_.server", "_.url")) {
                DomElement before = list.getFirstByXPath("preceding::input[@name='" + field + "'][1]");
                assertTrue(step.getAttribute("descriptorid"), before != null && step.isAncestorOf(before));
            }
        }
    }

    @Test
    public void theFormStaysUsableWhileTheServerIsDown() throws Exception {
        server.stopListening();

        assertEquals("[]", choices("GenerateImageStep", "format"));
        assertThat(note("GenerateImageStep", "format", "VirtualBox"), stringContainsInOrder("warning", "Not checked"));
        assertThat(note("GenerateImageStep", "diskSize", "8", "format", "VirtualBox"), containsString("error"));
    }

    @Test
    public void noFormMethodServesAReaderOrAGet() throws Exception {
        String[] everything = {
            "url", server.url(), "field", "format", "forms", forms("GenerateImageStep", "format", "x")
        };
        List<Descriptor<?>> descriptors = new ArrayList<>(ExtensionList.lookup(UForgeStepDescriptor.class));
        descriptors.add(JENKINS.jenkins.getDescriptorOrDie(UForgeServer.class));
        descriptors.add(JENKINS.jenkins.getDescriptorOrDie(TemplateUser.class));
        descriptors.add(UForgeConfiguration.get());
        List<String> paths = descriptors.stream()
                .flatMap(descriptor -> Stream.of(descriptor.getClass().getMethods())
                        .map(Method::getName)
                        .filter(name -> name.matches("do(Check|Fill|Test).*"))
                        .map(name -> "descriptorByName/" + descriptor.getId() + "/"
                                + Character.toLowerCase(name.charAt(2)) + name.substring(3)))
                .toList();
        assertThat(paths.size(), greaterThan(descriptors.size()));
        for (String path : paths) {
            as("admin");
            assertThat(
                    path,
                    send(HttpMethod.GET, project.getUrl() + path, everything).getStatusCode(),
                    greaterThan(403));
            as("reader");
            for (String context : List.of("", project.getUrl())) {
                assertThat(
                        path,
                        send(HttpMethod.POST, context + path, everything).getContentAsString(),
                        not(containsString(Setup.KEY_ID)));
                send(
                        HttpMethod.POST,
                        context + path,
                        Stream.concat(Stream.of(everything), Stream.of("credentialsId", Setup.KEY_ID))
                                .toArray(String[]::new));
            }
        }
        assertThat(server.requests(), empty());

        as("author");
        assertThat(ask("CleanupStep/fillCredentialsIdItems"), containsString(Setup.KEY_ID));
        assertEquals(
                403,
                send(
                                HttpMethod.POST,
                                "descriptorByName/" + UForgeServer.class.getName() + "/testConnection",
                                "url",
                                server.url(),
                                "credentialsId",
                                Setup.KEY_ID)
                        .getStatusCode());
    }

    private void as(String user) {
        browser = JENKINS.createWebClient()
                .withThrowExceptionOnFailingStatusCode(false)
                .withJavaScriptEnabled(false)
                .withBasicCredentials(user);
    }

    /** The HTML at the field that is given first; empty if there is none. */
    private String note(String step, String... fieldsAndValues) throws Exception {
        return JSONObject.fromObject(ask(step + "/checkForm", "forms", forms(step, fieldsAndValues)))
                .getJSONObject("data")
                .optString(fieldsAndValues[0])
                .replace("<div/>", "");
    }

    private String choices(String step, String field, String... fieldsAndValues) throws Exception {
        return ask(step + "/fillChoices", "field", field, "forms", forms(step, fieldsAndValues));
    }

    private static String forms(String step, String... fieldsAndValues) {
        JSONObject form = new JSONObject().element("$class", STEPS + step);
        for (int i = 0; i < fieldsAndValues.length; i += 2) {
            form.put(fieldsAndValues[i], fieldsAndValues[i + 1]);
        }
        return "[" + form + "]";
    }

    private String ask(String method, String... parameters) throws Exception {
        WebResponse response =
                send(HttpMethod.POST, project.getUrl() + "descriptorByName/" + STEPS + method, parameters);
        assertEquals(response.getContentAsString(), 200, response.getStatusCode());
        return response.getContentAsString();
    }

    /** A browser sends every field that a method depends on, filled in or not. */
    private WebResponse send(HttpMethod method, String path, String... parameters) throws Exception {
        Map<String, String> values = new HashMap<>();
        Stream.of("server", "url", "credentialsId", "caCertificate", "cloudCredentialsId", "rootPasswordCredentialsId")
                .forEach(name -> values.put(name, ""));
        for (int i = 0; i < parameters.length; i += 2) {
            values.put(parameters[i], parameters[i + 1]);
        }
        WebRequest request = new WebRequest(new URL(JENKINS.getURL(), path), method);
        request.setRequestParameters(values.entrySet().stream()
                .map(entry -> new NameValuePair(entry.getKey(), entry.getValue()))
                .toList());
        JENKINS.jenkins.setCrumbIssuer(null);
        return browser.loadWebResponse(request);
    }
}
