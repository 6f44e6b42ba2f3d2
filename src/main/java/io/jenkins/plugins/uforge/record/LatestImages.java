package io.jenkins.plugins.uforge.record;

import com.google.common.util.concurrent.Striped;
import hudson.Extension;
import hudson.model.InvisibleAction;
import hudson.model.Item;
import hudson.model.Job;
import hudson.model.Result;
import hudson.model.Run;
import hudson.model.TaskListener;
import hudson.model.listeners.RunListener;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import jenkins.model.TransientActionFactory;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** Shows a job's newest images on its page. A file in the job's directory names their builds, so no other is loaded. */
@Restricted(NoExternalUse.class)
public final class LatestImages extends InvisibleAction {
    /** Bounds how many builds a page loads. */
    public static final int BUILDS_SEARCHED = 20;

    private static final Logger LOGGER = Logger.getLogger(LatestImages.class.getName());
    private static final Comparator<Run<?, ?>> NEWEST_FIRST = Comparator.comparing(build -> -build.getNumber());
    private static final Striped<Lock> UPDATES = Striped.lock(64);

    private final Job<?, ?> job;

    private LatestImages(Job<?, ?> job) {
        this.job = job;
    }

    /** For each name, version and format, the image that {@code uforgeFindImage} returns for the last good build with one. */
    public List<ImagePage> getImages() throws IOException {
        return newest(indexed(job));
    }

    /** Those of any of the job's builds, since one that reuses an image need not publish it again. */
    public List<RecordItem> publicationsOf(ImagePage image) throws IOException {
        return List.copyOf(publications(image, indexed(job)).keySet());
    }

    static boolean existsFor(Job<?, ?> job) {
        return fileOf(job).toFile().exists();
    }

    /** @param builds the numbers of those that may have one of the job's newest images */
    public static void index(Job<?, ?> job, List<Integer> builds) throws IOException {
        Lines.write(fileOf(job), builds.stream().map(String::valueOf).toList());
    }

    /** A page that is out of date is no reason to fail a build. */
    private static void update(Job<?, ?> job, Function<List<Run<?, ?>>, Stream<Run<?, ?>>> candidates) {
        Lock lock = UPDATES.get(job);
        lock.lock();
        try {
            List<Run<?, ?>> known = indexed(job);
            List<Run<?, ?>> shown = needed(
                    candidates.apply(known).distinct().sorted(NEWEST_FIRST).toList());
            if (!shown.equals(known)) {
                index(job, shown.stream().map(Run::getNumber).toList());
            }
        } catch (IOException e) {
            LOGGER.log(Level.WARNING, e, () -> "Cannot update " + fileOf(job));
        } finally {
            lock.unlock();
        }
    }

    /** A build that has failed since the last good one may have published an image that the next one reuses. */
    private static List<Run<?, ?>> needed(List<Run<?, ?>> builds) {
        Set<Run<?, ?>> needed = new LinkedHashSet<>();
        List<ImagePage> images = newest(builds);
        images.forEach(image -> needed.add(image.getRun()));
        images.forEach(image -> needed.addAll(publications(image, builds).values()));
        builds.stream().takeWhile(build -> !isGood(build)).forEach(needed::add);
        return needed.stream().limit(BUILDS_SEARCHED).sorted(NEWEST_FIRST).toList();
    }

    /** A deleted image is listed only for the newest build, for which a search would now fail. */
    private static List<ImagePage> newest(List<Run<?, ?>> builds) {
        Map<List<String>, ImagePage> byLineage = new LinkedHashMap<>();
        builds.stream()
                .filter(LatestImages::isGood)
                .flatMap(build -> BuildRecord.peek(build).images().stream())
                .forEach(image -> byLineage.merge(
                        image.lineage(), image, (known, next) -> known.getRun() == next.getRun() ? next : known));
        List<ImagePage> images = List.copyOf(byLineage.values());
        return images.stream()
                .filter(image -> image.getRun() == images.get(0).getRun()
                        || !image.getItem().isDeleted())
                .sorted(Comparator.comparing(ImagePage::getRun, NEWEST_FIRST)
                        .thenComparing(image -> image.lineage().toString()))
                .toList();
    }

    /** Each place has the publications of one build: the image's own, or else the newest that published there. */
    private static Map<RecordItem, Run<?, ?>> publications(ImagePage image, List<Run<?, ?>> builds) {
        Map<RecordItem, Run<?, ?>> found = new LinkedHashMap<>();
        Map<List<String>, Run<?, ?>> publishers = new HashMap<>();
        Set<String> seen = new HashSet<>();
        for (Run<?, ?> build :
                Stream.concat(Stream.of(image.getRun()), builds.stream()).toList()) {
            for (RecordItem item : BuildRecord.peek(build).getItems()) {
                List<String> place = List.of(item.getName(), item.detail("location"), item.detail(Activity.PLACES));
                if (item.isPublicationOf(image.getItem())
                        && seen.add(item.getId())
                        && publishers.computeIfAbsent(place, first -> build) == build) {
                    found.put(item, build);
                }
            }
        }
        return found;
    }

    /** As for the permalink "last successful build". */
    private static boolean isGood(Run<?, ?> build) {
        Result result = build.getResult();
        return result != null && result.isBetterOrEqualTo(Result.UNSTABLE);
    }

    private static boolean hasSomethingToShow(Run<?, ?> build) {
        return BuildRecord.peek(build).getItems().stream()
                .anyMatch(item -> item.isPublication() || item.isImage() && isGood(build));
    }

    private static List<Run<?, ?>> indexed(Job<?, ?> job) throws IOException {
        return Lines.read(fileOf(job)).stream()
                .filter(line -> line.matches("\\d{1,9}"))
                .<Run<?, ?>>map(line -> job.getBuildByNumber(Integer.parseInt(line)))
                .filter(Objects::nonNull)
                .sorted(NEWEST_FIRST)
                .toList();
    }

    private static Path fileOf(Job<?, ?> job) {
        return job.getRootDir().toPath().resolve("uforge-latest-images.txt");
    }

    @Extension
    public static final class Factory extends TransientActionFactory<Item> {
        @Override
        public Class<Item> type() {
            return Item.class;
        }

        @Override
        public Class<LatestImages> actionType() {
            return LatestImages.class;
        }

        @Override
        public Collection<LatestImages> createFor(Item item) {
            return item instanceof Job<?, ?> job && existsFor(job) ? List.of(new LatestImages(job)) : List.of();
        }
    }

    /** Adds a build once its result is known, and brings back the images that a deleted build's had replaced. */
    @Extension
    public static final class Updates extends RunListener<Run<?, ?>> {
        @Override
        public void onCompleted(Run<?, ?> run, TaskListener listener) {
            if (hasSomethingToShow(run)) {
                update(run.getParent(), known -> Stream.concat(Stream.of(run), known.stream()));
            }
        }

        @Override
        public void onDeleted(Run<?, ?> run) {
            if (hasSomethingToShow(run)) {
                update(
                        run.getParent(),
                        known -> known.contains(run)
                                ? Stream.concat(known.stream(), ImagePage.builds(run.getPreviousBuild()))
                                        .filter(other ->
                                                other != run && !other.isBuilding() && hasSomethingToShow(other))
                                : known.stream());
            }
        }
    }
}
