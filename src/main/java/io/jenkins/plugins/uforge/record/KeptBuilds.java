package io.jenkins.plugins.uforge.record;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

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
import hudson.security.ACL;
import hudson.security.ACLContext;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.config.UForgeConfiguration;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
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
    @SuppressWarnings("try")
    List<String> holding(String key, Run<?, ?> asking) {
        // A build must spare the things of jobs that it may not see.
        try (ACLContext system = ACL.as2(ACL.SYSTEM2)) {
            findThoseOfEarlierReleases();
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
        }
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

    /** Those releases left no list of the jobs that use us, so each {@code build.xml} is read once, as text. */
    private void findThoseOfEarlierReleases() {
        synchronized (searching) {
            if (index.isComplete()) {
                return;
            }
            for (Job<?, ?> job : Jenkins.get().allItems(Job.class)) {
                String[] numbers = job.getBuildDir().list((directory, name) -> name.matches("\\d{1,9}"));
                for (String number : Objects.requireNonNullElse(numbers, new String[0])) {
                    Run<?, ?> run = mayBeKeptAndOurs(new File(job.getBuildDir(), number + "/build.xml"))
                            ? job.getBuildByNumber(Integer.parseInt(number))
                            : null;
                    if (run != null) {
                        note(run);
                    }
                }
            }
            index.complete();
        }
    }

    private static boolean mayBeKeptAndOurs(File buildXml) {
        try (Stream<String> lines = Files.lines(buildXml.toPath(), ISO_8859_1)) {
            return lines.map(String::strip)
                            .filter(line -> line.equals("<keepLog>true</keepLog>")
                                    || line.startsWith("</" + BuildRecord.class.getName()))
                            .distinct()
                            .count()
                    == 2;
        } catch (IOException | UncheckedIOException e) {
            // Jenkins may still be able to tell.
            return true;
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
