package io.jenkins.plugins.uforge;

import static org.hamcrest.MatcherAssert.assertThat;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.empty;
import static org.hamcrest.Matchers.stringContainsInOrder;
import static org.junit.Assert.assertEquals;

import com.cloudbees.plugins.credentials.CredentialsParameterDefinition;
import com.cloudbees.plugins.credentials.CredentialsScope;
import com.sun.net.httpserver.HttpServer;
import hudson.ExtensionList;
import hudson.ProxyConfiguration;
import hudson.model.ParametersDefinitionProperty;
import hudson.util.FormValidation;
import io.jenkins.plugins.uforge.config.UForgeConfiguration;
import io.jenkins.plugins.uforge.config.UForgeServer;
import io.jenkins.plugins.uforge.credentials.UForgeApiKey;
import io.jenkins.plugins.uforge.forms.Choices;
import io.jenkins.plugins.uforge.forms.Form;
import io.jenkins.plugins.uforge.forms.FormCheck;
import io.jenkins.plugins.uforge.rig.PluginTest;
import io.jenkins.plugins.uforge.rig.Samples;
import io.jenkins.plugins.uforge.rig.Setup;
import io.jenkins.plugins.uforge.simulator.Fault;
import io.jenkins.plugins.uforge.simulator.Simulator;
import io.jenkins.plugins.uforge.testkit.ForwardProxy;
import io.jenkins.plugins.uforge.testkit.PrivateAuthority;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jenkinsci.plugins.workflow.job.WorkflowJob;
import org.jenkinsci.plugins.workflow.support.steps.input.InputStepExecution;
import org.junit.Rule;
import org.junit.Test;
import org.junit.rules.TemporaryFolder;

public class ConnectionsTest extends PluginTest {
    private static final String UPLOAD =
            "node { writeFile file: 'a.txt', text: 'a'; uforgeUploadSoftware name: 'a', files: 'a.txt' }";

    @Rule
    public final TemporaryFolder folder = new TemporaryFolder();

    @Test
    public void laterStepsUseTheConnectionOfTheirTemplate() throws Exception {
        Simulator other = servers.start();
        UForgeConfiguration.get()
                .setServers(List.of(Setup.server("one", server.url()), Setup.server("two", other.url())));

        succeeds(Setup.CREATE.strip() + ", server: 'two'\n" + Setup.GENERATE + Setup.PUBLISH);

        assertEquals(1, other.publications());
        assertThat(server.requests(), empty());
        fails(Setup.CREATE, "Give 'server' as one of 'one', 'two'");
        fails(Setup.CREATE.strip() + ", server: 'three'", "'three'", "'one'");
    }

    @Test
    public void anIdIsNeverCarriedToAnotherServer() throws Exception {
        Simulator other = servers.start();
        UForgeConfiguration.get()
                .setServers(List.of(Setup.server("one", server.url()), Setup.server("two", other.url())));

        fails(
                Setup.CREATE.strip() + ", server: 'one'\nuforgeAddPackages packages: 'git', server: 'two'",
                "no step before this one made one on this server");

        assertThat(other.requests(), empty());
    }

    @Test
    public void anIncompleteConnectionSaysWhatToGive() throws Exception {
        fails(Setup.CREATE.strip() + ", url: '" + server.url() + "'", "'url' needs 'credentialsId'");
        fails(Setup.CREATE.strip() + ", url: '" + server.url() + "', server: 'test'", "not both");
        Setup.store(Setup.key(CredentialsScope.GLOBAL, "own-key"));
        try (Simulator unchecked = Simulator.builder().packageCount(100).start()) {
            fails(
                    Setup.CREATE.strip() + ", url: '" + unchecked.url().replace("/api", "/portal")
                            + "', credentialsId: 'own-key'",
                    "UForge API");
        }
        UForgeConfiguration.get().setServers(List.of(new UForgeServer("bare", server.url())));
        fails(Setup.CREATE, "has no default credentials");
        UForgeConfiguration.get().setServers(List.of());
        fails(Setup.CREATE, "No UForge server is configured");
    }

    @Test
    public void theJenkinsProxyCarriesEverythingUnlessTheHostIsExempt() throws Exception {
        try (ForwardProxy proxy = new ForwardProxy(server)) {
            JENKINS.jenkins.setProxy(
                    new ProxyConfiguration("127.0.0.1", proxy.port(), ForwardProxy.USER, ForwardProxy.PASSWORD));
            succeeds(Setup.CREATE + UPLOAD);
            assertEquals(FormValidation.Kind.OK, testConnection(server, "").kind);
            int proxied = proxy.passed.size();
            assertEquals(server.requests().size(), proxied);

            JENKINS.jenkins.setProxy(new ProxyConfiguration(
                    "127.0.0.1", proxy.port(), ForwardProxy.USER, ForwardProxy.PASSWORD, "127.0.*"));
            succeeds("uforgeCleanup name: 'shop', keep: 1");
            assertEquals(proxied, proxy.passed.size());
        }
    }

