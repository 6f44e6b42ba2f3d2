package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.greaterThan;
import static org.hamcrest.Matchers.hasSize;
import static org.junit.Assert.assertEquals;
import static org.junit.Assert.assertTrue;

import com.cloudbees.hudson.plugins.folder.Folder;
import com.cloudbees.plugins.credentials.CredentialsParameterDefinition;
import com.cloudbees.plugins.credentials.CredentialsParameterValue;
import com.cloudbees.plugins.credentials.CredentialsProvider;
import com.cloudbees.plugins.credentials.CredentialsScope;
import com.cloudbees.plugins.credentials.CredentialsStore;
import com.cloudbees.plugins.credentials.SystemCredentialsProvider;
import com.cloudbees.plugins.credentials.domains.Domain;
import com.cloudbees.plugins.credentials.domains.HostnameSpecification;
import com.cloudbees.plugins.credentials.impl.BaseStandardCredentials;
import hudson.model.Cause;
import hudson.model.Computer;
import hudson.model.Fingerprint;
import hudson.model.FreeStyleProject;
import hudson.model.Item;
import hudson.model.ParametersAction;
import hudson.model.ParametersDefinitionProperty;
import hudson.model.User;
import hudson.security.ACL;
import hudson.security.ACLContext;
import hudson.util.Secret;
import io.jenkins.plugins.uforge.builders.CleanupBuilder;
import io.jenkins.plugins.uforge.credentials.CredentialsUse;
import io.jenkins.plugins.uforge.credentials.UForgeApiKey;
import io.jenkins.plugins.uforge.credentials.UForgeApiKeyImpl;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Samples;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.steps.CleanupStep;
import java.util.List;
import java.util.stream.StreamSupport;
import jenkins.model.Jenkins;
import jenkins.security.QueueItemAuthenticatorConfiguration;
import org.jenkinsci.plugins.workflow.cps.CpsFlowDefinition;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.job.WorkflowRun;
import org.junit.After;
import org.junit.Test;
import org.jvnet.hudson.test.MockAuthorizationStrategy;
import org.jvnet.hudson.test.MockQueueItemAuthenticator;
import org.jvnet.hudson.test.TestExtension;

public class CredentialsTest extends PluginTest {
    private static final String LIST = "uforgeCleanup name: 'shop', keep: 1, credentialsId: ";

    @After
    public void runAsSystemAgain() {
        QueueItemAuthenticatorConfiguration.get().getAuthenticators().clear();
    }

    @Test
    public void aFoldersKeyServesOnlyItsOwnJobs() throws Exception {
        Folder folder = JENKINS.jenkins.createProject(Folder.class, "team");
        StreamSupport.stream(CredentialsProvider.lookupStores(folder).spliterator(), false)
                .filter(store -> store.getContext() == folder)
                .findFirst()
                .orElseThrow()
                .addCredentials(Domain.global(), Setup.key(CredentialsScope.GLOBAL, "team-key"));
        WorkflowJob inside = folder.createProject(WorkflowJob.class, "inside");
        inside.setDefinition(new CpsFlowDefinition(LIST + "'team-key'", true));

        fails(LIST + "'team-key'", "The credentials 'team-key' were not found");
        assertThat(server.requests(), empty());
        JENKINS.buildAndAssertSuccess(inside);
    }

    @Test
    public void systemScopeAndOtherDomainsAreOutOfReach() throws Exception {
        Setup.store(Setup.key(CredentialsScope.SYSTEM, "system"));
        CredentialsStore store =
                CredentialsProvider.lookupStores(JENKINS.jenkins).iterator().next();
        store.addDomain(
                new Domain("other", "", List.of(new HostnameSpecification("uforge.example.com", ""))),
                Setup.key(CredentialsScope.GLOBAL, "other"));
        store.addDomain(
                new Domain("here", "", List.of(new HostnameSpecification("127.0.0.1", ""))),
                Setup.key(CredentialsScope.GLOBAL, "here"));

        fails(LIST + "'system'", "were not found");
        fails(LIST + "'other'", "were not found");
        assertThat(server.requests(), empty());
        succeeds(LIST + "'here'");
    }

    @Test
    public void aJobThatRunsAsAUserHasThatUsersRights() throws Exception {
        JENKINS.jenkins.setSecurityRealm(JENKINS.createDummySecurityRealm());
        JENKINS.jenkins.setAuthorizationStrategy(new MockAuthorizationStrategy()
                .grant(Jenkins.READ, Item.READ, Item.BUILD, Computer.BUILD)
                .everywhere()
                .to("plain", "trusted")
                .grant(CredentialsProvider.USE_ITEM, Item.CONFIGURE)
                .everywhere()
                .to("trusted"));
        WorkflowJob plain = Setup.pipeline(Setup.CREATE);
        WorkflowJob trusted = Setup.pipeline(Setup.CREATE);
        QueueItemAuthenticatorConfiguration.get()
                .getAuthenticators()
                .add(new MockQueueItemAuthenticator()
                        .authenticate(
                                plain.getFullName(), User.getById("plain", true).impersonate2())
                        .authenticate(
                                trusted.getFullName(),
                                User.getById("trusted", true).impersonate2()));

        failed(plain.scheduleBuild2(0).get(), "were not found");
        JENKINS.buildAndAssertSuccess(trusted);
    }

