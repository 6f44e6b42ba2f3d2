package io.jenkins.plugins.uforge.record;

import hudson.Extension;
import hudson.ExtensionList;
import hudson.XmlFile;
import hudson.model.Item;
import hudson.model.Job;
import hudson.model.Run;
import hudson.model.Saveable;
import hudson.model.listeners.ItemListener;
import hudson.model.listeners.RunListener;
import hudson.model.listeners.SaveableListener;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.config.UForgeConfiguration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import jenkins.model.Jenkins;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/**
 * The builds that are marked "Keep this build forever" and have used our steps. Jenkins tells of that mark only by
 * saving the build, so every save is looked at, in memory.
 */
@Extension
@Restricted(NoExternalUse.class)
public final class KeptBuilds extends SaveableListener {
    private final KeptIndex index = new KeptIndex(Jenkins.get().getRootDir());
    private final Object searching = new Object();

    static KeptBuilds get() {
        return ExtensionList.lookupSingleton(KeptBuilds.class);
    }

    /** The builds, as the asking one's log may name them. It loads only those that the index has for this key, to see that they are kept. */
    List<String> holding(String key, Run<?, ?> asking) {
        return AsSystem.ask(() -> {
            completeIndex();
            List<String> kept = new ArrayList<>();
            for (KeptIndex.Build build : index.holding(key)) {
                Job<?, ?> job = Jenkins.get().getItemByFullName(build.job(), Job.class);
                Run<?, ?> run = job == null ? null : job.getBuildByNumber(build.number());
                if (job == null) {
                    // We would have heard of its deletion, so it may only have failed to load.
                    kept.add(Messages.Mentions_hidden());
                } else if (run != null && run.isKeepLog()) {
                    kept.add(Mentions.of(run, asking));
                }
            }
            return kept;
        });
    }

    @Override
    public void onChange(Saveable saved, XmlFile file) {
        if (saved instanceof Run<?, ?> run) {
            note(run);
        } else if (saved instanceof UForgeConfiguration) {
            index.ensureStored();
        }
    }

    private void note(Run<?, ?> run) {
        List<RecordItem> items = BuildRecord.peek(run).getItems();
        if (!items.isEmpty()) {
            index.put(
                    run.getParent().getFullName(),
                    run.getNumber(),
                    run.isKeepLog()
                            ? items.stream().flatMap(BuildHolds::keptBy).collect(Collectors.toSet())
                            : Set.of());
        }
    }

    /** If the index was missing, each {@code build.xml} is read once, as text. */
    private void completeIndex() {
        synchronized (searching) {
            if (index.isComplete()) {
                return;
            }
            for (Job<?, ?> job : Jenkins.get().allItems(Job.class)) {
                for (int number : RecordedBuilds.since(1, job, "<keepLog>true</keepLog>")) {
                    Optional.ofNullable(job.getBuildByNumber(number)).ifPresent(this::note);
                }
            }
            index.complete();
        }
    }

    /** Forgets a build that is deleted. */
    @Extension
    public static final class Builds extends RunListener<Run<?, ?>> {
        @Override
        public void onDeleted(Run<?, ?> run) {
            if (!BuildRecord.peek(run).getItems().isEmpty()) {
                get().index.put(run.getParent().getFullName(), run.getNumber(), Set.of());
            }
        }
    }

    /** Follows jobs. Jenkins reports each job of a folder that moves. */
    @Extension
    public static final class Jobs extends ItemListener {
        @Override
        public void onLocationChanged(Item item, String oldFullName, String newFullName) {
            get().index.move(oldFullName, newFullName);
        }

        @Override
        public void onDeleted(Item item) {
            get().index.removeAllIn(item.getFullName());
        }
    }
}
