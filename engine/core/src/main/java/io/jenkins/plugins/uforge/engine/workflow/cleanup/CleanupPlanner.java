package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import io.jenkins.plugins.uforge.engine.Names;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Imports;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.StoredComponent;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.TemplateHistory;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.image.Images;
import io.jenkins.plugins.uforge.engine.resources.image.StoredImage;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the templates of a name with their images, and proposes what a {@link Retention} has no room for. */
final class CleanupPlanner {
    static final String OTHER_OWNER = "belongs to another owner";
    private static final String RECENT = "recent";

    private final Session session;
    private final Retention retention;
    private final Deleter.Mandate mandate;
    private final AgeLimit age;
    private final List<TemplateHistory> versions;
    private final Predicate<StoredTemplate> isCovered;
    private final List<StoredTemplate> covered;

    /** By the ID of their template, newest first. */
    private final Map<String, List<StoredImage>> images = new HashMap<>();

    private final Map<String, StoredImage> imagesById = new HashMap<>();
    private final Deque<StoredTemplate> unread = new ArrayDeque<>();

    CleanupPlanner(Session session, Retention retention, Deleter.Mandate mandate)
            throws IOException, InterruptedException {
        this.session = session;
        this.retention = retention;
        this.mandate = mandate;
        age = new AgeLimit(retention.keepDays(), session.time().instant());
        versions = TemplateHistory.ofEachVersion(session, retention.name());
        isCovered = it -> retention.allOwners() ? it.isOurs() : it.isOwnedBy(session);
        covered = all().filter(isCovered).sorted(StoredTemplate.NEWEST_FIRST).toList();
        Set<String> returned =
                covered.stream().flatMap(it -> it.returned().stream()).collect(Collectors.toSet());
        all().filter(it -> isCovered.test(it)
                        || !Collections.disjoint(returned, it.fingerprints().keySet()))
                .forEach(unread::add);
    }

    /** Reads one template's images, and tells whether there was one left. */
    boolean readNext() throws IOException, InterruptedException {
        StoredTemplate next = unread.peek();
        if (next != null) {
            images.put(next.id(), new Images(session).ofExisting(next.id()));
            images.get(next.id()).forEach(image -> imagesById.put(image.id(), image));
            unread.remove();
        }
        return next != null;
    }

    Deleter plan() throws IOException, InterruptedException {
        if (versions.isEmpty()) {
            warnOfTheName();
        }
        Deleter deleter = new Deleter(mandate);
        deleter.proposeUnused(session, softwareToOffer(), "");
        for (StoredTemplate template : all().filter(isCovered.negate()).toList()) {
            String reason = template.isOurs() ? OTHER_OWNER : "not made by this plugin";
            deleter.done().keep(template, reason);
            explain("the template " + template.label(), reason);
        }
        // A share is the templates that one line has of one version. Shares and their templates are newest first.
        Map<StoredTemplate.Line, Map<String, List<StoredTemplate>>> lines = covered.stream()
                .collect(Collectors.groupingBy(
                        it -> it.line(session),
                        LinkedHashMap::new,
                        Collectors.groupingBy(StoredTemplate::version, LinkedHashMap::new, Collectors.toList())));
        for (Map<String, List<StoredTemplate>> shares : lines.values()) {
            int seen = 0;
            int seenWithImages = 0;
            for (List<StoredTemplate> share : shares.values()) {
                boolean good = !counted(share).isEmpty();
                boolean lost = isOfALostBranch(share.get(0));
                Optional<String> young = age.sparing(share, imagesOf(share));
                if (!lost && (seen < retention.keep() || good && seenWithImages < retention.keep())) {
                    trim(deleter, share, RECENT, retention.whyAVersionStays());
                } else if (young.isPresent()) {
                    trim(deleter, share, RECENT, "its version stays, since " + young.get());
                } else if (lost) {
                    drop(deleter, share, true, "its branch is gone" + age.clause());
                } else {
                    dropUnlessInUse(deleter, share);
                }
                seen++;
                seenWithImages += good ? 1 : 0;
            }
        }
        return deleter;
    }

    /** A misspelt name would otherwise leave the job green while the quota fills up. */
    private void warnOfTheName() throws IOException, InterruptedException {
        List<String> near = Names.near(
                retention.name(),
                Templates.listed(session.client()).stream()
                        .map(StoredTemplate::name)
                        .toList());
        session.reporter()
                .warn("There is no template named '" + retention.name() + "'."
                        + (near.isEmpty() ? "" : " Nearest: " + Text.oneLine(Names.quoted(near)) + "."));
    }

    /** The deleter gives the reason for all that is proposed to it. A dry run gives it for the rest too. */
    private void explain(String thing, String reason) {
        if (mandate.dryRun()) {
            session.reporter().log("Would keep " + thing + ": " + reason);
        }
    }

    /** Something may look a component up by a version that the job gave, so that one goes only with a template. */
    private List<StoredComponent> softwareToOffer() throws IOException, InterruptedException {
        List<StoredComponent> offered = new ArrayList<>();
        for (StoredComponent component :
                new Components(session.client()).uploadedFor(new Templates(session), retention.name(), covered)) {
            Marker marker = component.marker();
            boolean owned =
                    retention.allOwners() || !marker.has(Marker.OWNER) || session.isOwner(marker.get(Marker.OWNER));
            boolean dispensable = marker.isReady()
                    ? component.hasAutomaticVersion() || marker.has(Marker.IMPORT)
                    : !Protection.isRecent(session, component);
            if (owned
                    && (mandate.everything() || dispensable)
                    && age.sparing(component).isEmpty()
                    && new Imports(session.client()).stateOf(marker) != State.RUNNING) {
                offered.add(component);
            }
        }
        return offered;
    }

