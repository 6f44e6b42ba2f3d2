package io.jenkins.plugins.uforge.execution;

import hudson.Extension;
import hudson.ExtensionList;
import hudson.model.Item;
import io.jenkins.plugins.uforge.record.AsSystem;
import io.jenkins.plugins.uforge.record.Lines;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import jenkins.model.Jenkins;
import jenkins.scm.api.SCMHead;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/**
 * Which job a marker on the server means. A job lists its owners in a file in its directory, which Jenkins moves with
 * it and does not copy. New markers name the first. The branches of a multibranch project use the project's.
 */
@Extension
@Restricted(NoExternalUse.class)
public final class Owners {

    private static final String PREFIX = "job ";

    /** From an owner to the full name of the job that is to have it, where that is not the name in the owner. */
    private final Map<String, String> moved = new ConcurrentSkipListMap<>();

    /** The file that listed each owner when last seen. */
    private final Map<String, Path> claimed = new HashMap<>();

    public static Owners get() {
        return ExtensionList.lookupSingleton(Owners.class);
    }

    /** Keeps an owner for the job of that full name, unless a job has it already. */
    public void reserve(String owner, String job) {
        moved.put(owner, job);
    }

    /** Empty unless the job is a branch, tag or pull request. */
    static String branchOf(Item job) {
        SCMHead head = SCMHead.HeadByItem.findHead(job);
        return head == null ? "" : head.getName();
    }

    /** The name that a marker's job had when it first used us; empty for the command line. */
    static Optional<String> jobNameIn(String owner) {
        return Optional.of(owner).filter(it -> it.startsWith(PREFIX)).map(it -> it.substring(PREFIX.length()));
    }

    String nameOf(Item job) {
        return ownersOf(projectOf(job)).get(0);
    }

    /** A marker may name a branch, even one that is gone by now, instead of its project. */
    boolean owns(Item job, String marked) {
        Item project = projectOf(job);
        return marked.startsWith(PREFIX)
                && (hasOrInherits(project, marked)
                        || project != job && hasOrInherits(project, marked.replaceFirst("/[^/]*$", "")));
    }

    /** Gives its owners to each of these jobs that has none yet. */
    public synchronized void settle(List<? extends Item> jobs) {
        survey();
        for (Item job : jobs) {
            Item project = projectOf(job);
            if (read(fileOf(project)).isEmpty()) {
                write(project, firstOwners(project.getFullName()));
            }
        }
    }

    private List<String> ownersOf(Item project) {
        List<String> owners = read(fileOf(project));
        if (owners.isEmpty()) {
            settle(List.of(project));
            owners = read(fileOf(project));
        }
        return owners;
    }

    private boolean hasOrInherits(Item project, String owner) {
        return ownersOf(project).contains(owner)
                || heirOf(owner).equals(project.getFullName()) && inherit(project, owner);
    }

    private synchronized boolean inherit(Item project, String owner) {
        if (!claimed.containsKey(owner) || !read(claimed.get(owner)).contains(owner)) {
            survey();
        }
        List<String> owners = new ArrayList<>(ownersOf(project));
        if (!claimed.containsKey(owner)) {
            owners.add(owner);
            write(project, owners);
        }
        return owners.contains(owner);
    }

    /** A job that has taken over a moved job's name gets a number, in brackets since no job's name can hold those. */
    private List<String> firstOwners(String fullName) {
        String first = PREFIX + fullName;
        for (int number = 2; !isFreeFor(fullName, first); number++) {
            first = PREFIX + fullName + " [" + number + "]";
        }
        List<String> owners = new ArrayList<>(List.of(first));
        moved.forEach((owner, job) -> {
            if (job.equals(fullName) && !owners.contains(owner) && isFreeFor(fullName, owner)) {
                owners.add(owner);
            }
        });
        return owners;
    }

    private boolean isFreeFor(String fullName, String owner) {
        return !claimed.containsKey(owner) && heirOf(owner).equals(fullName);
    }

    /** The full name of the job that gets an owner, unless another has claimed it. */
    private String heirOf(String owner) {
        String job = moved.get(owner);
        return job != null && AsSystem.ask(() -> Jenkins.get().getItemByFullName(job)) != null
                ? job
                : owner.substring(PREFIX.length()).replaceFirst(" \\[\\d+]$", "");
    }

    /** Looks into every job's directory. That is needed only to claim an owner, or to find one that has moved. */
    private void survey() {
        claimed.clear();
        for (Item item : AsSystem.ask(() -> Jenkins.get().getAllItems())) {
            Path file = fileOf(item);
            read(file).forEach(owner -> claimed.put(owner, file));
        }
    }

    private void write(Item project, List<String> owners) {
        Path file = fileOf(project);
        try {
            Lines.write(file, owners);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        owners.forEach(owner -> claimed.put(owner, file));
    }

    private static List<String> read(Path file) {
        try {
            return Lines.read(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Path fileOf(Item project) {
        return project.getRootDir().toPath().resolve("uforge-owners.txt");
    }

    private static Item projectOf(Item job) {
        return !branchOf(job).isEmpty() && job.getParent() instanceof Item project ? project : job;
    }
}
