package io.jenkins.plugins.uforge.engine.workflow.image;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Activity.Kind;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.operation.JobStatus;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.Images;
import io.jenkins.plugins.uforge.engine.resources.StoredImage;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads publications, and tells whether another image has overwritten them. It is used for one tick. */
final class Publications {
    private final Session session;
    private final Templates templates;

    @CheckForNull
    private List<Element> accounts;

    /** Whether a publication of another image has since gone to the same tag, blob or name. */
    enum Overwritten {
        NO,
        PERHAPS,
        YES
    }

    Publications(Session session) {
        this.session = session;
        templates = new Templates(session);
    }

    /** Those of some images in any state, newest first for each template. */
    List<StoredPublication> of(List<StoredImage> images) throws IOException, InterruptedException {
        Set<String> imageIds = images.stream().map(StoredImage::id).collect(Collectors.toSet());
        List<StoredPublication> found = new ArrayList<>();
        for (String templateId :
                images.stream().map(image -> image.template().id()).distinct().toList()) {
            for (Element listed : newestFirst(templates.publications(templateId))) {
                if (imageIds.contains(Images.idOf(listed))) {
                    found.add(read(templateId, listed));
                }
            }
        }
        return found;
    }

    /** All the user's as they are listed, newest first. */
    List<Element> listed() throws IOException, InterruptedException {
        UForgeClient client = session.client();
        return newestFirst(client.get(client.user("pimages")).all("publishImages/publishImage"));
    }

    /** A listed publication, with whatever the list left out. */
    StoredPublication read(String templateId, Element listed) throws IOException, InterruptedException {
        StoredPublication brief =
                new StoredPublication(listed, accountOf(listed), templates.publicationState(templateId, listed));
        if (brief.target().isPresent()
                && (brief.state() != State.SUCCEEDED || !brief.cloudId().isEmpty())) {
            return brief;
        }
        Element whole = session.client()
                .find(new Images(session).resource(templateId, brief.imageId()).slash("pimages", brief.id()))
                .orElse(listed);
        return new StoredPublication(whole, accountOf(whole), brief.state());
    }

    /** The publication that makes another to that target needless: a successful one, else a running one. */
    Optional<StoredPublication> reusable(StoredImage image, PublishTarget target)
            throws IOException, InterruptedException {
        Element template = image.template();
        List<StoredPublication> same = of(List.of(image)).stream()
                .filter(it -> it.state() == State.SUCCEEDED || it.state() == State.RUNNING)
                .filter(it -> digestOf(template, it).equals(target.digest()))
                .sorted(Comparator.comparing(it -> it.state() == State.RUNNING))
                .toList();
        // Only the newest of each state is checked: if it was overwritten, so were the older ones.
        Map<State, StoredPublication> newest = new LinkedHashMap<>();
        same.forEach(publication -> newest.putIfAbsent(publication.state(), publication));
        for (StoredPublication publication : newest.values()) {
            Overwritten overwritten = overwritten(template, publication, target.places());
            if (overwritten == Overwritten.NO) {
                return Optional.of(publication);
            }
            session.reporter()
                    .log("Publication " + publication.id() + " is not reused, since a publication of another image "
                            + (overwritten == Overwritten.YES ? "went" : "may have gone") + " to the same place");
        }
        return Optional.empty();
    }

    /** As far as our note or the server's echo tells where the publication went. */
    Overwritten overwritten(Element template, StoredPublication publication) throws IOException, InterruptedException {
        return overwritten(
                template,
                publication,
                placesOf(PublicationNote.of(template), publication).orElse(List.of()));
    }

    private Overwritten overwritten(Element template, StoredPublication publication, List<String> places)
            throws IOException, InterruptedException {
        if (places.isEmpty()) {
            return Overwritten.NO;
        }
        List<PublicationNote> notes = templates.versionsOf(Templates.nameOf(template)).stream()
                .flatMap(relative -> PublicationNote.of(relative).stream())
                .toList();
        List<Element> all;
        try {
            all = listed();
        } catch (ApiException e) {
            // The list needs an entitlement that publishing does not.
            return Overwritten.PERHAPS;
        }
        Set<String> existing = all.stream().map(Element::id).collect(Collectors.toSet());
        if (notes.stream()
                .anyMatch(note -> !existing.contains(note.id())
                        && new BigInteger(note.id()).compareTo(new BigInteger(publication.id())) > 0
                        && note.places().stream().anyMatch(places::contains))) {
            return Overwritten.PERHAPS;
        }
        Overwritten verdict = Overwritten.NO;
        for (Element other : all) {
            if (!Images.idOf(other).equals(publication.imageId()) && mayEndLater(other, publication)) {
                Overwritten by = overwrittenBy(read(Images.templateIdOf(other), other), publication, notes, places);
                verdict = by.compareTo(verdict) > 0 ? by : verdict;
            }
        }
        return verdict;
    }

    private boolean mayEndLater(Element other, StoredPublication publication) {
        return Images.NEWEST_FIRST.compare(other, publication.element()) < 0
                || other.has("status")
                        && JobStatus.of(other.child("status"), session.client()).state() == State.RUNNING;
    }

    private static Overwritten overwrittenBy(
            StoredPublication other, StoredPublication publication, List<PublicationNote> notes, List<String> places) {
        Optional<List<String>> taken = placesOf(notes, other);
        if (taken.isEmpty()) {
            boolean elsewhere = other.cloud().isPresent()
                    && publication.cloud().isPresent()
                    && !other.cloud().equals(publication.cloud());
            return elsewhere ? Overwritten.NO : Overwritten.PERHAPS;
        }
        if (taken.get().stream().noneMatch(places::contains)) {
            return Overwritten.NO;
        }
        // A publication that failed may still have overwritten the copy.
        return other.state() == State.SUCCEEDED ? Overwritten.YES : Overwritten.PERHAPS;
    }

    private static Optional<List<String>> placesOf(List<PublicationNote> notes, StoredPublication publication) {
        return noteOf(notes, publication)
                .map(PublicationNote::places)
                .or(() -> publication.target().map(PublishTarget::places));
    }

    /** Where a publication went, by our own records or else by the server's. Empty if neither tells. */
    private String digestOf(Element template, StoredPublication publication) {
        return noteOf(PublicationNote.of(template), publication)
                .map(PublicationNote::digest)
                .or(() -> session.recall(Kind.PUBLICATION, publication.id())
                        .map(seen -> seen.details().get(PublishImage.TARGET_DIGEST)))
                .or(() -> publication.target().map(PublishTarget::digest))
                .orElse("");
    }

    private static Optional<PublicationNote> noteOf(List<PublicationNote> notes, StoredPublication publication) {
        return notes.stream().filter(note -> note.id().equals(publication.id())).findFirst();
    }

    private Element accountOf(Element publication) throws IOException, InterruptedException {
        Element named = publication.child("credAccount");
        List<Element> saved = named.id().isEmpty()
                ? Names.matching(named.name(), accounts(), Element::name)
                : accounts().stream().filter(it -> it.id().equals(named.id())).toList();
        return saved.size() == 1 ? saved.get(0) : named;
    }

    private List<Element> accounts() throws IOException, InterruptedException {
        if (accounts == null) {
            try {
                accounts = new Catalogue(session.client()).accounts();
            } catch (ApiException e) {
                if (e.status() != 403) {
                    throw e;
                }
                // A user who only looks images up need not have the right to accounts.
                accounts = List.of();
            }
        }
        return accounts;
    }

    private static List<Element> newestFirst(List<Element> publications) {
        return publications.stream().sorted(Images.NEWEST_FIRST).toList();
    }
}
