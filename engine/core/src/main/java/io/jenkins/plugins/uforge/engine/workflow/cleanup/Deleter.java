package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.operation.Activity.Kind;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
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
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Deletes templates, images and software. Others propose what should go. This looks at each thing again under its lock,
 * since builds go on meanwhile, and spares what is not ours or is still needed.
 *
 * <p>A template has a claim on each image that it holds or that its build returned. A good image goes only once all
 * claims on it have been given up.
 */
final class Deleter extends Operation {
    private static final long serialVersionUID = 1L;

    private final Mandate mandate;
    private final Deletions done = new Deletions();
    private final ArrayDeque<Proposal> proposals = new ArrayDeque<>();
    private final ArrayDeque<Unused> software = new ArrayDeque<>();

    /** What the first proposal has come to. It is saved before any of it goes, so that a restart still reports all. */
    private final ArrayDeque<Due> due = new ArrayDeque<>();

    /** A template's ID for all its claims, or that and an image's ID for one. */
    private final HashSet<List<String>> givenUp = new HashSet<>();

    /** The templates of versions that are to go, which may therefore be current ones. */
    private final HashSet<String> ofDroppedVersions = new HashSet<>();

    /**
     * @param asked whether a user asked for this. If not, only templates go, and one that stays is not worth a line
     * @param everything whether what this build holds and what may be in the making elsewhere go too
     */
    record Mandate(boolean asked, boolean everything, boolean includePublished, boolean dryRun)
            implements Serializable {
        static final Mandate SPARES = new Mandate(false, false, false, false);
        static final Mandate REPLACE = new Mandate(true, false, false, false);
    }

    /**
     * @param whole whether the template itself should go
     * @param imageIds the images that should go even if the template stays
     * @param reason why the template stays if it is not to go whole, and otherwise why it goes
     * @param imageReason why those images go
     */
    private record Proposal(
            String templateId,
            String name,
            String version,
            boolean whole,
            List<String> imageIds,
            String reason,
            String imageReason)
            implements Serializable {}

    /** @param row what the result is to say of it; null for the record of an import */
    private record Due(Resource resource, String label, @CheckForNull Serializable row) implements Serializable {}

    /**
     * @param templateId the template that it goes with; empty if none has it
     * @param uploadLock the lock that a build has while it fills this component
     */
    private record Unused(Deletions.Software row, String templateId, String uploadLock) implements Serializable {}

    Deleter(Mandate mandate) {
        this.mandate = mandate;
    }

    void propose(StoredTemplate template, boolean whole, List<String> imageIds, String reason) {
        propose(template, whole, imageIds, reason, reason);
    }

    void propose(StoredTemplate template, boolean whole, List<String> imageIds, String reason, String imageReason) {
        proposals.add(
                new Proposal(template.id(), template.name(), template.version(), whole, imageIds, reason, imageReason));
    }

    /** They come before those that were proposed earlier, so that a component is reported with its last template. */
    void proposeUnused(Session session, List<StoredComponent> unused, String templateId)
            throws IOException, InterruptedException {
        Components components = new Components(session.client());
        List<Unused> ours = new ArrayList<>();
        for (StoredComponent it : unused) {
            if (it.marker().isPresent()) {
                var row = new Deletions.Software(it.id(), it.name(), it.version(), components.size(it));
                ours.add(0, new Unused(row, templateId, components.uploadLockName(it.name(), it.content())));
            }
        }
        ours.forEach(software::addFirst);
    }

    /** @param ids a template's for all its claims, or that and an image's for one */
    void giveUp(String... ids) {
        givenUp.add(List.of(ids));
    }

    void giveUpWithItsVersion(String templateId) {
        giveUp(templateId);
        ofDroppedVersions.add(templateId);
    }

    Deletions done() {
        return done;
    }

    @Override
    public String status() {
        return "deleting what is no longer needed";
    }

