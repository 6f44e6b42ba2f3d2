package io.jenkins.plugins.uforge.legacy;

import hudson.XmlFile;
import hudson.init.InitMilestone;
import hudson.init.Initializer;
import hudson.model.Job;
import hudson.util.XStream2;
import io.jenkins.plugins.uforge.execution.ControllerLocks;
import io.jenkins.plugins.uforge.execution.Owners;
import io.jenkins.plugins.uforge.record.LatestImages;
import io.jenkins.plugins.uforge.record.RecordedBuilds;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import jenkins.model.Jenkins;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** Takes over the files that releases 1.0 and 1.1 kept in Jenkins's home. They kept nothing with a job. */
@Restricted(NoExternalUse.class)
public final class Upgrade {
    private static final Logger LOGGER = Logger.getLogger(Upgrade.class.getName());

    private Upgrade() {}

    /** Comes before any build is loaded, since a resumed step relies on its locks and its job's owners. */
    @Initializer(after = InitMilestone.EXTENSIONS_AUGMENTED, before = InitMilestone.SYSTEM_CONFIG_LOADED)
    public static void readFiles() {
        locksFiles().stream().findFirst().ifPresent(ControllerLocks.get()::load);
        XmlFile moves = file("Owners");
        try {
            if (moves.exists() && moves.read() instanceof Map<?, ?> stored) {
                stored.forEach((owner, job) -> Owners.get().reserve((String) owner, (String) job));
            }
        } catch (IOException e) {
            LOGGER.log(Level.WARNING, e, () -> "Cannot read " + moves);
        }
    }

    /**
     * Finds the jobs that used those releases, so that they show their images and can be renamed before their next
     * build. A file of locks is the sign that this has yet to be done.
     */
    @Initializer(after = InitMilestone.JOB_CONFIG_ADAPTED, before = InitMilestone.COMPLETED)
    public static void findJobs() {
        List<XmlFile> signs = locksFiles();
        if (signs.isEmpty()) {
            return;
        }
        try {
            List<Job<?, ?>> users = new ArrayList<>();
            for (Job<?, ?> job : Jenkins.get().allItems(Job.class)) {
                List<Integer> builds =
                        RecordedBuilds.since(job.getNextBuildNumber() - LatestImages.BUILDS_SEARCHED, job);
                if (!builds.isEmpty()) {
                    users.add(job);
                    LatestImages.index(job, builds);
                }
            }
            Owners.get().settle(users);
            ControllerLocks.get().storeAll();
            for (XmlFile sign : signs) {
                sign.delete();
            }
        } catch (IOException | UncheckedIOException e) {
            LOGGER.log(Level.WARNING, "Cannot take over what an older release stored. The next start tries again.", e);
        }
    }

    /** The files in which they kept all locks, as far as they exist. The newest is first. */
    private static List<XmlFile> locksFiles() {
        return Stream.of(file("ControllerLocks"), file("ControllerTurns"))
                .filter(XmlFile::exists)
                .toList();
    }

    private static XmlFile file(String name) {
        String execution = OlderNames.PLUGIN + "execution.";
        XStream2 xstream = new XStream2();
        xstream.addCompatibilityAlias(execution + "ControllerTurns$Turn", ControllerLocks.Lock.class);
        xstream.addCompatibilityAlias(execution + "ControllerTurns$Turn-array", ControllerLocks.Lock[].class);
        return new XmlFile(xstream, new File(Jenkins.get().getRootDir(), execution + name + ".xml"));
    }
}
