package io.jenkins.plugins.uforge.engine.workflow.image;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.operation.Activity.Kind;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.PublicationNote;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.cloud.Publications;
import io.jenkins.plugins.uforge.engine.resources.cloud.StoredPublication;
import io.jenkins.plugins.uforge.engine.resources.image.StoredImage;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Tells whether a publication has been made before, and whether another image has overwritten it since. It goes by the
 * notes that it keeps in the markers of templates, and by what the server shows. It is used for one tick.
 */
final class PublicationHistory {
    /** With fewer notes than this, a template's publications are simply listed. */
    private static final int MANY = 4;

    private static final int MOST_NOTES = 200;

    private final Session session;
    private final Publications publications;
    private final PublicationReader reader;
    /** The template whose images are asked about. */
    private final StoredTemplate template;

    private final List<PublicationNote> notes;

    /** The IDs of the template's publications; null unless they have been read. */
    @CheckForNull
    private List<String> ids;

    /** The IDs of the publications of the image that was last asked about; null if none was. */
    @CheckForNull
    private List<String> listedIds;

    /** Whether a publication of another image has since gone to the same tag, blob or name. */
    enum Overwritten {
        NO,
        PERHAPS,
        YES
    }

    PublicationHistory(Session session, StoredTemplate template) {
        this.session = session;
        this.template = template;
        publications = new Publications(session);
        reader = new PublicationReader(session);
        notes = template.marker().get(Marker.PUBLISHED);
    }

    /** In any state, newest first. */
    List<Publication> of(StoredImage image) throws IOException, InterruptedException {
        List<Publication> listed = reader.of(List.of(image));
        listedIds = listed.stream().map(Publication::id).toList();
        return listed;
    }

    /** IDs that cover all the image's publications, if they can be had without listing those again. */
    Optional<List<String>> idsAtHand() throws IOException, InterruptedException {
        return listedIds == null ? idsIfMany() : Optional.of(listedIds);
    }

    /**
     * The IDs of the template's publications from the server's short list, if there are many. The vendor's client does
     * not use that list, so it is trusted only if it has every publication that we have noted.
     */
    private Optional<List<String>> idsIfMany() throws IOException, InterruptedException {
        if (ids == null && notes.size() >= MANY) {
            ids = publications.idsOf(template.id());
        }
        return Optional.ofNullable(ids).filter(all -> !all.contains("") && all.containsAll(notedIds()));
    }

    /** Adds a note to the template's marker, if it has one. The caller has the template's lock. */
    void note(PublicationNote note) throws IOException, InterruptedException {
        if (!template.isMarked() || notes.contains(note)) {
            return;
        }
        List<PublicationNote> kept = new ArrayList<>(notes);
        // Listing the publications is costly, and a note for a new target makes no other needless.
        if (kept.size() >= MOST_NOTES || kept.stream().anyMatch(note::follows)) {
            List<String> existing = publications.of(template.id()).stream()
                    .map(StoredPublication::id)
                    .toList();
            // The note of a deleted publication is kept, since it shows that an earlier one was overwritten.
            kept.removeIf(it -> !existing.contains(it.id()) && note.places().containsAll(it.places()));
        }
        kept.add(0, note);
        new Templates(session)
                .mark(
                        template,
                        template.marker()
                                .with(
                                        Marker.PUBLISHED,
                                        kept.stream().limit(MOST_NOTES).toList()));
    }

    /** The publication that makes another to that target needless: a successful one, else a running one. */
    Optional<Publication> reusable(StoredImage image, PublishTarget target) throws IOException, InterruptedException {
        reader.remember(target.account());
        List<Publication> same = perhapsTo(target, image).stream()
                .filter(it -> digestOf(it).equals(target.digest()))
                .toList();
        for (State state : List.of(State.SUCCEEDED, State.RUNNING)) {
            // If the newest was overwritten, so were the older ones.
            Optional<Publication> newest =
                    same.stream().filter(it -> it.state() == state).findFirst();
            if (newest.isPresent()) {
                Overwritten overwritten = overwritten(newest.get(), target.overwritableNames());
                if (overwritten == Overwritten.NO) {
                    return newest;
                }
                session.reporter()
                        .log("Publication " + newest.get().id()
                                + " is not reused, since a publication of another image "
                                + (overwritten == Overwritten.YES ? "went" : "may have gone") + " to the same place");
            }
        }
        return Optional.empty();
    }

