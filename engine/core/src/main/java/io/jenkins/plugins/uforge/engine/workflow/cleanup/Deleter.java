package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.operation.Activity.Kind;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Images;
import io.jenkins.plugins.uforge.engine.resources.Imports;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.StoredImage;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.TemplateHistory;
import io.jenkins.plugins.uforge.engine.resources.Templates;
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
 * Deletes templates, images and software. Others propose what should go. This looks at each thing again under its
 * lock, since builds go on meanwhile, and spares what is not ours or is still needed.
 *
 * <p>A template has a claim on each image that it holds or that its build returned. A good image goes only once all
 * claims on it have been given up.
 */
public final class Deleter extends Operation {
    private static final long serialVersionUID = 1L;

    private final Mandate mandate;
    private final Deletions done = new Deletions();
    private final ArrayDeque<Proposal> proposals = new ArrayDeque<>();
    private final ArrayDeque<Deletions.Software> software = new ArrayDeque<>();

    /** A template's ID for all its claims, or that and an image's ID for one. */
    private final HashSet<List<String>> givenUp = new HashSet<>();

    /** The templates of versions that are to go, which may therefore be current ones. */
    private final HashSet<String> ofDroppedVersions = new HashSet<>();

    /** Saved before the first deletion, so that a restart still reports all that went. */
    @CheckForNull
    private Verdict verdict;

    /**
     * @param asked whether a user asked for this. If not, only templates go, and one that stays is not worth a line
     * @param everything whether what this build holds and what may be in the making elsewhere go too
     */
    record Mandate(boolean asked, boolean everything, boolean includePublished, boolean dryRun)
            implements Serializable {
        static final Mandate SPARES = new Mandate(false, false, false, false);
        static final Mandate REPLACE = new Mandate(true, false, false, false);
    }

    /** @param template null if only those images go */
    private record Verdict(
            @CheckForNull Deletions.Template template,
            @CheckForNull Resource importRecord,
            List<Deletions.Software> software,
            ArrayDeque<Deletions.Image> images)
            implements Serializable {}

    Deleter(Mandate mandate) {
        this.mandate = mandate;
    }

    /** For components that an unfinished import has left where the next one needs their version. */
    public static Deleter ofLeftovers(Session session, List<Element> components)
            throws IOException, InterruptedException {
        Deleter deleter = new Deleter(Mandate.REPLACE);
        for (Element component : components) {
            if (!new Components(session.client()).users(component.id()).isEmpty()) {
                throw new UForgeException("The bundle '" + Text.oneLine(component.name()) + "' (ID " + component.id()
                        + ") was left by an import that did not finish, and a template uses it."
                        + " Delete it in UForge, or give the bundle another version.");
            }
        }
        deleter.proposeUnused(session, components);
        return deleter;
    }

    /** For what the server check has made, which goes even if it is the current template or half made. */
    public static Deleter ofScratch(Session session, List<StoredTemplate> templates, List<Element> components)
            throws IOException, InterruptedException {
        Deleter deleter = new Deleter(new Mandate(true, true, false, false));
        for (StoredTemplate template : templates) {
            deleter.giveUpWithItsVersion(template.id());
            deleter.propose(Proposal.of(template, true, List.of(), "it only served to check the server"));
        }
        deleter.proposeUnused(session, components);
        return deleter;
    }

    void propose(Proposal proposal) {
        proposals.add(proposal);
    }

    void proposeUnused(Session session, List<Element> components) throws IOException, InterruptedException {
        software.addAll(ours(session, components, ""));
    }

    void giveUp(String templateId) {
        givenUp.add(List.of(templateId));
    }

    void giveUp(String templateId, String imageId) {
        givenUp.add(List.of(templateId, imageId));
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
    protected Next advance(Session session) throws IOException, InterruptedException {
        Proposal proposal = proposals.peek();
        if (verdict == null) {
            // What the last tick locked is freed only now that its outcome has been saved.
            unlockAll(session);
        }
        if (proposal == null) {
            return software.isEmpty() ? Next.DONE : deleteSoftware(session, software.element());
        }
        if (!tryLock(session, Templates.lockName(proposal.templateId()))) {
            return Next.AWAIT_LOCK;
        }
        if (verdict == null) {
            verdict = judge(session, proposal).orElse(null);
        } else if (carryOut(session, proposal, verdict)) {
            verdict = null;
        }
        if (verdict == null) {
            proposals.remove();
        }
        return Next.SAVE;
    }

    private Optional<Verdict> judge(Session session, Proposal proposal) throws IOException, InterruptedException {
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
            return Optional.empty();
        }
        List<StoredTemplate> current = history.current().stream()
                .filter(it -> !ofDroppedVersions.contains(it.id()))
                .toList();
        images.replaceAll((image, reason) -> reason.or(() -> claimOn(session, image, history, current)));
        Optional<String> reason = !proposal.whole()
                ? Optional.of(proposal.reason())
                : held.isPresent() ? held : protection.ofTemplate(template);
        reason = reason.or(
                        () -> images.values().stream().flatMap(Optional::stream).findFirst())
                .or(() -> Optional.of("it is the current one")
                        .filter(why -> current.contains(template) || hidesAnEarlierOne(session, template, history)));
        return reason.isEmpty()
                ? Optional.of(condemn(session, template, images.keySet()))
                : spare(session, proposal, template, reason.get(), images);
    }

