package io.jenkins.plugins.uforge.record;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import hudson.Extension;
import hudson.ExtensionList;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.Stream;
import jenkins.model.Jenkins;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/**
 * What later builds have done to the things in earlier records: deleted them, or published another image in their place.
 * Any job may do that, so one file serves the controller. It keeps the latest news only, and no step relies on it.
 */
@Extension
@Restricted(NoExternalUse.class)
public final class Fates {
    private static final Logger LOGGER = Logger.getLogger(Fates.class.getName());
    private static final int MOST_KEPT = 10_000;
    private static final String DELETED = "deleted";

    /** Oldest first: a thing and {@link #DELETED}, or a place and the image that is there. Null until it is read. */
    @CheckForNull
    private Map<String, String> news;

    public static Fates get() {
        return ExtensionList.lookupSingleton(Fates.class);
    }

    public void noteDeleted(Endpoint endpoint, Activity.Kind kind, String id) {
        note(BuildHolds.key(endpoint, kind, id), DELETED);
    }

    /** Takes any row, and notes those of publications that stand. */
    public void notePublished(RecordItem item) {
        if (item.detail(Activity.OVERWRITTEN).matches("|false")) {
            places(item).forEach(place -> note(place, item.detail("imageId")));
        }
    }

    synchronized boolean isDeleted(RecordItem item) {
        return news().containsKey(BuildHolds.keyOf(item));
    }

    synchronized boolean isOverwritten(RecordItem item) {
        return places(item).map(news()::get).anyMatch(image -> image != null && !image.equals(item.detail("imageId")));
    }

    private static Stream<String> places(RecordItem item) {
        return Stream.of(item.detail(Activity.PLACES).split(" "))
                .filter(place -> item.isPublication() && !place.isEmpty())
                .map(place -> BuildHolds.key(item.endpoint(), item.getKind(), "at " + place));
    }

    private synchronized void note(String key, String value) {
        Map<String, String> known = news();
        known.remove(key);
        known.put(key, value);
        if (known.size() > MOST_KEPT) {
            known.remove(known.keySet().iterator().next());
        }
        try {
            Lines.write(
                    file(),
                    known.entrySet().stream()
                            .map(it -> it.getKey() + "\t" + it.getValue())
                            .toList());
        } catch (IOException e) {
            LOGGER.log(Level.WARNING, e, () -> "Cannot write " + file());
        }
    }

    private synchronized Map<String, String> news() {
        Map<String, String> known = news;
        if (known == null) {
            known = new LinkedHashMap<>();
            try {
                for (String line : Lines.read(file())) {
                    int tab = line.indexOf('\t');
                    known.put(line.substring(0, Math.max(0, tab)), line.substring(tab + 1));
                }
            } catch (IOException e) {
                LOGGER.log(Level.WARNING, e, () -> "Cannot read " + file());
            }
            news = known;
        }
        return known;
    }

    private static Path file() {
        return Jenkins.get().getRootDir().toPath().resolve(Fates.class.getName() + ".txt");
    }
}
