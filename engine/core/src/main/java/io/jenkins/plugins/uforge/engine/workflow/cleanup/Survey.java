package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.HandOut;
import io.jenkins.plugins.uforge.engine.resources.Images;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Slot;
import io.jenkins.plugins.uforge.engine.resources.StoredImage;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.Cleanup.Version;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;

/** Goes through a template's versions from the newest, one a tick, and sorts what stays from what is to go. */
final class Survey implements Serializable {
    private static final long serialVersionUID = 1L;

    private final String name;
    /** The run that handed out an image last. */
    private final String latestRun;

    /** The versions that are still to be looked at, as jobs ask for them. */
    private final ArrayDeque<String> pending = new ArrayDeque<>();

    private final HashSet<String> softwareNames = new HashSet<>();
    private int seen;
    private int seenWithImages;

    /**
     * What becomes of one version.
     *
     * @param candidates templates that go unless a look under their locks says otherwise; one that has a reason stays for
     *     that reason while it has images
     */
    record Verdict(List<Version> kept, List<Version> candidates, List<SurplusImage> images) {}

    Survey(String name, List<Element> templates) {
        this.name = name;
        latestRun = HandOut.latest(templates).run();
        Map<String, Element> firstSiblings = new HashMap<>();
        // A sibling that an overlapping build adds later does not make its version any newer.
        Comparator<Element> firstSlotThenOldest =
                Comparator.comparing((Element it) -> Slot.of(it).number() == 1).thenComparing(Images.NEWEST_FIRST);
        templates.stream()
                .filter(Survey::isOurs)
                .forEach(it ->
                        firstSiblings.merge(Slot.of(it).version(), it, BinaryOperator.maxBy(firstSlotThenOldest)));
        firstSiblings.values().stream()
                .sorted(Images.NEWEST_FIRST)
                .forEach(it -> pending.add(Slot.of(it).version()));
    }

    static boolean isOurs(Element template) {
        return Marker.of(template).isPresent() || Slot.of(template).isStaged();
    }

    boolean isDone() {
        return pending.isEmpty();
    }

    /** It moves on only once every request has been answered, so that it can be called again. */
    Verdict next(Session session, Retention retention) throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        List<Element> siblings = templates.siblings(name, pending.element()).stream()
                .filter(Survey::isOurs)
                .toList();
        for (Element sibling : siblings) {
            templates.software(sibling.id()).forEach(software -> softwareNames.add(software.name()));
        }
        List<StoredImage> images = new Images(session).of(siblings);
        boolean good = images.stream().anyMatch(StoredImage::isGood);
        Protection protection = new Protection(session, retention);
        Optional<String> reason = seen < retention.keep() || good && seenWithImages < retention.keep()
                ? Optional.of(Version.RECENT)
                : reasonToStay(siblings, images, retention, protection);
        Verdict verdict = reason.isPresent()
                ? stay(siblings, images, reason.get(), retention, protection)
                : new Verdict(List.of(), siblings.stream().map(Version::of).toList(), List.of());
        pending.remove();
        seen++;
        seenWithImages += good ? 1 : 0;
        return verdict;
    }

    /** The software that we uploaded for this template and would not use again once it is displaced. */
    List<DisplacedSoftware> software(Session session, Retention retention) throws IOException, InterruptedException {
        Components components = new Components(session.client());
        Protection protection = new Protection(session, retention);
        List<Element> attached = softwareNames.stream()
                .map(software -> Element.create().with("name", software))
                .toList();
        List<DisplacedSoftware> displaced = new ArrayList<>();
        for (Element software : components.automaticFor(name, new Templates(session).versionsOf(name), attached)) {
            boolean sealed = Marker.of(software).filter(Marker::isReady).isPresent();
            if (sealed || !protection.mayBeInTheMaking(software)) {
                displaced.add(new DisplacedSoftware(
                        software.id(),
                        software.name(),
                        software.text("version"),
                        components.uploadLockName(software),
                        components.size(software)));
            }
        }
        return displaced;
    }

    /**
     * Siblings stay together, so that it does not matter which of them a build was given. Only {@code keep: 0} takes a
     * free sibling while another is in use.
     */
    private Optional<String> reasonToStay(
            List<Element> siblings, List<StoredImage> images, Retention retention, Protection protection)
            throws IOException, InterruptedException {
        for (Element sibling : siblings) {
            Optional<String> reason = protection
                    .ofTemplate(sibling.id(), images)
                    .filter(why ->
                            !retention.keepsNothing() || siblings.size() == 1 || why.equals(Protection.PUBLISHED));
            if (reason.isPresent()) {
                return reason;
            }
        }
        HandOut own = HandOut.latest(siblings);
        boolean handedOut = own.run().equals(latestRun) && images.stream().anyMatch(image -> own.has(image.id()));
        return handedOut && !retention.keepsNothing() ? Optional.of(Protection.HANDED_OUT) : Optional.empty();
    }

    private static Verdict stay(
            List<Element> siblings, List<StoredImage> images, String reason, Retention retention, Protection protection)
            throws IOException, InterruptedException {
        Verdict verdict = new Verdict(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (StoredImage image : retention.surplus(images, HandOut.latest(siblings))) {
            Optional<String> spared = protection.ofImage(image);
            verdict.images().add(SurplusImage.of(image, spared.orElse("")));
        }
        // Until it has a successor, a retired template may yet be put back.
        boolean succeeded = siblings.stream().anyMatch(it -> Slot.of(it).isActive());
        for (Element sibling : siblings) {
            Slot slot = Slot.of(sibling);
            if (slot.isStaged() && !protection.mayBeInTheMaking(sibling)) {
                verdict.candidates().add(Version.of(sibling));
            } else if (slot.isRetired() && succeeded) {
                verdict.candidates().add(Version.of(sibling).because(reason));
            } else {
                verdict.kept().add(Version.of(sibling).because(reason));
            }
        }
        return verdict;
    }
}
