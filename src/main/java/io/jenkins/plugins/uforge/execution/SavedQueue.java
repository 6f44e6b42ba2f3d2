package io.jenkins.plugins.uforge.execution;

import hudson.Extension;
import hudson.ExtensionList;
import hudson.model.Queue;
import hudson.model.queue.QueueListener;
import hudson.security.ACL;
import hudson.security.ACLContext;
import java.io.File;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import jenkins.model.Jenkins;
import jenkins.util.Timer;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/**
 * Keeps {@code queue.xml} from listing what has left the queue. Jenkins saves that file up to a minute late, and after
 * a kill it would start a listed build or {@code node} block a second time, with every step in it.
 */
@Extension
@Restricted(NoExternalUse.class)
public final class SavedQueue extends QueueListener {
    /** Spares a busy queue a save for each item. It also covers file systems that keep times in whole seconds. */
    private static final long PAUSE_MILLIS = 1000;

    private final AtomicBoolean stale = new AtomicBoolean();

    /** Returns once the file is right, so that a step can go on to create something. */
    static void bringUpToDate() {
        ExtensionList.lookupSingleton(SavedQueue.class).saveIfStale();
    }

    /** Jenkins holds the queue's lock here, as it does while saving, so the file's time is to be trusted. */
    @Override
    public void onLeft(Queue.LeftItem item) {
        long saved = new File(Jenkins.get().getRootDir(), "queue.xml").lastModified();
        if (saved + PAUSE_MILLIS >= item.getInQueueSince() && !stale.getAndSet(true)) {
            long delay = Math.min(PAUSE_MILLIS, saved + PAUSE_MILLIS - System.currentTimeMillis());
            Timer.get().schedule(this::saveIfStale, delay, TimeUnit.MILLISECONDS);
        }
    }

    /** Only the system sees every item. */
    @SuppressWarnings("try")
    private synchronized void saveIfStale() {
        Jenkins jenkins = Jenkins.getInstanceOrNull();
        if (stale.getAndSet(false) && jenkins != null && !jenkins.isTerminating()) {
            try (ACLContext system = ACL.as2(ACL.SYSTEM2)) {
                jenkins.getQueue().save();
            }
        }
    }
}