    @Test
    public void aPrivateCertificateFailsUntilItIsTrusted() throws Exception {
        PrivateAuthority authority = PrivateAuthority.in(folder.getRoot().toPath());
        Simulator secure = servers.start(builder -> builder.tls(authority.serverTls()));
        Setup.only(secure.url());
        String pem = authority.pem();

        fails(Setup.CREATE, "is not trusted");
        assertEquals(FormValidation.Kind.ERROR, testConnection(secure, "").kind);

        UForgeConfiguration.get().getServers().get(0).setCaCertificate(pem);
        succeeds(Setup.CREATE + UPLOAD);
        assertEquals(FormValidation.Kind.OK, testConnection(secure, pem).kind);
    }

    @Test
    public void theTestReportsUserVersionQuotasAndEntitlements() throws Exception {
        server.quota("generation", 7);
        server.revokeEntitlement("image_publish");

        FormValidation result = testConnection(server, "");

        assertEquals(FormValidation.Kind.WARNING, result.kind);
        assertThat(
                result.getMessage(),
                stringContainsInOrder("Connected as guest to UForge 3.", "7", "Missing entitlements: image_publish"));
    }

    @Test
    public void theTestSaysThatNoBuildCanUseSystemCredentials() throws Exception {
        Setup.store(Setup.key(CredentialsScope.SYSTEM, "system-key"));

        FormValidation result = ExtensionList.lookupSingleton(UForgeServer.DescriptorImpl.class)
                .doTestConnection(server.url(), "system-key", "");

        assertEquals(FormValidation.Kind.ERROR, result.kind);
        assertThat(result.getMessage(), containsString("no build can use them"));
    }

    @Test
    public void anotherSpellingOfAUrlIsTheSameServer() throws Exception {
        UForgeConfiguration.get().setOnlyListedServers(true);
        String respelt = ", credentialsId: 'uforge-key', url: '" + server.url().replace("http:", "HTTP:") + "/'\n";
        WorkflowJob job = Setup.pipeline("if (env.BUILD_NUMBER == '1') {" + Setup.CREATE + "input 'Done?' } else {"
                + Setup.CREATE.strip() + respelt + "uforgeAddPackages packages: 'git', server: 'test'\n"
                + "uforgeCleanup name: 'shop', keep: 0" + respelt + "}");
        InputStepExecution first = Setup.inputOf(Setup.start(job));

        JENKINS.assertLogContains("held by " + job.getName() + " #1", JENKINS.buildAndAssertSuccess(job));

        first.doProceedEmpty();
        passed(job.getFirstBuild());
    }

    @Test
    public void aListedServersCredentialsGoToNoOtherServer() throws Exception {
        Simulator other = servers.start();
        String refusal = "belong to the UForge server 'test'";
        String elsewhere = Setup.CREATE.strip() + ", url: '" + other.url() + "', credentialsId: ";

        fails(elsewhere + "'uforge-key'", refusal);
        WorkflowJob byParameter = Setup.pipeline(elsewhere + "'${KEY}'");
        byParameter.addProperty(new ParametersDefinitionProperty(
                new CredentialsParameterDefinition("KEY", "", Setup.KEY_ID, UForgeApiKey.class.getName(), true)));
        failed(byParameter.scheduleBuild2(0).get(), refusal);
        assertThat(testConnection(other, "").getMessage(), containsString("belong to the UForge server"));
        Form form = Samples.form(byParameter, List.of(Samples.step(elsewhere + "'uforge-key'")));
        assertThat(Choices.of(form, "os"), empty());
        assertThat(FormCheck.of(form).get("os").getMessage(), containsString("belong to the UForge server"));
        UForgeConfiguration.get()
                .setServers(List.of(Setup.server("test", server.url()), new UForgeServer("lab", other.url())));
        fails(Setup.CREATE.strip() + ", server: 'lab', credentialsId: 'uforge-key'", refusal);

        assertThat(other.requests(), empty());
    }

    @Test
    public void aFoundBuildsCredentialsGiveWayOnceAnotherServerNamesThem() throws Exception {
        Setup.store(Setup.key(CredentialsScope.GLOBAL, "own-key"));
        WorkflowJob maker = Setup.pipeline(Setup.CREATE.strip() + ", credentialsId: 'own-key'\n" + Setup.GENERATE);
        JENKINS.buildAndAssertSuccess(maker);
        UForgeServer lab = new UForgeServer("lab", servers.start().url());
        lab.setCredentialsId("own-key");
        UForgeConfiguration.get().setServers(List.of(Setup.server("test", server.url()), lab));

        succeeds("uforgeFindImage job: '" + maker.getName() + "'");
    }

