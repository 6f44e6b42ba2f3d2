package io.jenkins.plugins.uforge.record;

import hudson.security.ACL;
import hudson.security.ACLContext;
import java.util.function.Supplier;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** A build may have no right to see other jobs, though what they hold and what they are decides what it may do. */
@Restricted(NoExternalUse.class)
public final class AsSystem {
    private AsSystem() {}

    @SuppressWarnings("try")
    public static <T> T ask(Supplier<T> question) {
        try (ACLContext system = ACL.as2(ACL.SYSTEM2)) {
            return question.get();
        }
    }
}
