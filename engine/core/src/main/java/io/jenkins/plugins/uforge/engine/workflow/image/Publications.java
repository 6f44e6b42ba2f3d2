package io.jenkins.plugins.uforge.engine.workflow.image;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Fiql;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Activity.Kind;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.operation.JobStatus;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.Images;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.PublicationNote;
import io.jenkins.plugins.uforge.engine.resources.StoredImage;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads publications, and tells whether another image has overwritten them. It is used for one tick. */
final class Publications {
    /** With fewer notes than this, a template's publications are simply listed. */
    private static final int MANY = 4;

    private static final int MOST_NOTES = 200;
    private static final int MOST_IDS_IN_A_QUERY = 50;
    private static final Pattern PATH = Pattern.compile("/pimages/(\\d+)");

    private final Session session;
    private final Templates templates;
    private final Map<String, Element> accountsById = new HashMap<>();

    /** The IDs of a template's publications, of all its images; null unless they have been read. */
    @CheckForNull
    private List<String> ids;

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
            List<Element> wanted = newestFirst(templates.publications(templateId)).stream()
                    .filter(listed -> imageIds.contains(Images.idOf(listed)))
                    .toList();
            readAccountsOf(wanted);
            for (Element listed : wanted) {
                found.add(read(templateId, listed));
            }
        }
        return found;
    }

    /**
     * The IDs of a template's publications, if it has many. They come from the statuses, which are a tenth of the size.
     * The vendor's client does not use that list, so it counts only if it has all that we have noted.
     */
    Optional<List<String>> idsIfMany(StoredTemplate template) throws IOException, InterruptedException {
        List<PublicationNote> notes = PublicationNote.of(template);
        if (ids == null && notes.size() >= MANY) {
            Resource statuses = templates.resource(template.id()).slash("pimages", "statuses");
            ids =
                    Fiql.ifUnderstood(() -> session.client().get(statuses).all("statuses/status"))
                            .orElse(List.of())
                            .stream()
                            .map(status -> PATH.matcher(status.text("parentUri") + " " + status.uri()))
                            .map(path -> path.find() ? path.group(1) : "")
                            .toList();
        }
        return Optional.ofNullable(ids)
                .filter(all -> !all.contains("")
                        && notes.stream().map(PublicationNote::id).allMatch(all::contains));
    }

    /** Adds a note to the marker of a template of ours. The caller has the template's lock. */
    void note(String templateId, PublicationNote note) throws IOException, InterruptedException {
        StoredTemplate template = templates.get(templateId);
        Marker marker = template.marker();
        List<PublicationNote> notes = new ArrayList<>(marker.get(Marker.PUBLISHED));
        if (!marker.isPresent() || notes.contains(note)) {
            return;
        }
        // Listing the publications is costly, and a note for a new target makes no other needless.
        if (notes.size() >= MOST_NOTES || notes.stream().anyMatch(note::follows)) {
            List<String> existing =
                    templates.publications(templateId).stream().map(Element::id).toList();
            // The note of a deleted publication is kept, since it shows that an earlier one was overwritten.
            notes.removeIf(it -> !existing.contains(it.id()) && note.places().containsAll(it.places()));
        }
        notes.add(0, note);
        templates.mark(
                template,
                marker.with(Marker.PUBLISHED, notes.stream().limit(MOST_NOTES).toList()));
    }

    /** All the user's as they are listed, newest first. */
    List<Element> listed() throws IOException, InterruptedException {
        UForgeClient client = session.client();
        return newestFirst(client.get(client.user("pimages")).all("publishImages/publishImage"));
    }

    /** The same for some templates. */
    List<Element> listed(Collection<String> templateIds) throws IOException, InterruptedException {
        List<Element> all = new ArrayList<>();
        for (String id : templateIds) {
            all.addAll(templates.publications(id));
        }
        readAccountsOf(all);
        return newestFirst(all);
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
        StoredTemplate template = image.template();
        accountsById.put(target.account().id(), target.account());
        List<StoredPublication> same = perhapsTo(target, image).stream()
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

    /** The image's publications, less any that the notes make it needless to read. */
    private List<StoredPublication> perhapsTo(PublishTarget target, StoredImage image)
            throws IOException, InterruptedException {
        String templateId = image.template().id();
        List<PublicationNote> notes = PublicationNote.of(image.template());
        Optional<PublicationNote> equal = notes.stream()
                .filter(note -> note.digest().equals(target.digest()))
                .findFirst();
        if (equal.isEmpty()) {
            List<String> noted = notes.stream().map(PublicationNote::id).toList();
            if (idsIfMany(image.template()).filter(noted::containsAll).isPresent()) {
                return List.of();
            }
        } else if (notes.size() >= MANY) {
            Optional<Element> found = session.client()
                    .find(new Images(session)
                            .resource(templateId, image.id())
                            .slash("pimages", equal.get().id()))
                    .filter(it -> Images.idOf(it).equals(image.id()));
            StoredPublication newest = found.isPresent() ? read(templateId, found.get()) : null;
            if (newest != null && newest.state() == State.SUCCEEDED) {
                return List.of(newest);
            }
        }
        return of(List.of(image));
    }

    /** As far as our note or the server's echo tells where the publication went. */
    Overwritten overwritten(StoredTemplate template, StoredPublication publication)
            throws IOException, InterruptedException {
        return overwritten(
                template,
                publication,
                placesOf(PublicationNote.of(template), publication).orElse(List.of()));
    }

    private Overwritten overwritten(StoredTemplate template, StoredPublication publication, List<String> places)
            throws IOException, InterruptedException {
        if (places.isEmpty()) {
            return Overwritten.NO;
        }
        List<PublicationNote> notes = templates.versionsOf(template.name()).stream()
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
    private String digestOf(StoredTemplate template, StoredPublication publication) {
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

    /** Saves reading every account. */
    private void readAccountsOf(List<Element> publications) throws IOException, InterruptedException {
        List<String> missing = publications.stream()
                .map(it -> it.child("credAccount").id())
                .filter(id -> !accountsById.containsKey(id))
                .distinct()
                .toList();
        if (accounts != null || missing.isEmpty() || missing.contains("") || missing.size() > MOST_IDS_IN_A_QUERY) {
            return;
        }
        try {
            new Catalogue(session.client()).accountsWithIds(missing).forEach(it -> accountsById.put(it.id(), it));
        } catch (ApiException e) {
            doWithoutAccounts(e);
        }
    }

    private Element accountOf(Element publication) throws IOException, InterruptedException {
        Element named = publication.child("credAccount");
        if (!named.id().isEmpty() && accountsById.containsKey(named.id())) {
            return accountsById.get(named.id());
        }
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
                return doWithoutAccounts(e);
            }
        }
        return accounts;
    }

    /** A user who only looks images up need not have the right to accounts. */
    private List<Element> doWithoutAccounts(ApiException refusal) throws ApiException {
        if (refusal.status() != 403) {
            throw refusal;
        }
        accounts = List.of();
        return accounts;
    }

    private static List<Element> newestFirst(List<Element> publications) {
        return publications.stream().sorted(Images.NEWEST_FIRST).toList();
    }
}
