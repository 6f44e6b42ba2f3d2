package io.jenkins.plugins.uforge.execution;

import hudson.security.ACL;
import hudson.security.ACLContext;
import jenkins.model.Jenkins;

/**
 * Jenkins saves {@code queue.xml} up to a minute late. After a kill it would start a build or a {@code node} block that
 * is still listed there a second time, with every step in it.
 */
final class SavedQueue {
    private SavedQueue() {}

    /** Called before a step's first request. Only the system sees every item. */
    @SuppressWarnings("try")
    static void bringUpToDate() {
        Jenkins jenkins = Jenkins.get();
        // At shutdown Jenkins saves the queue itself.
        if (!jenkins.isTerminating()) {
            try (ACLContext system = ACL.as2(ACL.SYSTEM2)) {
                jenkins.getQueue().save();
            }
        }
    }
}
