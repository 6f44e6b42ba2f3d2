package io.jenkins.plugins.uforge.record;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** All that the builds which the current user may read have done with one image, oldest first. */
@Restricted(NoExternalUse.class)
public record ImageTrace(String serverUrl, String imageId, List<BuildRow> rows) {
    private static final Comparator<BuildRow> OLDEST_FIRST =
            Comparator.comparingLong(row -> row.run().getStartTimeInMillis());

    public ImageTrace {
        rows = List.copyOf(rows);
    }

    /** An ID can mean several images: one on each server, or each that has had a tag. The one that has it now is first. */
    static List<ImageTrace> of(String id) {
        Set<List<String>> seen = new HashSet<>();
        return TraceIndex.rowsWith(id)
                .sorted(Comparator.comparing((BuildRow row) -> row.item().isOverwritten())
                        .thenComparing(OLDEST_FIRST.reversed()))
                .map(BuildRow::item)
                .filter(item -> seen.add(List.of(item.endpoint().serverKey(), item.imageId())))
                .map(ImageTrace::ofImageIn)
                .toList();
    }

    private static ImageTrace ofImageIn(RecordItem item) {
        return new ImageTrace(
                item.getServerUrl(),
                item.imageId(),
                TraceIndex.rowsWith(item.imageId())
                        .filter(row -> row.item().isOnServerOf(item)
                                && row.item().imageId().equals(item.imageId()))
                        .sorted(OLDEST_FIRST)
                        .toList());
    }

    /** Null if the builds have only published the image or tested it, by its ID. */
    @CheckForNull
    public ImagePage page() {
        return rows.stream()
                .filter(row -> row.item().isImage())
                .map(row -> new ImagePage(BuildRecord.peek(row.run()), row.item()))
                .findFirst()
                .orElse(null);
    }

    /** The publication that a row is about, or that its machine was started from. Null if none is known. */
    @CheckForNull
    public RecordItem publicationOf(BuildRow row) {
        if (row.item().getKind() != Activity.Kind.MACHINE) {
            return row.item().isPublication() ? row.item() : null;
        }
        return rows.stream()
                .map(BuildRow::item)
                .filter(it -> it.isPublication() && it.getId().equals(row.item().detail("publishId")))
                .findFirst()
                .orElse(null);
    }
}