    @Test
    public void aListedServersPasswordGoesIntoNoImageAndNoCloudAccount() throws Exception {
        Simulator other = servers.start();
        Setup.storePassword("login", Simulator.LOGIN, Simulator.PASSWORD);
        UForgeServer byPassword = new UForgeServer("production", server.url());
        byPassword.setCredentialsId("login");
        UForgeConfiguration.get().setServers(List.of(byPassword));
        String elsewhere = ", credentialsId: 'uforge-key', url: '" + other.url() + "'";
        String refusal = "log in to the UForge server 'production'";

        fails(Setup.CREATE.strip() + ", rootPasswordCredentialsId: 'login'" + elsewhere, refusal);
        fails(Setup.CREATE.strip() + ", users: [[name: 'a', passwordCredentialsId: 'login']]" + elsewhere, refusal);
        fails("uforgeCreateCloudAccount name: 'a', platform: 'K5', cloudCredentialsId: 'login'", refusal);
    }

    @Test
    public void onlyAnAdministratorsChoiceOfTheAgentOutlastsAnUpgrade() throws Exception {
        Files.copy(
                Path.of("src/test/resources/io/jenkins/plugins/uforge/stored-1.1/home")
                        .resolve(UForgeConfiguration.class.getName() + ".xml"),
                JENKINS.jenkins.getRootDir().toPath().resolve(UForgeConfiguration.class.getName() + ".xml"),
                StandardCopyOption.REPLACE_EXISTING);
        UForgeServer stored = new UForgeConfiguration().getServers().get(0);
        assertEquals("controller", stored.getTransferVia());

        stored.setTransferVia("agent");
        UForgeConfiguration.get().setServers(List.of(stored));

        assertEquals("agent", new UForgeConfiguration().getServers().get(0).getTransferVia());
    }

    @Test
    public void administratorsCanAllowOnlyTheListedServers() throws Exception {
        Simulator unlisted = servers.start();
        Setup.store(Setup.key(CredentialsScope.GLOBAL, "own-key"));
        String script = Setup.CREATE.strip() + ", credentialsId: 'own-key', url: '" + unlisted.url() + "'";
        succeeds(script);
        unlisted.clearRequests();

        UForgeConfiguration.get().setOnlyListedServers(true);

        fails(script, "is not a listed UForge server");
        assertThat(unlisted.requests(), empty());
        succeeds(Setup.CREATE);
    }

    @Test
    public void theControllerFollowsARedirectOnlyForAListedServer() throws Exception {
        HttpServer storage = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        AtomicInteger fetched = new AtomicInteger();
        storage.createContext("/", exchange -> {
            fetched.incrementAndGet();
            exchange.sendResponseHeaders(200, server.imageContent().size());
            try (OutputStream body = exchange.getResponseBody()) {
                server.writeImage(body);
            }
        });
        storage.start();
        try {
            server.redirectDownloadsTo(
                    "http://127.0.0.1:" + storage.getAddress().getPort() + "/image");
            WorkflowJob job = Setup.pipeline(Setup.CREATE.strip() + ", credentialsId: 'uforge-key', url: '"
                    + server.url() + "'\nuforgeGenerateImage format: 'VirtualBox'\nnode { uforgeDownloadImage() }");
            JENKINS.buildAndAssertSuccess(job);
            UForgeConfiguration.get().setServers(List.of());

            failed(Setup.start(job), "redirect");

            assertEquals(1, fetched.get());
        } finally {
            storage.stop(0);
        }
    }

    @Test
    public void anUploadThatStandsStillFails() throws Exception {
        server.inject(Fault.STALL, "POST", ".*/bin(/.*)?", 100);
        WorkflowJob job = Setup.pipeline(Setup.CREATE + UPLOAD);
        System.setProperty("io.jenkins.plugins.uforge.idleLimitSeconds", "2");
        try {
            failed(job.scheduleBuild2(0).get(), "Nothing moved for 2 s");
        } finally {
            System.clearProperty("io.jenkins.plugins.uforge.idleLimitSeconds");
        }
        assertThat(server.templates().get(0).software(), empty());
    }

    private static FormValidation testConnection(Simulator target, String pem) throws Exception {
        return ExtensionList.lookupSingleton(UForgeServer.DescriptorImpl.class)
                .doTestConnection(target.url(), Setup.KEY_ID, pem);
    }
}
