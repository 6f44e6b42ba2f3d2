package io.jenkins.plugins.uforge.record;

import com.google.common.util.concurrent.Striped;
import hudson.Extension;
import hudson.model.InvisibleAction;
import hudson.model.Item;
import hudson.model.Job;
import hudson.model.Run;
import hudson.model.listeners.RunListener;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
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
    /** Bounds how far back a page looks. */
    public static final int BUILDS_SEARCHED = 20;

    private static final Logger LOGGER = Logger.getLogger(LatestImages.class.getName());
    private static final Striped<Lock> UPDATES = Striped.lock(64);

    private final Job<?, ?> job;

    private LatestImages(Job<?, ?> job) {
        this.job = job;
    }

    /** The newest image of each template and format, among the recent builds. */
    public List<ImagePage> getImages() throws IOException {
        return newest(indexed(job));
    }

    /** @param builds the numbers of those that may have one of the job's newest images */
    public static void index(Job<?, ?> job, List<Integer> builds) throws IOException {
        Lines.write(fileOf(job), builds.stream().map(String::valueOf).toList());
    }

    static void noteImageOf(Run<?, ?> run) {
        update(run.getParent(), known -> Stream.concat(Stream.of(run), known.stream()));
    }

    /** A page that is out of date is no reason to fail a build. */
    private static void update(Job<?, ?> job, Function<List<Run<?, ?>>, Stream<Run<?, ?>>> candidates) {
        Lock lock = UPDATES.get(job);
        lock.lock();
        try {
            List<Run<?, ?>> known = indexed(job);
            List<Run<?, ?>> shown = newest(candidates.apply(known).toList()).stream()
                    .<Run<?, ?>>map(ImagePage::getRun)
                    .distinct()
                    .toList();
            if (!shown.equals(known)) {
                index(job, shown.stream().map(Run::getNumber).toList());
            }
        } catch (IOException e) {
            LOGGER.log(Level.WARNING, e, () -> "Cannot update " + fileOf(job));
        } finally {
            lock.unlock();
        }
    }

    private static List<ImagePage> newest(List<Run<?, ?>> builds) {
        List<ImagePage> images = builds.stream()
                .sorted(Comparator.comparing(build -> -build.getNumber()))
                .flatMap(build -> BuildRecord.peek(build).images().stream()
                        .sorted(Comparator.comparing(image -> image.getItem().getName())))
                .toList();
        Set<List<String>> seen = new HashSet<>();
        return images.stream()
                .filter(image ->
                        images.get(0).getRun().getNumber() - image.getRun().getNumber() < BUILDS_SEARCHED)
                .filter(image -> seen.add(
                        List.of(image.getTemplateName(), image.getItem().getName())))
                .toList();
    }

    private static List<Run<?, ?>> indexed(Job<?, ?> job) throws IOException {
        return Lines.read(fileOf(job)).stream()
                .filter(line -> line.matches("\\d{1,9}"))
                .<Run<?, ?>>map(line -> job.getBuildByNumber(Integer.parseInt(line)))
                .filter(Objects::nonNull)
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
            return item instanceof Job<?, ?> job && fileOf(job).toFile().exists()
                    ? List.of(new LatestImages(job))
                    : List.of();
        }
    }

    /** Brings back the images that a deleted build's had replaced. */
    @Extension
    public static final class Deletions extends RunListener<Run<?, ?>> {
        @Override
        public void onDeleted(Run<?, ?> run) {
            if (!BuildRecord.peek(run).images().isEmpty()) {
                update(
                        run.getParent(),
                        known -> known.contains(run)
                                ? Stream.concat(known.stream(), ImagePage.builds(run.getPreviousBuild()))
                                        .filter(other -> other != run)
                                : known.stream());
            }
        }
    }
}
