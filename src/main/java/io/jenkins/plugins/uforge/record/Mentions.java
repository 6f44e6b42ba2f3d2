package io.jenkins.plugins.uforge.record;

import hudson.model.Job;
import hudson.model.Run;
import hudson.security.ACL;
import hudson.security.ACLContext;
import hudson.security.SecurityRealm;
import io.jenkins.plugins.uforge.Messages;
import java.util.List;
import jenkins.model.Jenkins;
import jenkins.scm.api.SCMSourceOwner;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;

/** How one build's log names another. Nobody knows who will read a log, so it names only what all of them may see. */
@Restricted(NoExternalUse.class)
public final class Mentions {
    /** A user who is logged in, and has no right of their own. */
    private static final Authentication ANY_USER =
            new UsernamePasswordAuthenticationToken("\0", "", List.of(SecurityRealm.AUTHENTICATED_AUTHORITY2));

    private Mentions() {}

    public static String of(Run<?, ?> other, Run<?, ?> logging) {
        Job<?, ?> job = other.getParent();
        boolean sameProject = job.getParent() instanceof SCMSourceOwner
                && job.getParent() == logging.getParent().getParent();
        return job == logging.getParent() || sameProject || isKnownToAll(job.getFullName())
                ? other.getFullDisplayName()
                : Messages.Mentions_hidden();
    }

    /** Whether every user may read the job of that name. Without security, that holds for a job that is gone too. */
    @SuppressWarnings("try")
    public static boolean isKnownToAll(String fullName) {
        try (ACLContext user = ACL.as2(ANY_USER)) {
            return Jenkins.get().hasPermission(Jenkins.ADMINISTER)
                    || Jenkins.get().getItemByFullName(fullName) != null;
        } catch (AccessDeniedException e) {
            return false;
        }
    }
}
