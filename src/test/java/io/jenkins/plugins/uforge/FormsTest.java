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
        assertThat(ask("CreateTemplateStep/fillOsItems"), allOf(containsString("CentOS"), containsString("Ubuntu")));
        assertEquals("[\"18.04\"]", ask("CreateTemplateStep/fillOsVersionItems", "os", "ubuntu"));
        assertThat(
                ask("CreateTemplateStep/fillProfileItems", "os", "CentOS", "osVersion", "7"),
                containsString("Minimal"));
        assertThat(ask("GenerateImageStep/fillFormatItems"), containsString("OpenStack QCOW2"));
        assertThat(
                ask("PublishImageStep/fillAccountItems"),
                allOf(containsString("demo-aws"), not(containsString(Simulator.CLOUD_SECRET))));
    }

    @Test
    public void valuesAreCheckedUnlessTheyHoldAVariable() throws Exception {
        assertThat(
                ask("GenerateImageStep/checkFormat", "value", "<b>Virtual</b>"),
                allOf(containsString("error"), containsString("&lt;b&gt;Virtual")));
        assertThat(ask("GenerateImageStep/checkDiskSize", "value", "big"), containsString("such as 8192"));
        assertThat(
                ask("AddPackagesStep/checkPackages", "value", "git $MORE ngnix"),
                allOf(containsString("near: nginx"), not(containsString("MORE"))));
        project.getBuildersList()
                .add(Samples.builder("uforgeCreateTemplate name: 'a', version: '1', os: 'Debian', osVersion: '9'"));
        assertThat(ask("AddPackagesStep/checkPackages", "value", "git"), containsString("Found in Debian 9"));

        server.clearRequests();
        assertEquals("<div/>", ask("GenerateImageStep/checkFormat", "value", "$FORMAT"));
        assertEquals("<div/>", ask("GenerateImageStep/checkDiskSize", "value", "${SIZE}GB"));
        assertThat(server.requests(), empty());
    }

    @Test
    public void anAccountShowsItsCloudsSettings() throws Exception {
        assertThat(
                ask("PublishImageStep/checkAccount", "value", "demo-openstack"),
                containsString("displayName (required), publicImage"));
        assertThat(
                ask("PublishImageStep/checkSettings", "account", "demo-aws", "value", "regoin=x"),
                stringContainsInOrder("regoin", "is not a setting", "region", "is missing"));
        assertThat(
                ask(
                        "PublishImageStep/checkSettings",
                        "account",
                        "demo-openstack",
                        "value",
                        "displayName=$NAME\npublicImage=$PUBLIC"),
                allOf(containsString("keystoneDomain"), not(containsString("publicImage"))));
        assertEquals("<div/>", ask("PublishImageStep/checkSettings", "account", "demo-aws", "value", "$SETTINGS"));
        assertEquals(
                "<div/>",
                ask("CreateCloudAccountStep/checkSettings", "platform", "Amazon", "value", "accountNumber=1"));
    }

    @Test
    public void aSecretInTheSettingsIsPointedOutBeforeTheCloudIsKnown() throws Exception {
        for (String step : List.of("PublishImageStep", "CreateCloudAccountStep")) {
            assertThat(
                    ask(step + "/checkSettings", "account", "", "platform", "", "value", "$MORE\npassword = hunter2"),
                    allOf(containsString("Jenkins has already stored it"), not(containsString("hunter2"))));
        }
    }

    @Test
    public void theSystemsSettingsAreCheckedByTheEnginesRules() throws Exception {
        assertThat(ask("CreateTemplateStep/checkSelinux", "value", "on"), containsString("permissive"));
        assertThat(ask("CreateTemplateStep/checkTimezone", "value", "Europe/Pariss"), containsString("Europe/Paris&"));
        assertEquals("<div/>", ask("CreateTemplateStep/checkUpdateTo", "value", "security"));
        assertThat(ask("CreateTemplateStep/checkBase", "value", "b", "os", "CentOS"), containsString("not both"));
        assertThat(
                ask("TemplateUser/checkShell", "value", "bash"),
                allOf(containsString("an absolute path"), not(containsString("Entry 1"))));
        assertThat(ask("CleanupStep/checkKeepImages", "value", "", "keep", ""), containsString("or both"));
    }

    @Test
    public void aTagThatNoRegistryAcceptsIsRefused() throws Exception {
        assertThat(
                ask("PublishImageStep/checkSettings", "account", "demo-docker", "value", "tagName=feature/login"),
                stringContainsInOrder("error", "tagName", "must"));
    }

    /** A list of credentials fills itself while the page loads, and does not see the fields that come after it. */
    @Test
    public void theConnectionComesBeforeEveryListOfCredentials() throws Exception {
        for (String line : Samples.FULL) {
            project.getBuildersList().add(Samples.builder(line));
        }
        HtmlPage page = browser.getPage(project, "configure");
        List<DomElement> lists =
                page.getByXPath("//div[@name='builder']//select[contains(@class,'credentials-select')]");

        assertThat(lists.size(), greaterThan(Samples.FULL.size()));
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

        assertEquals("[]", ask("GenerateImageStep/fillFormatItems"));
        assertThat(
                ask("GenerateImageStep/checkFormat", "value", "VirtualBox"),
                stringContainsInOrder("warning", "Not checked"));
    }

    @Test
    public void noFormMethodServesAReaderOrAGet() throws Exception {
        String[] everything = {
            "value",
            "x",
            "url",
            server.url(),
            "account",
            "demo-aws",
            "platform",
            "Amazon",
            "os",
            "CentOS",
            "osVersion",
            "7"
        };
        List<Descriptor<?>> descriptors = new ArrayList<>(ExtensionList.lookup(UForgeStepDescriptor.class));
        descriptors.add(JENKINS.jenkins.getDescriptorOrDie(UForgeServer.class));
        descriptors.add(JENKINS.jenkins.getDescriptorOrDie(TemplateUser.class));
        List<String> paths = descriptors.stream()
                .flatMap(descriptor -> Stream.of(descriptor.getClass().getMethods())
                        .map(Method::getName)
                        .filter(name -> name.matches("do(Check|Fill|Test).*"))
                        .map(name -> "descriptorByName/" + descriptor.getId() + "/"
                                + Character.toLowerCase(name.charAt(2)) + name.substring(3)))
                .toList();
        assertThat(paths.size(), greaterThan(50));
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

    private String ask(String method, String... parameters) throws Exception {
        WebResponse response =
                send(HttpMethod.POST, project.getUrl() + "descriptorByName/" + STEPS + method, parameters);
        assertEquals(response.getContentAsString(), 200, response.getStatusCode());
        return response.getContentAsString();
    }

    /** A browser sends every field that a method depends on, filled in or not. */
    private WebResponse send(HttpMethod method, String path, String... parameters) throws Exception {
        Map<String, String> values = new HashMap<>();
        Stream.of(
                        "server",
                        "url",
                        "credentialsId",
                        "templateId",
                        "arch",
                        "caCertificate",
                        "cloudCredentialsId",
                        "rootPasswordCredentialsId")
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
