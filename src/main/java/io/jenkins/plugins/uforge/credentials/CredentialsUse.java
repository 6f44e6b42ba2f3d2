package io.jenkins.plugins.uforge.credentials;

import com.cloudbees.plugins.credentials.CredentialsMatchers;
import com.cloudbees.plugins.credentials.CredentialsProvider;
import com.cloudbees.plugins.credentials.CredentialsScope;
import com.cloudbees.plugins.credentials.common.StandardCredentials;
import com.cloudbees.plugins.credentials.common.StandardListBoxModel;
import com.cloudbees.plugins.credentials.common.StandardUsernamePasswordCredentials;
import com.cloudbees.plugins.credentials.domains.DomainRequirement;
import com.cloudbees.plugins.credentials.domains.URIRequirementBuilder;
import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.model.Item;
import hudson.model.Queue;
import hudson.model.Run;
import hudson.model.queue.Tasks;
import hudson.security.ACL;
import hudson.util.ListBoxModel;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.engine.UForgeException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import jenkins.model.Jenkins;
import org.jenkinsci.plugins.plaincredentials.FileCredentials;
import org.jenkinsci.plugins.plaincredentials.StringCredentials;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.springframework.security.core.Authentication;

/** What credentials are wanted for, which decides the kinds that will do. */
@Restricted(NoExternalUse.class)
public enum CredentialsUse {
    LOGIN(
            "a UForge API key, or a username with password",
            List.of(UForgeApiKey.class, StandardUsernamePasswordCredentials.class)),
    SECRET(
            "a username with password, a secret text or a secret file",
            List.of(StandardUsernamePasswordCredentials.class, StringCredentials.class, FileCredentials.class));

    private final String description;
    private final List<Class<? extends StandardCredentials>> kinds;

    CredentialsUse(String description, List<Class<? extends StandardCredentials>> kinds) {
        this.description = description;
        this.kinds = kinds;
    }

    /** Finds credentials as the build may see them, and tracks their use. */
    public StandardCredentials find(String id, Run<?, ?> run, String url) throws UForgeException {
        StandardCredentials found = lookUp(id, run, url).orElseThrow(() -> notFound(id));
        CredentialsProvider.track(run, found);
        return found;
    }

    public boolean isVisible(String id, Run<?, ?> run, String url) {
        return lookUp(id, run, url).isPresent();
    }

    /** Finds credentials for a form, whose permission the caller has checked. */
    public StandardCredentials find(String id, @CheckForNull Item item, String url) throws UForgeException {
        for (Class<? extends StandardCredentials> kind : kinds) {
            List<? extends StandardCredentials> visible = item == null
                    ? CredentialsProvider.lookupCredentialsInItemGroup(kind, Jenkins.get(), ACL.SYSTEM2, domain(url))
                    : CredentialsProvider.lookupCredentialsInItem(kind, item, identity(item), domain(url));
            StandardCredentials found = CredentialsMatchers.firstOrNull(visible, CredentialsMatchers.withId(id));
            if (found != null) {
                return found;
            }
        }
        throw notFound(id);
    }

    /** A drop-down of what {@code find} would accept. It reveals no ID to those who may not see credentials. */
    public ListBoxModel list(@CheckForNull Item item, String url, String current) {
        StandardListBoxModel list = new StandardListBoxModel();
        list.includeEmptyValue();
        for (Class<? extends StandardCredentials> kind : kinds) {
            if (item == null && Jenkins.get().hasPermission(Jenkins.ADMINISTER)) {
                // Builds cannot see the system scope, so a server's default is of no use there.
                list.includeMatchingAs(
                        ACL.SYSTEM2,
                        Jenkins.get(),
                        kind,
                        domain(url),
                        CredentialsMatchers.withScope(CredentialsScope.GLOBAL));
            } else if (item != null && item.hasAnyPermission(Item.EXTENDED_READ, CredentialsProvider.USE_ITEM)) {
                list.includeAs(identity(item), item, kind, domain(url));
            }
        }
        return list.includeCurrentValue(current);
    }

    private Optional<StandardCredentials> lookUp(String id, Run<?, ?> run, String url) {
        return kinds.stream()
                .<StandardCredentials>map(kind -> CredentialsProvider.findCredentialById(id, kind, run, domain(url)))
                .filter(Objects::nonNull)
                .findFirst();
    }

    private static Authentication identity(Item item) {
        return item instanceof Queue.Task task ? Tasks.getAuthenticationOf2(task) : ACL.SYSTEM2;
    }

    private static List<DomainRequirement> domain(String url) {
        return URIRequirementBuilder.fromUri(url).build();
    }

    private UForgeException notFound(String id) {
        return new UForgeException(Messages.Credentials_notFound(id, description));
    }
}
