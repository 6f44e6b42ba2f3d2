package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Activity.Kind;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Reporter;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.Cleanup.Version;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The images and the software that go without a template, one a tick. What is gone already counts as deleted. */
final class Leftovers implements Serializable {
    private static final long serialVersionUID = 1L;

    private final ArrayDeque<SurplusImage> images = new ArrayDeque<>();
    private final ArrayDeque<DisplacedSoftware> software = new ArrayDeque<>();
    private final ArrayList<SurplusImage> deletedImages = new ArrayList<>();
    private final ArrayList<DisplacedSoftware> deletedSoftware = new ArrayList<>();

    /** Takes a lock for the clean-up, which releases all of them at the start of its next tick. */
    interface Locker {
        boolean tryLock(String name) throws IOException;
    }

    void addImages(List<SurplusImage> surplus, String name, Reporter reporter) {
        Map<String, List<String>> spared = new LinkedHashMap<>();
        for (SurplusImage image : surplus) {
            if (image.spared().isEmpty()) {
                images.add(image);
            } else {
                spared.computeIfAbsent(image.spared(), reason -> new ArrayList<>())
                        .add(image.id());
            }
        }
        spared.forEach((reason, ids) ->
                reporter.log("Keeping " + (ids.size() == 1 ? "image " : "images ") + String.join(", ", ids) + " of '"
                        + name + "' " + surplus.get(0).version() + ": " + reason));
    }

    void addSoftware(List<DisplacedSoftware> displaced) {
        software.addAll(displaced);
    }

    boolean hasImages() {
        return !images.isEmpty();
    }

    boolean hasSoftware() {
        return !software.isEmpty();
    }

    /** Whether the image has been deleted, or in a dry run would have been. */
    boolean took(String imageId) {
        return deletedImages.stream().anyMatch(image -> image.id().equals(imageId));
    }

    Next nextImage(Deleter deleter, Locker locker, String name, Retention retention)
            throws IOException, InterruptedException {
        SurplusImage image = images.element();
        if (!locker.tryLock(Templates.lockName(image.templateId()))) {
            return Next.AWAIT_LOCK;
        }
        Optional<String> reason = image.protection(deleter.session(), name, retention);
        if (reason.isPresent()) {
            deleter.session().reporter().log("Keeping " + image.label(name) + ": " + reason.get());
        } else {
            deleter.image(name, image);
            deletedImages.add(image);
        }
        images.remove();
        return Next.SAVE;
    }

    /** @param gone the templates that have been deleted, or in a dry run would have been */
    Next nextSoftware(Deleter deleter, Locker locker, Retention retention, List<Version> gone)
            throws IOException, InterruptedException {
        UForgeClient client = deleter.session().client();
        Components components = new Components(client);
        DisplacedSoftware next = software.element();
        if (gone.stream().anyMatch(version -> version.softwareIds().contains(next.id()))
                || new Protection(deleter.session(), retention)
                        .hold(Kind.SOFTWARE, next.id())
                        .isPresent()
                || !locker.tryLock(next.uploadLock())) {
            return skipSoftware();
        }
        if (!locker.tryLock(components.lockName(next.name()))) {
            return Next.AWAIT_LOCK;
        }
        // Deleting software detaches it from every template.
        if (client.find(components.resource(next.id())).isPresent()
                && !gone.stream().map(Version::id).toList().containsAll(components.users(next.id()))) {
            return skipSoftware();
        }
        deleter.software(next);
        deletedSoftware.add(software.remove());
        return Next.SAVE;
    }

    long bytes() {
        return deletedImages.stream().mapToLong(SurplusImage::bytes).sum()
                + deletedSoftware.stream().mapToLong(DisplacedSoftware::bytes).sum();
    }

    Map<String, Serializable> result() {
        Map<String, Serializable> result = new LinkedHashMap<>();
        result.put(
                "deletedImages",
                new ArrayList<>(
                        deletedImages.stream().map(SurplusImage::describe).toList()));
        result.put(
                "deletedSoftware",
                new ArrayList<>(deletedSoftware.stream()
                        .map(DisplacedSoftware::describe)
                        .toList()));
        return result;
    }

    /** To follow the count of versions; empty if nothing else went. */
    String summary() {
        return deletedImages.isEmpty() && deletedSoftware.isEmpty()
                ? ""
                : "; also " + Text.count(deletedImages.size(), "surplus image") + " and "
                        + Text.count(deletedSoftware.size(), "unused software component");
    }

    private Next skipSoftware() {
        software.remove();
        return Next.NOW;
    }
}
