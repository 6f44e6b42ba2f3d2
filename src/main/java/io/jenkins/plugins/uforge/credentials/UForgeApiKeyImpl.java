package io.jenkins.plugins.uforge.credentials;

import com.cloudbees.plugins.credentials.CredentialsScope;
import com.cloudbees.plugins.credentials.CredentialsSnapshotTaker;
import com.cloudbees.plugins.credentials.impl.BaseStandardCredentials;
import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import hudson.Util;
import hudson.util.Secret;
import io.jenkins.plugins.uforge.Messages;
import org.jenkinsci.Symbol;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.kohsuke.stapler.DataBoundConstructor;

/** An API key that Jenkins itself stores. */
@Restricted(NoExternalUse.class)
public final class UForgeApiKeyImpl extends BaseStandardCredentials implements UForgeApiKey {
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

    @Extension
    @Symbol("uforgeApiKey")
    public static final class DescriptorImpl extends BaseStandardCredentialsDescriptor {
        @Override
        public String getDisplayName() {
            return Messages.ApiKey_displayName();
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
