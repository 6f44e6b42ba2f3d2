package io.jenkins.plugins.uforge.credentials;

import com.cloudbees.plugins.credentials.CredentialsScope;
import com.cloudbees.plugins.credentials.CredentialsSnapshotTaker;
import com.cloudbees.plugins.credentials.impl.BaseStandardCredentials;
import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import hudson.Util;
import hudson.model.Failure;
import hudson.util.FormValidation;
import hudson.util.HttpResponses;
import hudson.util.Secret;
import io.jenkins.plugins.uforge.Messages;
import java.util.Map;
import java.util.TreeMap;
import net.sf.json.JSONArray;
import net.sf.json.JSONObject;
import org.jenkinsci.Symbol;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;
import org.kohsuke.stapler.DataBoundResolvable;
import org.kohsuke.stapler.HttpResponse;
import org.kohsuke.stapler.QueryParameter;
import org.kohsuke.stapler.StaplerRequest2;
import org.kohsuke.stapler.verb.POST;

/** An API key that Jenkins itself stores. */
@Restricted(NoExternalUse.class)
public final class UForgeApiKeyImpl extends BaseStandardCredentials implements UForgeApiKey, DataBoundResolvable {
    private static final long serialVersionUID = 1L;

    private final String login;
    private final String publicKey;
    private final Secret secretKey;

    @DataBoundConstructor
    public UForgeApiKeyImpl(
            @CheckForNull CredentialsScope scope,
            @CheckForNull String id,
            @CheckForNull String description,
            @CheckForNull String login,
            @CheckForNull String publicKey,
            @CheckForNull Secret secretKey) {
        super(scope, id, description);
        // Keys are pasted, and a stray space would only show as a wrong signature.
        this.login = Util.fixNull(login).strip();
        this.publicKey = Util.fixNull(publicKey).strip();
        this.secretKey = Secret.fromString(Secret.toString(secretKey).strip());
    }

    @Override
    public String getLogin() {
        return login;
    }

    @Override
    public String getPublicKey() {
        return publicKey;
    }

    @Override
    public Secret getSecretKey() {
        return secretKey;
    }

    /** Only forms come this way. An incomplete key from Configuration as Code fails its steps, and lets Jenkins start. */
    @Override
    public Object bindResolve(StaplerRequest2 request, JSONObject form) {
        Map<String, String> missing = missing(form);
        if (!missing.isEmpty()) {
            throw new Failure(String.join(" ", missing.values()));
        }
        return this;
    }

    /** A message for each field that is empty. */
    private static Map<String, String> missing(JSONObject form) {
        Map<String, String> messages = new TreeMap<>(Map.of(
                "login",
                Messages.ApiKey_noLogin(),
                "publicKey",
                Messages.ApiKey_noPublicKey(),
                "secretKey",
                Messages.ApiKey_noSecretKey()));
        messages.keySet().removeIf(field -> !form.optString(field).isBlank());
        return messages;
    }

    @Extension
    @Symbol("uforgeApiKey")
    public static final class DescriptorImpl extends BaseStandardCredentialsDescriptor {
        @Override
        public String getDisplayName() {
            return Messages.ApiKey_displayName();
        }

        /** Answers {@code checks.js} with the HTML to show at each field. It reads nothing, so anyone may ask. */
        @POST
        public HttpResponse doCheckForm(@QueryParameter String forms) {
            Map<String, String> notes = missing(JSONArray.fromObject(forms).getJSONObject(0));
            notes.replaceAll((field, message) -> FormValidation.error(message).renderHtml());
            return HttpResponses.okJSON(notes);
        }
    }

    /** Reads a vault's key once, into a form that needs no vault. */
    @Extension
    public static final class SnapshotTaker extends CredentialsSnapshotTaker<UForgeApiKey> {
        @Override
        public Class<UForgeApiKey> type() {
            return UForgeApiKey.class;
        }

        @Override
        public UForgeApiKey snapshot(UForgeApiKey key) {
            return new UForgeApiKeyImpl(
                    key.getScope(),
                    key.getId(),
                    key.getDescription(),
                    key.getLogin(),
                    key.getPublicKey(),
                    key.getSecretKey());
        }
    }
}
