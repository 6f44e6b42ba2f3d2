package io.jenkins.plugins.uforge.execution;

import hudson.Extension;
import hudson.ExtensionList;
import hudson.XmlFile;
import hudson.model.Item;
import hudson.model.Job;
import hudson.model.listeners.ItemListener;
import java.io.File;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import jenkins.model.Jenkins;
import jenkins.scm.api.SCMHead;
import jenkins.scm.api.SCMSourceOwner;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/**
 * Which job a marker on the server means. A marker names the job as it was called then, so this remembers where jobs
 * have been renamed or moved to. The branches of a multibranch project go by the project's name.
 */
@Extension
@Restricted(NoExternalUse.class)
public final class Owners extends ItemListener {
    private static final Logger LOGGER = Logger.getLogger(Owners.class.getName());
    private static final String PREFIX = "job ";

    private final XmlFile file = new XmlFile(new File(Jenkins.get().getRootDir(), Owners.class.getName() + ".xml"));

    /** From a name in markers to the full name that its job has now. */
    private final HashMap<String, String> moved = new HashMap<>();

    public Owners() {
        try {
            if (file.exists() && file.read() instanceof Map<?, ?> stored) {
                stored.forEach((marked, job) -> moved.put((String) marked, (String) job));
            }
        } catch (IOException e) {
            LOGGER.log(Level.WARNING, e, () -> "Cannot read " + file);
        }
    }

    static Owners get() {
        return ExtensionList.lookupSingleton(Owners.class);
    }

    /** Empty unless the job is a branch, tag or pull request. */
    static String branchOf(Item job) {
        SCMHead head = SCMHead.HeadByItem.findHead(job);
        return head == null ? "" : head.getName();
    }

    String nameOf(Item job) {
        return markedName(projectOf(job));
    }

    /** Release 1.0 named the branch, which may be gone by now, instead of its project. */
    boolean owns(Item job, String marked) {
        String project = projectOf(job);
        return marked.startsWith(PREFIX)
                && (jobOf(marked).equals(project)
                        || !branchOf(job).isEmpty()
                                && jobOf(marked.replaceFirst("/[^/]*$", "")).equals(project));
    }

    @Override
    public void onLocationChanged(Item item, String oldFullName, String newFullName) {
        if (item instanceof SCMSourceOwner
                || item instanceof Job && branchOf(item).isEmpty()) {
            move(oldFullName, newFullName);
        }
    }

    @Override
    public synchronized void onDeleted(Item item) {
        String name = item.getFullName();
        if (moved.values().removeIf(job -> job.equals(name) || job.startsWith(name + "/"))) {
            save();
        }
    }

    private synchronized void move(String from, String to) {
        moved.put(markedName(from), from);
        moved.replaceAll((marked, job) -> job.equals(from) ? to : job);
        save();
    }

    /** A job that has taken over a moved job's name gets a number, in brackets since no job's name can hold those. */
    private synchronized String markedName(String fullName) {
        String marked = PREFIX + fullName;
        for (int number = 2; !moved.getOrDefault(marked, fullName).equals(fullName); number++) {
            marked = PREFIX + fullName + " [" + number + "]";
        }
        return marked;
    }

    private synchronized String jobOf(String marked) {
        return moved.getOrDefault(marked, marked.substring(PREFIX.length()).replaceFirst(" \\[\\d+]$", ""));
    }

    private static String projectOf(Item job) {
        return branchOf(job).isEmpty() ? job.getFullName() : job.getParent().getFullName();
    }

    private void save() {
        try {
            file.write(moved);
        } catch (IOException e) {
            LOGGER.log(Level.WARNING, e, () -> "Cannot write " + file);
        }
    }
}
