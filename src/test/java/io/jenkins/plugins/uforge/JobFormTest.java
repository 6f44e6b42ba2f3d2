package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.hasItems;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.Assert.assertEquals;

import hudson.model.FreeStyleProject;
import io.jenkins.plugins.uforge.config.UForgeConfiguration;
import io.jenkins.plugins.uforge.rig.FormPart;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Samples;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.Simulator;
import java.util.List;
import org.htmlunit.html.HtmlSelect;
import org.junit.Test;

/** A freestyle job's form in a browser, where a step's checks depend on the steps before it. */
public class JobFormTest extends PluginTest {
    @Test
    public void aStepIsCheckedOnTheServerOfTheStepBeforeItOrSaysThatItIsNot() throws Exception {
        Simulator lab = servers.start();
        UForgeConfiguration.get()
                .setServers(List.of(Setup.server("test", server.url()), Setup.server("lab", lab.url())));
        List<FormPart> steps = open(Setup.CREATE, "uforgeGenerateImage 'VirtualBoks'");

        assertThat(steps.get(1).note("format"), startsWith("warning: Not checked. Several UForge servers"));
        assertThat(steps.get(0).note("server"), startsWith("error: Several UForge servers"));
        steps.get(0).set("server", "lab");

        assertThat(steps.get(1).note("format"), startsWith("error: Unknown format 'VirtualBoks'"));
        assertEquals("", steps.get(1).note("server"));
        assertEquals(List.of(), server.requests());
    }

    @Test
    public void packagesAreCheckedAgainstTheSystemInTheForm() throws Exception {
        List<FormPart> steps = open(Setup.CREATE, "uforgeAddPackages packages: 'git'");

        steps.get(0).set("os", "Debian").set("osVersion", "9");

        assertEquals("ok: Found in Debian 9 x86_64.", steps.get(1).note("packages"));
    }

    @Test
    public void aVariableInOneLineOfTheSettingsLeavesTheOthersChecked() throws Exception {
        FormPart publish = open("uforgePublishImage 'demo-docker'").get(0);

        publish.set("settings", "$MORE\ntagName=feature/login\nregoin=$REGION");

        assertThat(publish.note("settings"), stringContainsInOrder("error", "'regoin' is not a", "'tagName' must"));
        assertThat(publish.note("settings"), not(containsString("is missing")));
    }

    @Test
    public void anAccountOfAnotherCloudThanTheFormatsIsRefused() throws Exception {
        List<FormPart> steps = open(Setup.GENERATE, "uforgePublishImage 'demo-aws'");

        assertThat(
                steps.get(1).note("account"),
                stringContainsInOrder(
                        "error", "cannot take an image in the format 'OpenStack QCOW2'", "demo-openstack"));
        steps.get(0).set("format", "aws");
        assertThat(steps.get(1).note("account"), startsWith("ok: Amazon"));
    }

    @Test
    public void aFieldShowsItsChoices() throws Exception {
        List<FormPart> steps = open("uforgeCreateTemplate name: 'a'", "uforgeGenerateImage ''");
        FormPart template = steps.get(0).press("Advanced");

        assertEquals("true / false", template.field("firewall").getAttribute("placeholder"));
        assertThat(template.suggestions("ifExists", ""), contains("reset", "keep", "replace", "fail"));
        assertThat(template.suggestions("os", ""), hasItems("CentOS", "Ubuntu"));
        assertThat(steps.get(1).suggestions("format", "aws"), contains("Amazon AWS"));
        assertEquals("", template.set("firewall", "$FIREWALL").note("firewall"));
        assertThat(template.press("Add user").suggestions("sudo", ""), contains("true", "false"));
    }

    @Test
    public void credentialsCanBeUnchosenAndDeletedOnesArePointedOut() throws Exception {
        FormPart step =
                open("uforgeCleanup name: 'a', keep: 1, credentialsId: 'gone'").get(0);
        String before = step.note("credentialsId");

        step.set("credentialsId", "");

        assertEquals(
                "",
                ((HtmlSelect) step.field("credentialsId"))
                        .getSelectedOptions()
                        .get(0)
                        .getValueAttribute());
        assertThat(before, startsWith("warning: The credentials 'gone' were not found"));
    }

    private static List<FormPart> open(String... lines) throws Exception {
        FreeStyleProject project = JENKINS.createFreeStyleProject();
        for (String line : lines) {
            project.getBuildersList().add(Samples.builder(line));
        }
        return FormPart.all(JENKINS.createWebClient().getPage(project, "configure"), "builder").stream()
                .map(FormPart::settle)
                .toList();
    }
}
