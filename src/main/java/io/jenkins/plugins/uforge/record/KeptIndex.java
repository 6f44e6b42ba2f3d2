package io.jenkins.plugins.uforge.record;

import hudson.XmlFile;
import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.logging.Level;
import java.util.logging.Logger;

/** What each kept build holds, in one file. Builds call it while they are locked, so it never calls a build or a job. */
final class KeptIndex {
    private static final Logger LOGGER = Logger.getLogger(KeptIndex.class.getName());

    private final XmlFile file;
    private final Contents contents;
    private boolean stored;

    record Build(String job, int number) {}

    private static final class Contents {
        /** By a job's full name and a build's number, the keys of {@link BuildHolds}. */
        private final Map<String, Map<Integer, Set<String>>> jobs = new HashMap<>();

        /** False while builds may have been marked without our seeing it. */
        private boolean complete;
    }

    KeptIndex(File home) {
        file = new XmlFile(new File(home, KeptBuilds.class.getName() + ".xml"));
        contents = read(home);
    }

    synchronized List<Build> holding(String key) {
        List<Build> found = new ArrayList<>();
        contents.jobs.forEach((job, builds) -> builds.forEach((number, keys) -> {
            if (keys.contains(key)) {
                found.add(new Build(job, number));
            }
        }));
        return found;
    }

    /** @param keys empty if the build is not kept */
    synchronized void put(String job, int number, Set<String> keys) {
        if (!keys.equals(contents.jobs.getOrDefault(job, Map.of()).getOrDefault(number, Set.of()))) {
            Map<Integer, Set<String>> builds = contents.jobs.computeIfAbsent(job, none -> new HashMap<>());
            builds.compute(number, (same, before) -> keys.isEmpty() ? null : new HashSet<>(keys));
            if (builds.isEmpty()) {
                contents.jobs.remove(job);
            }
            stored = false;
        }
        ensureStored();
    }

    synchronized void move(String from, String to) {
        Map<Integer, Set<String>> builds = contents.jobs.remove(from);
        if (builds != null) {
            contents.jobs.put(to, builds);
            save();
        }
    }

    synchronized void removeAllIn(String item) {
        if (contents.jobs.keySet().removeIf(job -> job.equals(item) || job.startsWith(item + "/"))) {
            save();
        }
    }

    synchronized boolean isComplete() {
        return contents.complete;
    }

    synchronized void complete() {
        contents.complete = true;
        save();
    }

    /** Even an empty index is stored once we are in use, or the next start would search every build. */
    synchronized void ensureStored() {
        if (!stored) {
            save();
        }
    }

    private synchronized Contents read(File home) {
        try {
            if (file.exists() && file.read() instanceof Contents known) {
                stored = true;
                return known;
            }
        } catch (IOException e) {
            LOGGER.log(Level.WARNING, e, () -> "Cannot read " + file + ", so it is made anew");
        }
        String[] ours = home.list((directory, name) -> name.startsWith("io.jenkins.plugins.uforge."));
        Contents fresh = new Contents();
        fresh.complete = ours != null && ours.length == 0;
        return fresh;
    }

    private void save() {
        try {
            file.write(contents);
            stored = true;
        } catch (IOException e) {
            stored = false;
            // Without the file the next start looks at the builds again, where a stale one would be believed.
            boolean gone = file.getFile().delete() || !file.exists();
            LOGGER.log(Level.WARNING, e, () -> "Cannot write " + file + (gone ? "" : ". Delete it before a restart"));
        }
    }
}