    @Override
    protected void failAsPart(Session session, UForgeException failure) throws UForgeException {
        if (mandate.asked()) {
            throw failure;
        }
        session.reporter().warn("A spare template stays for now. " + failure.getMessage());
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        Proposal proposal = proposals.peek();
        if (due.isEmpty()) {
            // What the last tick locked is freed only now that its outcome has been saved.
            unlockAll(session);
        }
        if (proposal == null) {
            return software.isEmpty() ? Next.DONE : deleteSoftware(session, software.element());
        }
        if (!tryLock(session, Templates.lockName(proposal.templateId()))) {
            return Next.AWAIT_LOCK;
        }
        if (due.isEmpty()) {
            judge(session, proposal);
        } else {
            delete(session, due.element().resource(), due.element().label());
            tellDeleted(session, due.element().row());
            done.add(due.remove().row());
        }
        if (due.isEmpty()) {
            proposals.remove();
        }
        return Next.SAVE;
    }

    private void judge(Session session, Proposal proposal) throws IOException, InterruptedException {
        Protection protection = new Protection(session, mandate);
        // Holds are looked at before the markers: a build that ends in between has written its marker by then.
        Optional<String> held = protection.hold(Kind.TEMPLATE, proposal.templateId());
        Map<StoredImage, Optional<String>> images = new LinkedHashMap<>();
        for (StoredImage image : new Images(session).ofExisting(proposal.templateId())) {
            boolean concerned = proposal.whole() || proposal.imageIds().contains(image.id());
            images.put(image, concerned ? protection.ofImage(image) : Optional.of(proposal.reason()));
        }
        TemplateHistory history = TemplateHistory.read(session, proposal.name(), proposal.version());
        StoredTemplate template = history.withId(proposal.templateId()).orElse(null);
        if (template == null || !template.isOurs()) {
            return;
        }
        List<StoredTemplate> current = history.current().stream()
                .filter(it -> !ofDroppedVersions.contains(it.id()))
                .toList();
        images.replaceAll((image, reason) -> reason.or(() -> claimOn(session, image, history, current)));
        Optional<String> reason = !proposal.whole()
                ? Optional.of(proposal.reason())
                : held.isPresent() ? held : protection.ofTemplate(template);
        reason = reason.or(
                () -> images.values().stream().flatMap(Optional::stream).findFirst());
        if (reason.isPresent() || current.contains(template) || hidesAnEarlierOne(session, template, history)) {
            spare(session, proposal, template, reason.orElse("it is the current one"), images);
        } else {
            condemn(session, template, images.keySet(), proposal.reason());
        }
    }

    /** Whether deleting a current template would make its name and version mean an earlier build's content. */
    private boolean hidesAnEarlierOne(Session session, StoredTemplate current, TemplateHistory history) {
        return history.current().contains(current)
                && history.templates().stream()
                        .filter(it -> history.isGood(it) && !done.hasTemplate(it.id()))
                        .anyMatch(it -> it.line(session).equals(current.line(session))
                                && it.contentStarted().isBefore(current.contentStarted()));
    }

    private Optional<String> claimOn(
            Session session, StoredImage image, TemplateHistory history, List<StoredTemplate> current) {
        return history.templates().stream()
                .filter(it ->
                        it.id().equals(image.templateId()) || it.returned().contains(image.id()))
                .filter(it -> image.isGood() && !done.hasTemplate(it.id()))
                .filter(it -> current.contains(it) && it.returned().contains(image.id())
                        || !givenUp.contains(List.of(it.id())) && !givenUp.contains(List.of(it.id(), image.id())))
                .map(it -> "image " + image.id() + " was returned by " + it.maker(session))
                .findFirst();
    }

