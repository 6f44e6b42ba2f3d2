package io.jenkins.plugins.uforge.execution;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import hudson.XmlFile;
import hudson.init.InitMilestone;
import hudson.init.Initializer;
import hudson.model.Job;
import io.jenkins.plugins.uforge.record.BuildRecord;
import io.jenkins.plugins.uforge.record.LatestImages;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import jenkins.model.Jenkins;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/**
 * Older releases kept nothing with a job. This finds the jobs that used them, so that those show their images and can
 * be renamed before their next build. The older file of locks is the sign that it has yet to be done.
 */
@Restricted(NoExternalUse.class)
public final class Upgrade {
    private static final Logger LOGGER = Logger.getLogger(Upgrade.class.getName());

    private Upgrade() {}

    @Initializer(after = InitMilestone.JOB_CONFIG_ADAPTED, before = InitMilestone.COMPLETED)
    public static void takeOver() {
        List<XmlFile> signs = LegacyNames.locksFiles();
        if (signs.isEmpty()) {
            return;
        }
        try {
            List<Job<?, ?>> users = new ArrayList<>();
            for (Job<?, ?> job : Jenkins.get().allItems(Job.class)) {
                List<Integer> builds = recentBuildsWithRecord(job);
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

    /** Searches the files as text, since most jobs have nothing to do with us and their builds must not be loaded. */
    private static List<Integer> recentBuildsWithRecord(Job<?, ?> job) throws IOException {
        List<Integer> numbers = new ArrayList<>();
        int next = job.getNextBuildNumber();
        for (int number = next - 1; number > 0 && number >= next - LatestImages.BUILDS_SEARCHED; number--) {
            Path file = job.getBuildDir().toPath().resolve(number + "/build.xml");
            if (Files.isReadable(file) && Files.readString(file, ISO_8859_1).contains(BuildRecord.class.getName())) {
                numbers.add(number);
            }
        }
        return numbers;
    }
}