    @Test
    public void aFreestyleJobTakesAUsersOwnKeyAsAParameter() throws Exception {
        JENKINS.jenkins.setSecurityRealm(JENKINS.createDummySecurityRealm());
        User user = User.getById("owner", true);
        try (ACLContext as = ACL.as(user)) {
            CredentialsProvider.lookupStores(user)
                    .iterator()
                    .next()
                    .addCredentials(Domain.global(), Setup.key(CredentialsScope.USER, "personal"));
        }
        CleanupStep step = new CleanupStep("shop");
        step.setKeep(1);
        step.setCredentialsId("${KEY}");
        FreeStyleProject project = JENKINS.createFreeStyleProject();
        project.addProperty(new ParametersDefinitionProperty(
                new CredentialsParameterDefinition("KEY", "", "", UForgeApiKey.class.getName(), true)));
        project.getBuildersList().add(new CleanupBuilder(step));

        JENKINS.assertBuildStatusSuccess(project.scheduleBuild2(
                0,
                new Cause.UserIdCause("owner"),
                new ParametersAction(new CredentialsParameterValue("KEY", "personal", ""))));
        failed(
                project.scheduleBuild2(
                                0,
                                new Cause.UserIdCause("other"),
                                new ParametersAction(new CredentialsParameterValue("KEY", "personal", "")))
                        .get(),
                "were not found");
    }

    @Test
    public void anAccountTakesANewSecretFreelyAndAnotherNumberOnlyWithOverwrite() throws Exception {
        Setup.storePassword("aws", "AKIA1", "first-s3cret");
        Setup.storePassword("rotated", "AKIA2", "second-s3cret");
        String account = "uforgeCreateCloudAccount name: 'aws', platform: 'Amazon', cloudCredentialsId: '%s',"
                + " settings: [accountNumber: '%d']";
        succeeds(account.formatted("aws", 1) + "\n" + account.formatted("rotated", 1));

        fails(account.formatted("aws", 2), "accountNumber '1', not '2'", "overwrite");
        succeeds(account.formatted("aws", 2) + ", overwrite: true");
        FreeStyleProject project = JENKINS.createFreeStyleProject();
        project.getBuildersList().add(Samples.builder(account.formatted("aws", 3) + ", overwrite: true"));
        JENKINS.assertLogContains("Updated the Amazon account", JENKINS.buildAndAssertSuccess(project));
    }

    @Test
    public void useIsTracked() throws Exception {
        WorkflowRun run = succeeds(Setup.CREATE);

        Fingerprint usage = CredentialsProvider.getFingerprintOf(
                SystemCredentialsProvider.getInstance().getCredentials().get(0));
        assertTrue(usage.getRangeSet(run.getParent()).includes(run.getNumber()));
    }

    @Test
    public void aVaultIsReadOnlyWhenAStepRuns() throws Exception {
        VaultKey key = new VaultKey();
        Setup.store(key);
        CredentialsUse.LOGIN.list(null, server.url(), "");
        assertEquals(0, key.reads);

        succeeds(LIST + "'vault'");

        assertThat(key.reads, greaterThan(0));
    }

    @Test
    public void aWrongOrIncompleteKeyIsNamed() throws Exception {
        Setup.store(new UForgeApiKeyImpl(
                CredentialsScope.GLOBAL,
                "old",
                "",
                Simulator.LOGIN,
                Simulator.PUBLIC_KEY,
                Secret.fromString("revoked")));
        Setup.store(
                new UForgeApiKeyImpl(CredentialsScope.GLOBAL, "half", "", Simulator.LOGIN, Simulator.PUBLIC_KEY, null));

        fails(LIST + "'old'", "credentials 'old'");
        fails(LIST + "'half'", "The API key 'half' lacks");

        assertThat(server.requests(), hasSize(1));
    }

    /** Another plugin's implementation, which holds no value itself. */
    public static final class VaultKey extends BaseStandardCredentials implements UForgeApiKey {
        private static final long serialVersionUID = 1L;
        private transient int reads;

        VaultKey() {
            super(CredentialsScope.GLOBAL, "vault", "");
        }

        @Override
        public String getLogin() {
            return Simulator.LOGIN;
        }

        @Override
        public String getPublicKey() {
            return Simulator.PUBLIC_KEY;
        }

        @Override
        public Secret getSecretKey() {
            reads++;
            return Secret.fromString(Simulator.SECRET_KEY);
        }

        @TestExtension
        public static final class DescriptorImpl extends BaseStandardCredentialsDescriptor {}
    }
}
