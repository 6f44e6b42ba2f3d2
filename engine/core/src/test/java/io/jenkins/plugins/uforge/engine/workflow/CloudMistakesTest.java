package io.jenkins.plugins.uforge.engine.workflow;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.allOf;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.not;
import static org.hamcrest.Matchers.startsWith;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertThrows;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Credential;
import io.jenkins.plugins.uforge.engine.rig.Rig;
import io.jenkins.plugins.uforge.engine.rig.Steps;
import io.jenkins.plugins.uforge.engine.rig.TestRun;
import java.util.Map;
import org.junit.Rule;
import org.junit.Test;

/** What goes wrong with accounts and publications, whatever the cloud. */
public class CloudMistakesTest {
    @Rule
    public final Rig rig = new Rig();

    @Test
    public void theAccountMustExistAndSuitTheImage() throws Exception {
        String image = generate();
        assertThat(
                rig.refusal(Steps.publish(image, "account", "demo-opnstack")),
                startsWith("Unknown account 'demo-opnstack'. Nearest of 14 choices: 'demo-openstack', "));
        assertEquals(
                "The account 'demo-aws' is for Amazon, which cannot take an image in the format 'OpenStack QCOW2'. It takes 'Amazon AWS'. Accounts for this image: 'demo-openstack'.",
                rig.refusal(Steps.publish(image, "account", "demo-aws")));
    }

    @Test
    public void anOlderKeystoneNeedsATenant() throws Exception {
        String image = generate();
        TestRun run = rig.newRun();
        run.credential = new Credential("ci", "s3cret", "");
        run.run(Steps.account(
                "platform", "openstack", "settings", "glanceUrl=g\nkeystoneUrl = k\n# old\nkeystoneVersion=V2.0"));
        assertThat(rig.refusal(Steps.publish(image, "account", "cloud")), containsString("'tenantName' is missing"));
        run.run(Steps.publish(image, "account", "CLOUD", "settings", "displayName=a=b\ntenantName=web"));
        assertEquals(
                Map.of("displayName", "a=b", "tenantName", "web"),
                rig.server().published().get(0).settings());
    }

    @Test
    public void aFailedPublicationGivesTheServersReason() throws Exception {
        rig.server().failNextPublication("Glance is full");
        assertThat(
                rig.newRun().failure(Steps.publish(generate())),
                containsString("failed on the server: Publication failed: Glance is full"));
    }

    @Test
    public void aSecretComesOnlyFromCredentials() throws Exception {
        assertThat(
                assertThrows(UForgeException.class, () -> Steps.account("settings", "Password=hunter2"))
                        .getMessage(),
                allOf(startsWith("Secrets are refused in 'settings' ('Password')"), not(containsString("hunter2"))));
        assertThat(rig.refusal(Steps.account()), startsWith("An account for K5 needs cloud credentials"));
    }

    @Test
    public void anAccountOfAnotherCloudIsNotOverwritten() throws Exception {
        TestRun run = rig.newRun();
        run.credential = new Credential("ci", "s3cret", "");
        assertThat(rig.refusal(run, Steps.account("name", "demo-aws")), containsString("is used for another cloud"));
        assertThat(
                rig.refusal(run, Steps.account("platform", "Azur")),
                startsWith("Unknown platform 'Azur'. Nearest of 14 choices: 'Microsoft Azure'"));
    }

    private String generate() throws Exception {
        return rig.newRun().id("imageId", Steps.generate(rig.template()));
    }
}
