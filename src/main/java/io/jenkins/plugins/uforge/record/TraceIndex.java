package io.jenkins.plugins.uforge.record;

import hudson.Extension;
import hudson.model.Fingerprint;
import hudson.model.Item;
import hudson.model.Job;
import hudson.model.Run;
import hudson.model.listeners.ItemListener;
import hudson.tasks.Fingerprinter.FingerprintAction;
import io.jenkins.plugins.uforge.Messages;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import jenkins.model.Jenkins;
import jenkins.security.HMACConfidentialKey;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;
import org.springframework.security.access.AccessDeniedException;

/**
 * Finds the builds that have an ID in their record, through Jenkins's fingerprints. A fingerprint only says where to
 * look, since the name of a deleted job can be given to another. The answer comes from the records that the current
 * user may read.
 * <p>An image and a publication also have a fingerprint each for Jenkins's own pages. Those for finding cannot serve
 * there, since one ID may mean several things.
 */
@Restricted(NoExternalUse.class)
public final class TraceIndex {
    private static final Logger LOGGER = Logger.getLogger(TraceIndex.class.getName());

    /** Jenkins shows a fingerprint to anyone who has its hash, so a user must not be able to compute that from an ID. */
    private static final HMACConfidentialKey HASHES = new HMACConfidentialKey(TraceIndex.class, "hashes");

    private TraceIndex() {}

    /** Takes any row. A missing link is no reason to fail a build. */
    static void add(Run<?, ?> run, RecordItem item) {
        try {
            for (String key : keysOf(item)) {
                if (!lists(run, key)) {
                    Files.write(flagOf(run.getParent()), List.of());
                    Jenkins.get()
                            .getFingerprintMap()
                            .getOrCreate((Run<?, ?>) null, "UForge Images", hash(key))
                            .addFor(run);
                }
            }
            if (item.isImage() || item.isPublication()) {
                show(run, item);
            }
        } catch (IOException e) {
            LOGGER.log(Level.WARNING, e, () -> "Cannot record a fingerprint for " + run);
        }
    }

    /** Lists a thing under "See Fingerprints". It has an origin only if its maker was the first to record it. */
    private static synchronized void show(Run<?, ?> run, RecordItem item) throws IOException {
        String name = item.isImage() ? Messages.Trace_fingerprint(item.getId()) : item.detail("cloudId");
        if (name.isBlank()) {
            return;
        }
        Fingerprint fingerprint = Jenkins.get()
                .getFingerprintMap()
                .getOrCreate(item.isMadeHere() ? run : null, name, hash("shown " + makerKey(item)));
        fingerprint.addFor(run);
        Map<String, String> listed = Map.of(name, fingerprint.getHashString());
        FingerprintAction action = run.getAction(FingerprintAction.class);
        if (action == null) {
            run.addAction(new FingerprintAction(run, listed));
        } else {
            action.add(listed);
        }
    }

    /** False for the builds of releases that recorded no fingerprints. */
    static boolean isListed(Run<?, ?> run, String id) {
        return lists(run, idKey(id));
    }

    /** The rows with that image ID or cloud ID, on any server. Builds are loaded as the stream is read. */
    static Stream<BuildRow> rowsWith(String id) {
        return rows(idKey(id));
    }

    static Optional<Run<?, ?>> makerOf(RecordItem item) {
        return maker(makerKey(item));
    }

    static Optional<Run<?, ?>> makerOfTemplate(Endpoint endpoint, String id) {
        return maker(makerKey(endpoint, Activity.Kind.TEMPLATE, id, ""));
    }

    private static Optional<Run<?, ?>> maker(String key) {
        List<Run<?, ?>> makers =
                rows(key).<Run<?, ?>>map(BuildRow::run).distinct().toList();
        return makers.size() == 1 ? Optional.of(makers.get(0)) : Optional.empty();
    }

    /** A maker has a fingerprint to itself, so that a link to it loads none of the builds that came after. */
    private static List<String> keysOf(RecordItem item) {
        if (!item.hasSucceeded()) {
            return List.of();
        }
        return Stream.concat(
                        Stream.of(item.imageId(), item.detail("cloudId"))
                                .filter(id -> !id.isBlank())
                                .map(TraceIndex::idKey),
                        item.isMadeHere() ? Stream.of(makerKey(item)) : Stream.empty())
                .toList();
    }

    private static String idKey(String id) {
        return "id " + id.strip();
    }

    /** A server that is restored from a backup gives its IDs again, but not with the same time or cloud ID. */
    private static String makerKey(RecordItem item) {
        return makerKey(item.endpoint(), item.getKind(), item.getId(), item.detail("created") + item.detail("cloudId"));
    }

    private static String makerKey(Endpoint endpoint, Activity.Kind kind, String id, String distinction) {
        return "maker " + BuildHolds.key(endpoint, kind, id) + " " + distinction;
    }

    private static Stream<BuildRow> rows(String key) {
        return fingerprint(key).stream()
                .flatMap(fingerprint -> fingerprint.getJobs().stream().flatMap(job -> builds(fingerprint, job)))
                .flatMap(run -> BuildRecord.peek(run).getItems().stream()
                        .filter(item -> keysOf(item).contains(key))
                        .map(item -> new BuildRow(run, item)));
    }

    private static Stream<Run<?, ?>> builds(Fingerprint fingerprint, String jobName) {
        Job<?, ?> job;
        try {
            job = Jenkins.get().getItemByFullName(jobName, Job.class);
        } catch (AccessDeniedException e) {
            // The user may discover the job, but not read it.
            return Stream.empty();
        }
        return job == null
                ? Stream.empty()
                : StreamSupport.stream(
                                fingerprint.getRangeSet(job).listNumbers().spliterator(), false)
                        .<Run<?, ?>>map(job::getBuildByNumber)
                        .filter(Objects::nonNull);
    }

    private static boolean lists(Run<?, ?> run, String key) {
        return fingerprint(key)
                .filter(it -> it.getRangeSet(run.getParent()).includes(run.getNumber()))
                .isPresent();
    }

    private static Optional<Fingerprint> fingerprint(String key) {
        try {
            return Optional.ofNullable(Jenkins.get().getFingerprintMap().get(hash(key)));
        } catch (IOException e) {
            LOGGER.log(Level.WARNING, "Cannot read a fingerprint", e);
            return Optional.empty();
        }
    }

    /** As long as an MD5 sum, which is all that Jenkins asks of it. */
    private static String hash(String key) {
        return HASHES.mac(key).substring(0, 32);
    }

    /** An empty file, which spares every other job a look at its builds. */
    private static Path flagOf(Job<?, ?> job) {
        return job.getRootDir().toPath().resolve("uforge-traced");
    }

    /** Follows jobs, as Jenkins does only for the fingerprints in a {@code FingerprintAction}. */
    @Extension
    public static final class Moves extends ItemListener {
        @Override
        public void onLocationChanged(Item item, String oldFullName, String newFullName) {
            if (item instanceof Job<?, ?> job && Files.exists(flagOf(job))) {
                job.getBuilds().stream()
                        .flatMap(run -> BuildRecord.peek(run).getItems().stream())
                        .flatMap(row -> keysOf(row).stream())
                        .distinct()
                        .flatMap(key -> fingerprint(key).stream())
                        .forEach(fingerprint -> rename(fingerprint, oldFullName, newFullName));
            }
        }

        private static void rename(Fingerprint fingerprint, String from, String to) {
            try {
                fingerprint.rename(from, to);
            } catch (IOException e) {
                LOGGER.log(Level.WARNING, e, () -> "Cannot save a fingerprint of " + to);
            }
        }
    }
}
