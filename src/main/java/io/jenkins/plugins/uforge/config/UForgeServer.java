package io.jenkins.plugins.uforge.config;

import com.cloudbees.plugins.credentials.CredentialsScope;
import com.cloudbees.plugins.credentials.common.StandardCredentials;
import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import hudson.ExtensionList;
import hudson.Util;
import hudson.model.Describable;
import hudson.model.Descriptor;
import hudson.model.Failure;
import hudson.model.Item;
import hudson.util.FormValidation;
import hudson.util.ListBoxModel;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.credentials.CredentialsUse;
import io.jenkins.plugins.uforge.credentials.Secrets;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Connection;
import io.jenkins.plugins.uforge.engine.client.Tls;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.workflow.check.ConnectionTest;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import jenkins.model.Jenkins;
import org.jenkinsci.Symbol;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;
import org.kohsuke.stapler.DataBoundSetter;
import org.kohsuke.stapler.QueryParameter;
import org.kohsuke.stapler.verb.POST;

/** One UForge installation, which jobs refer to by name. */
@Restricted(NoExternalUse.class)
public final class UForgeServer implements Describable<UForgeServer> {
    private static final String AGENT = "agent";
    private static final String CONTROLLER = "controller";

    private final String name;
    private final String url;

    @CheckForNull
    private String credentialsId;

    @CheckForNull
    private String caCertificate;

    private String transferVia = CONTROLLER;

    /** False for a stored server whose "agent" may have been a default that nobody chose. */
    private boolean transferViaChosen;

    @DataBoundConstructor
    public UForgeServer(@CheckForNull String name, @CheckForNull String url) {
        this.name = Util.fixNull(name).strip();
        this.url = Util.fixNull(url).strip().replaceAll("/+$", "");
    }

    public String getName() {
        return name;
    }

    public String getUrl() {
        return url;
    }

    @CheckForNull
    public String getCredentialsId() {
        return credentialsId;
    }

    @DataBoundSetter
    public void setCredentialsId(@CheckForNull String credentialsId) {
        this.credentialsId = Util.fixEmptyAndTrim(credentialsId);
    }

    @CheckForNull
    public String getCaCertificate() {
        return caCertificate;
    }

    @DataBoundSetter
    public void setCaCertificate(@CheckForNull String caCertificate) {
        this.caCertificate = Util.fixEmptyAndTrim(caCertificate);
    }

    public String getTransferVia() {
        return transferViaChosen ? transferVia : CONTROLLER;
    }

    @DataBoundSetter
    public void setTransferVia(String transferVia) {
        String via = transferVia.strip().toLowerCase(Locale.ROOT);
        if (!via.equals(AGENT) && !via.equals(CONTROLLER)) {
            throw new Failure(Messages.Server_badTransferVia(transferVia));
        }
        this.transferVia = via;
        transferViaChosen = true;
    }

    boolean relaysTransfers() {
        return getTransferVia().equals(CONTROLLER);
    }

    /** Why this server cannot be saved after those, by field. Steps ignore the case of a name, so this does too. */
    Map<String, String> mistakes(List<UForgeServer> earlier) {
        Map<String, String> mistakes = new LinkedHashMap<>();
        if (name.isEmpty()) {
            mistakes.put("name", Messages.Server_noName());
        } else if (earlier.stream().anyMatch(other -> other.name.equalsIgnoreCase(name))) {
            mistakes.put("name", Messages.Server_nameTaken());
        }
        try {
            Connection.parseUrl(url);
        } catch (UForgeException e) {
            mistakes.put("url", e.getMessage());
        }
        try {
            if (caCertificate != null) {
                Tls.parse(caCertificate);
            }
        } catch (UForgeException e) {
            mistakes.put("caCertificate", e.getMessage());
        }
        return mistakes;
    }

    /** What the form shows. Credentials that are not found are no mistake, since each job's folder may hold them. */
    Map<String, FormValidation> notes(List<UForgeServer> earlier) {
        Map<String, FormValidation> notes = new HashMap<>(Map.of("url", Endpoint.checkUrl(url)));
        mistakes(earlier).forEach((field, mistake) -> notes.put(field, FormValidation.error(mistake)));
        try {
            if (credentialsId != null) {
                CredentialsUse.LOGIN.find(credentialsId, (Item) null, url);
            }
        } catch (UForgeException e) {
            notes.put("credentialsId", FormValidation.warning(e.getMessage()));
        }
        return notes;
    }

    /** @param listed whether an administrator chose the URL; a job's own must not lead the controller to other hosts */
    Connection connect(String baseUrl, StandardCredentials credentials, boolean listed) throws UForgeException {
        URI base = Connection.parseUrl(baseUrl);
        ServerCredentials.requireMayLogIn(credentials.getId(), base);
        return new Connection(
                base,
                Secrets.auth(credentials),
                "credentials '" + credentials.getId() + "'",
                Routes.current(Util.fixNull(caCertificate)),
                relaysTransfers(),
                listed);
    }

    @Override
    public DescriptorImpl getDescriptor() {
        return ExtensionList.lookupSingleton(DescriptorImpl.class);
    }

    @Extension
    @Symbol("uforgeServer")
    public static final class DescriptorImpl extends Descriptor<UForgeServer> {
        private static final Duration TEST_LIMIT = Duration.ofSeconds(15);

        @Override
        public String getDisplayName() {
            return Messages.Server_displayName();
        }

        @POST
        public ListBoxModel doFillCredentialsIdItems(@QueryParameter String url, @QueryParameter String credentialsId) {
            return CredentialsUse.LOGIN.list(null, url, credentialsId);
        }

        @POST
        public FormValidation doTestConnection(
                @QueryParameter String url, @QueryParameter String credentialsId, @QueryParameter String caCertificate)
                throws InterruptedException {
            Jenkins.get().checkPermission(Jenkins.ADMINISTER);
            if (credentialsId.isBlank()) {
                return FormValidation.error(Messages.Server_chooseCredentials());
            }
            UForgeServer server = new UForgeServer("", url);
            server.setCaCertificate(caCertificate);
            try {
                StandardCredentials credentials = CredentialsUse.LOGIN.find(credentialsId, (Item) null, url);
                Connection connection = server.connect(url, credentials, true);
                UForgeClient client = new UForgeClient(connection);
                client.limitCallsTo(TEST_LIMIT);
                ConnectionTest test = ConnectionTest.run(client);
                if (credentials.getScope() == CredentialsScope.SYSTEM) {
                    return FormValidation.error(Messages.Server_systemScope(credentialsId, test.summary()));
                }
                return test.missingEntitlements().isEmpty()
                                && connection.warnings().isEmpty()
                        ? FormValidation.ok(test.summary())
                        : FormValidation.warning(test.summary() + " " + String.join(" ", connection.warnings()));
            } catch (IOException e) {
                return FormValidation.error(e.getMessage());
            }
        }
    }
}
