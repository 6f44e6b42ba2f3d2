package io.jenkins.plugins.uforge.record;

import hudson.Extension;
import hudson.model.InvisibleAction;
import hudson.model.Item;
import hudson.model.Job;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import jenkins.model.TransientActionFactory;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** Shows a job's newest images on its page. */
@Restricted(NoExternalUse.class)
public final class LatestImages extends InvisibleAction {
    private final Job<?, ?> job;

    private LatestImages(Job<?, ?> job) {
        this.job = job;
    }

    /** The newest image of each template and format, among the recent builds. */
    public List<ImagePage> getImages() {
        Set<List<String>> seen = new HashSet<>();
        return ImagePage.builds(job.getLastBuild())
                .flatMap(build -> BuildRecord.peek(build).images().stream()
                        .sorted(Comparator.comparing(image -> image.getItem().getName())))
                .filter(image -> seen.add(
                        List.of(image.getTemplateName(), image.getItem().getName())))
                .toList();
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
            return item instanceof Job<?, ?> job ? List.of(new LatestImages(job)) : List.of();
        }
    }
}