    /** Without it, its name would come to mean older content. */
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
                        it.id().equals(image.template().id()) || it.returned().contains(image.id()))
                .filter(it -> image.isGood() && !done.hasTemplate(it.id()))
                .filter(it -> current.contains(it) && it.returned().contains(image.id())
                        || !givenUp.contains(List.of(it.id())) && !givenUp.contains(List.of(it.id(), image.id())))
                .map(it -> "image " + image.id() + " was returned by " + it.maker(session))
                .findFirst();
    }

    private Verdict condemn(Session session, StoredTemplate template, Collection<StoredImage> images)
            throws IOException, InterruptedException {
        List<Element> components = new ArrayList<>();
        if (mandate.asked()) {
            for (Element attached : new Templates(session).software(template.id())) {
                components.add(new Components(session.client()).get(attached.id()));
            }
        }
        return new Verdict(
                new Deletions.Template(
                        template.id(),
                        template.version(),
                        template.serverVersion(),
                        images.stream().map(StoredImage::id).toList(),
                        images.stream().mapToLong(StoredImage::bytes).sum()),
                new Imports(session.client()).of(template.marker()).orElse(null),
                ours(session, components, template.id()),
                new ArrayDeque<>());
    }

    private Optional<Verdict> spare(
            Session session,
            Proposal proposal,
            StoredTemplate template,
            String reason,
            Map<StoredImage, Optional<String>> images) {
        done.kept.add(Deletions.Kept.of(template, reason));
        if (mandate.asked() && proposal.whole()) {
            session.reporter().log("Keeping " + template.label() + ": " + reason);
        }
        ArrayDeque<Deletions.Image> going = new ArrayDeque<>();
        images.forEach((image, need) -> {
            if (proposal.imageIds().contains(image.id()) && need.isEmpty()) {
                going.add(Deletions.Image.of(image, template.version()));
            } else if (proposal.imageIds().contains(image.id())
                    && !(proposal.whole() && need.get().equals(reason))) {
                session.reporter().log("Keeping image " + image.id() + " of " + template.label() + ": " + need.get());
            }
        });
        return going.isEmpty() ? Optional.empty() : Optional.of(new Verdict(null, null, List.of(), going));
    }

    /** Deletes the template or one image, and tells whether that was all. */
    private boolean carryOut(Session session, Proposal proposal, Verdict due) throws IOException, InterruptedException {
        Deletions.Template template = due.template();
        Resource resource = new Templates(session).resource(proposal.templateId());
        if (template == null) {
            Deletions.Image image = due.images().element();
            delete(
                    session,
                    resource.slash("images", image.id()),
                    "image " + image.id() + " (" + image.format()
                            + (image.condition().isEmpty() ? "" : ", " + image.condition()) + ") of '" + proposal.name()
                            + "' " + image.version(),
                    image.bytes());
            done.images.add(due.images().remove());
            return due.images().isEmpty();
        }
        String label = "'" + proposal.name() + "' " + template.serverVersion() + " (ID " + template.id() + ")";
        // Once the template is gone, nothing would lead to its import.
        Resource record = due.importRecord();
        if (record != null && session.client().find(record).isPresent()) {
            delete(session, record, "the record of the import that made " + label, 0);
        }
        // Without "force", the server itself refuses if a job has started from elsewhere.
        delete(
                session,
                resource,
                "the template " + label
                        + (template.imageIds().isEmpty() ? "" : " and images " + String.join(", ", template.imageIds()))
                        + ", since " + proposal.reason(),
                template.bytes());
        done.templates.add(template);
        // Its components come first, so that they are reported with it.
        List<Deletions.Software> others = List.copyOf(software);
        software.clear();
        software.addAll(due.software());
        software.addAll(others);
        return true;
    }

    /** What is gone already counts as deleted. */
    private Next deleteSoftware(Session session, Deletions.Software next) throws IOException, InterruptedException {
        Components components = new Components(session.client());
        if (!tryLock(session, components.lockName(next.name()))) {
            return Next.AWAIT_LOCK;
        }
        // Deleting software detaches it from every template.
        boolean unused = !done.hasSoftware(next.id())
                && new Protection(session, mandate)
                        .hold(Kind.SOFTWARE, next.id())
                        .isEmpty()
                && tryLock(session, next.uploadLock())
                && (session.client().find(components.resource(next.id())).isEmpty()
                        || components.users(next.id()).stream().allMatch(done::hasTemplate));
        if (unused) {
            delete(
                    session,
                    components.resource(next.id()),
                    "software '" + Text.oneLine(next.name()) + "' " + Text.oneLine(next.version()) + " (ID " + next.id()
                            + "), which no template uses",
                    next.bytes());
            done.software.add(next);
        }
        software.remove();
        return Next.SAVE;
    }

    private static List<Deletions.Software> ours(Session session, List<Element> components, String templateId)
            throws IOException, InterruptedException {
        List<Deletions.Software> ours = new ArrayList<>();
        for (Element component : components) {
            if (Marker.of(component).isPresent()) {
                ours.add(Deletions.Software.of(new Components(session.client()), component, templateId));
            }
        }
        return ours;
    }

    private void delete(Session session, Resource resource, String what, long bytes)
            throws IOException, InterruptedException {
        if (!mandate.dryRun()) {
            session.client().deleteAndConfirm(resource);
        }
        session.reporter()
                .log((mandate.dryRun() ? "Would delete " : "Deleted ")
                        + what
                        + (bytes > 0 ? ": " + Text.bytes(bytes) : ""));
    }
}