    /** As far as our note or the server tells where the publication went. */
    Overwritten overwritten(Publication publication) throws IOException, InterruptedException {
        return overwritten(publication, namesOf(notes, publication).orElse(List.of()));
    }

    /** The image's publications, less any that the notes show to have gone elsewhere. */
    private List<Publication> perhapsTo(PublishTarget target, StoredImage image)
            throws IOException, InterruptedException {
        Optional<PublicationNote> equal = notes.stream()
                .filter(note -> note.digest().equals(target.digest()))
                .findFirst();
        if (equal.isEmpty() && idsIfMany().filter(notedIds()::containsAll).isPresent()) {
            return List.of();
        }
        if (equal.isPresent() && notes.size() >= MANY) {
            Optional<StoredPublication> found = publications
                    .find(template.id(), image.id(), equal.get().id())
                    .filter(it -> it.imageId().equals(image.id()));
            Publication newest = found.isPresent() ? reader.read(found.get()) : null;
            if (newest != null && newest.state() == State.SUCCEEDED) {
                return List.of(newest);
            }
        }
        return of(image);
    }

    /** @param names see {@link PublishTarget#overwritableNames} */
    private Overwritten overwritten(Publication publication, List<String> names)
            throws IOException, InterruptedException {
        if (names.isEmpty()) {
            return Overwritten.NO;
        }
        List<PublicationNote> ofEveryVersion = new Templates(session)
                .versionsOf(template.name()).stream()
                        .flatMap(relative -> relative.marker().get(Marker.PUBLISHED).stream())
                        .toList();
        List<StoredPublication> all;
        try {
            all = publications.all();
        } catch (ApiException e) {
            return Overwritten.PERHAPS;
        }
        Set<String> existing = all.stream().map(StoredPublication::id).collect(Collectors.toSet());
        if (ofEveryVersion.stream()
                .anyMatch(note -> !existing.contains(note.id())
                        && new BigInteger(note.id()).compareTo(new BigInteger(publication.id())) > 0
                        && note.places().stream().anyMatch(names::contains))) {
            return Overwritten.PERHAPS;
        }
        Overwritten verdict = Overwritten.NO;
        for (StoredPublication other : all) {
            boolean mayEndLater =
                    StoredPublication.NEWEST_FIRST.compare(other, publication.stored()) < 0 || other.isShownAsRunning();
            if (mayEndLater && !other.imageId().equals(publication.imageId())) {
                Overwritten by = overwrittenBy(reader.read(other), publication, ofEveryVersion, names);
                verdict = by.compareTo(verdict) > 0 ? by : verdict;
            }
        }
        return verdict;
    }

    private static Overwritten overwrittenBy(
            Publication other, Publication publication, List<PublicationNote> notes, List<String> names) {
        Optional<List<String>> taken = namesOf(notes, other);
        if (taken.isEmpty()) {
            boolean elsewhere = other.cloud().isPresent()
                    && publication.cloud().isPresent()
                    && !other.cloud().equals(publication.cloud());
            return elsewhere ? Overwritten.NO : Overwritten.PERHAPS;
        }
        if (taken.get().stream().noneMatch(names::contains)) {
            return Overwritten.NO;
        }
        // A publication that failed may still have overwritten the copy.
        return other.state() == State.SUCCEEDED ? Overwritten.YES : Overwritten.PERHAPS;
    }

    private static Optional<List<String>> namesOf(List<PublicationNote> notes, Publication publication) {
        return noteOf(notes, publication)
                .map(PublicationNote::places)
                .or(() -> publication.target().map(PublishTarget::overwritableNames));
    }

    /** The digest of a publication's target, by our own records or else by the server's. Empty if neither tells. */
    private String digestOf(Publication publication) {
        return noteOf(notes, publication)
                .map(PublicationNote::digest)
                .or(() -> session.recall(Kind.PUBLICATION, publication.id())
                        .map(seen -> seen.details().get(PublishImage.TARGET_DIGEST)))
                .or(() -> publication.target().map(PublishTarget::digest))
                .orElse("");
    }

    private List<String> notedIds() {
        return notes.stream().map(PublicationNote::id).toList();
    }

    private static Optional<PublicationNote> noteOf(List<PublicationNote> notes, Publication publication) {
        return notes.stream().filter(note -> note.id().equals(publication.id())).findFirst();
    }
}