    private void condemn(Session session, StoredTemplate template, Collection<StoredImage> images, String reason)
            throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        List<StoredComponent> components = new ArrayList<>();
        for (StoredComponent attached :
                mandate.asked() ? templates.software(template.id()) : List.<StoredComponent>of()) {
            components.add(new Components(session.client()).get(attached.id()));
        }
        Resource record =
                new Imports(session.client()).resource(template.marker().get(Marker.IMPORT));
        boolean imported = template.marker().has(Marker.IMPORT)
                && session.client().find(record).isPresent();
        proposeUnused(session, components, template.id());
        if (imported) {
            // Once the template is gone, nothing would lead to its import.
            due.add(new Due(record, "the record of the import that made " + template.label(), null));
        }
        List<String> ids = images.stream().map(StoredImage::id).toList();
        long bytes = images.stream().mapToLong(StoredImage::bytes).sum();
        String with = ids.isEmpty() ? "" : " and images " + String.join(", ", ids);
        // Without "force", the server itself refuses if a job has started from elsewhere.
        due.add(new Due(
                templates.resource(template.id()),
                "the template " + template.label() + with + ", since " + reason + size(bytes),
                new Deletions.Template(
                        template.id(), template.version(), template.serverVersion(), List.of(), ids, bytes)));
    }

    private void spare(
            Session session,
            Proposal proposal,
            StoredTemplate template,
            String reason,
            Map<StoredImage, Optional<String>> images) {
        done.keep(template, reason);
        if (mandate.asked() && proposal.whole()) {
            session.reporter().log("Keeping " + template.label() + ": " + reason);
        }
        images.keySet().removeIf(image -> !proposal.imageIds().contains(image.id()));
        images.forEach((image, need) -> {
            if (need.isEmpty()) {
                String kind = image.format() + (image.isGood() ? "" : ", " + image.condition());
                due.add(new Due(
                        new Images(session).resource(template.id(), image.id()),
                        "image " + image.id() + " (" + kind + ") of '" + template.name() + "' " + template.version()
                                + ", since " + proposal.imageReason() + size(image.bytes()),
                        new Deletions.Image(
                                image.id(), template.id(), template.version(), image.format(), image.bytes())));
            } else if (!(proposal.whole() && need.get().equals(reason))) {
                session.reporter().log("Keeping image " + image.id() + " of " + template.label() + ": " + need.get());
            }
        });
    }

    /** What is gone already counts as deleted. */
    private Next deleteSoftware(Session session, Unused next) throws IOException, InterruptedException {
        Components components = new Components(session.client());
        Deletions.Software row = next.row();
        String id = row.softwareId();
        if (!tryLock(session, components.lockName(row.name()))) {
            return Next.AWAIT_LOCK;
        }
        // Deleting software detaches it from every template.
        if (done.software.stream().noneMatch(it -> it.softwareId().equals(id))
                && new Protection(session, mandate).hold(Kind.SOFTWARE, id).isEmpty()
                && tryLock(session, next.uploadLock())
                && (!components.find(id).exists()
                        || components.users(id).stream().allMatch(done::hasTemplate))) {
            String label =
                    "software '" + Text.oneLine(row.name()) + "' " + Text.oneLine(row.version()) + " (ID " + id + ")";
            delete(session, components.resource(id), label + ", which no template uses" + size(row.bytes()));
            tellDeleted(session, row);
            done.add(row, next.templateId());
        }
        software.remove();
        return Next.SAVE;
    }

    private void delete(Session session, Resource resource, String what) throws IOException, InterruptedException {
        if (!mandate.dryRun()) {
            session.client().deleteAndConfirm(resource);
        }
        session.reporter().log((mandate.dryRun() ? "Would delete " : "Deleted ") + what);
    }

    /** So that the pages of the builds that made a thing can say that it is gone. */
    private void tellDeleted(Session session, @CheckForNull Serializable row) {
        if (mandate.dryRun()) {
            return;
        }
        if (row instanceof Deletions.Template template) {
            session.reporter().deleted(Kind.TEMPLATE, template.templateId());
            template.imageIds().forEach(id -> session.reporter().deleted(Kind.IMAGE, id));
        } else if (row instanceof Deletions.Image image) {
            session.reporter().deleted(Kind.IMAGE, image.imageId());
        } else if (row instanceof Deletions.Software component) {
            session.reporter().deleted(Kind.SOFTWARE, component.softwareId());
        }
    }

    private static String size(long bytes) {
        return bytes > 0 ? ": " + Text.bytes(bytes) : "";
    }
}