    private Stream<StoredTemplate> all() {
        return versions.stream().flatMap(history -> history.templates().stream());
    }

    private TemplateHistory historyOf(StoredTemplate template) {
        String version = template.version();
        return versions.stream()
                .filter(it ->
                        it.version().equals(version) && it.withId(template.id()).isPresent())
                .findFirst()
                .orElseThrow();
    }

    /** Only this controller's project can say which branches it has. */
    private boolean isOfALostBranch(StoredTemplate template) {
        StoredTemplate.Line line = template.line(session);
        return line.owner().isEmpty()
                && !line.branch().isEmpty()
                && template.isOfThisController(session)
                && !session.builds().hasBranch(line.branch());
    }

    /** A version stays whole while any of it is published or in use. Only {@code keep: 0} takes what is free of it. */
    private void dropUnlessInUse(Deleter deleter, List<StoredTemplate> share) throws IOException, InterruptedException {
        Protection protection = new Protection(session, mandate);
        for (StoredTemplate template : share) {
            List<Optional<String>> reasons = new ArrayList<>(List.of(protection.ofTemplate(template)));
            for (StoredImage image : images.get(template.id())) {
                reasons.add(protection.ofImage(image));
            }
            Optional<String> reason = reasons.stream()
                    .flatMap(Optional::stream)
                    .filter(why -> !mandate.everything() || why.equals(Protection.PUBLISHED))
                    .findFirst();
            if (reason.isPresent()) {
                session.reporter().log("Keeping " + historyOf(template) + ": " + reason.get());
                trim(deleter, share, reason.get(), reason.get());
                return;
            }
        }
        drop(deleter, share, false, "its version is not among the " + retention.keep() + " to keep" + age.clause());
    }

    private void drop(Deleter deleter, List<StoredTemplate> share, boolean imageByImage, String reason) {
        // The current one comes last, since it has to stay if an earlier one does.
        List<StoredTemplate> oldestFirst = new ArrayList<>(share);
        Collections.reverse(oldestFirst);
        oldestFirst.sort(Comparator.comparing(StoredTemplate::contentStarted));
        for (StoredTemplate template : oldestFirst) {
            deleter.giveUpWithItsVersion(template.id());
            deleter.propose(
                    template, true, imageByImage ? idsOf(images.get(template.id()).stream()) : List.of(), reason);
        }
    }

    /**
     * Proposes what can go of a version that stays.
     *
     * @param reason why it stays, as the result says it
     * @param explanation the same for a dry run's log
     */
    private void trim(Deleter deleter, List<StoredTemplate> share, String reason, String explanation) {
        Map<String, String> staying = staying(share);
        String whySurplus =
                "is not among the " + retention.keepImages() + " latest good ones of its format" + age.clause();
        for (StoredTemplate template : share) {
            List<StoredImage> own = images.get(template.id());
            counted(template)
                    .filter(image -> !staying.containsKey(image.id()))
                    .forEach(image -> deleter.giveUp(template.id(), image.id()));
            List<String> surplus = idsOf(own.stream()
                    .filter(image -> retention.keepImages() != null && !staying.containsKey(image.id()))
                    .filter(image -> image.state() != State.RUNNING));
            List<String> needed = idsOf(counted(template).filter(image -> staying.containsKey(image.id())));
            boolean whole = own.stream().noneMatch(image -> staying.containsKey(image.id()))
                    && age.sparing(List.of(template), own).isEmpty()
                    && Proposals.isOutdated(session, template, historyOf(template), needed)
                    && (own.stream().anyMatch(StoredImage::isGood)
                            || !Protection.mayBeInUseElsewhere(session, template));
            if (whole) {
                String why = surplus.isEmpty() ? "it has no image that stays" : "each of its images " + whySurplus;
                deleter.propose(template, true, surplus, why, "it " + whySurplus);
                continue;
            }
            explain("the template " + template.label(), explanation);
            for (StoredImage image :
                    own.stream().filter(it -> !surplus.contains(it.id())).toList()) {
                explain(
                        "image " + image.id() + " (" + image.format() + ")",
                        staying.getOrDefault(
                                image.id(),
                                image.state() == State.RUNNING ? "it is being generated" : Retention.ALL_IMAGES_STAY));
            }
            if (surplus.isEmpty()) {
                deleter.done().keep(template, reason);
            } else {
                deleter.propose(template, false, surplus, reason, "it " + whySurplus);
            }
        }
    }

    /** Why each image of a share stays that does, by its ID. */
    private Map<String, String> staying(List<StoredTemplate> share) {
        List<String> latest = StoredTemplate.returnedByLatestBuild(
                share.stream().filter(it -> !it.returned().isEmpty()).toList());
        Map<String, String> staying = retention.staying(counted(share), latest);
        for (StoredImage image : imagesOf(share)) {
            age.sparing(image, share).ifPresent(young -> staying.putIfAbsent(image.id(), young));
        }
        return staying;
    }

    /** Those that it holds in any state, and those that its builds reused. */
    private List<StoredImage> imagesOf(List<StoredTemplate> share) {
        return share.stream()
                .flatMap(it -> Stream.concat(counted(it), images.get(it.id()).stream()))
                .distinct()
                .toList();
    }

    private List<StoredImage> counted(List<StoredTemplate> share) {
        return share.stream().flatMap(this::counted).distinct().toList();
    }

    /** The good images that its build returned, and then its other ones. */
    private Stream<StoredImage> counted(StoredTemplate template) {
        return Stream.concat(
                        template.returned().stream().map(imagesById::get).filter(Objects::nonNull),
                        images.get(template.id()).stream())
                .filter(StoredImage::isGood);
    }

    private static List<String> idsOf(Stream<StoredImage> images) {
        return images.map(StoredImage::id).toList();
    }
}
