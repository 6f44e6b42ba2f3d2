package io.jenkins.plugins.uforge.credentials;

import com.cloudbees.plugins.credentials.CredentialsNameProvider;
import com.cloudbees.plugins.credentials.NameWith;
import com.cloudbees.plugins.credentials.common.StandardCredentials;
import hudson.util.Secret;
import io.jenkins.plugins.uforge.Messages;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** An API key of a UForge user. Credentials providers, such as vaults, may implement this and load its values lazily. */
@NameWith(value = UForgeApiKey.NameProvider.class, priority = 32)
public interface UForgeApiKey extends StandardCredentials {
    String getLogin();

    String getPublicKey();

    Secret getSecretKey();

    /** Names a key in lists, without its secret. */
    @Restricted(NoExternalUse.class)
    final class NameProvider extends CredentialsNameProvider<UForgeApiKey> {
        @Override
        public String getName(UForgeApiKey key) {
            String description = key.getDescription();
            return Messages.ApiKey_name(key.getLogin(), description.isBlank() ? key.getId() : description);
        }
    }
}
