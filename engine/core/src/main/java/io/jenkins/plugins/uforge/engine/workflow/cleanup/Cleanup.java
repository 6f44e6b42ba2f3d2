package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Activity.Kind;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Images;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Slot;
import io.jenkins.plugins.uforge.engine.resources.StoredImage;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.io.Serializable;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Deletes the older images and versions of a template that we made, and the software that nothing uses any more. A
 * {@link Survey} plans it. Each thing is then looked at again under its lock, since builds go on meanwhile.
 */
public final class Cleanup extends Operation {
    private static final long serialVersionUID = 1L;

    private static final Next AWAIT_LOCKS = Next.after(Duration.ofSeconds(2));

    private final String name;
    private final int keep;
    private final boolean includePublished;
    private final boolean dryRun;
    private final ArrayList<Version> kept = new ArrayList<>();
    private final ArrayList<Version> deleted = new ArrayList<>();
    private final ArrayDeque<Version> candidates = new ArrayDeque<>();
    private boolean listed;

    /** Saved before the first deletion, so that a restart still reports all that went. */
    @CheckForNull
    private Version condemned;

    @CheckForNull
    private final Integer keepImages;

    /** Null before the versions are listed, and once they have all been looked at. */
    @CheckForNull
    private Survey survey;

    private Leftovers leftovers = new Leftovers();

    public Cleanup(Parameters parameters) throws UForgeException {
        name = parameters.required("name");
        keepImages = parameters.text("keepImages").isEmpty() ? null : parameters.count("keepImages", 0);
        if (keepImages == null && parameters.text("keep").isEmpty()) {
            throw new UForgeException("Give 'keep' (how many versions stay), 'keepImages' (how many images), or both.");
        }
        keep = parameters.text("keep").isEmpty() ? Retention.ALL : parameters.count("keep", 0);
        includePublished = parameters.flag("includePublished").orElse(false);
        dryRun = parameters.flag("dryRun").orElse(false);
    }

    @Override
    public String status() {
        return "cleaning up versions of '" + name + "'";
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        Deleter deleter = new Deleter(session, dryRun);
        if (condemned != null) {
            return delete(deleter, condemned);
        }
        unlockAll(session);
        if (!listed) {
            return list(session);
        }
        if (survey != null) {
            return survey(session, survey);
        }
        Leftovers.Locker locker = lockName -> tryLock(session, lockName);
        if (leftovers.hasImages()) {
            return leftovers.nextImage(deleter, locker, name, retention());
        }
        if (!candidates.isEmpty()) {
            return judge(session, candidates.element());
        }
        return leftovers.hasSoftware()
                ? leftovers.nextSoftware(deleter, locker, retention(), deleted)
                : finish(session);
    }

    private Next list(Session session) throws IOException, InterruptedException {
        List<Element> templates = new Templates(session).versionsOf(name);
        templates.stream()
                .filter(template -> !Survey.isOurs(template))
                .sorted(Images.NEWEST_FIRST)
                .forEach(template -> kept.add(Version.of(template).because("not made by this plugin")));
        survey = new Survey(name, templates);
        listed = true;
        return Next.NOW;
    }

    private Next survey(Session session, Survey versions) throws IOException, InterruptedException {
        if (versions.isDone()) {
            leftovers.addSoftware(versions.software(session, retention()));
            survey = null;
            return Next.SAVE;
        }
        Survey.Verdict verdict = versions.next(session, retention());
        verdict.kept().forEach(version -> keep(session, version));
        candidates.addAll(verdict.candidates());
        leftovers.addImages(verdict.images(), name, session.reporter());
        return Next.NOW;
    }

    /** @param version with a reason if it is to go only once it has no image */
    private Next judge(Session session, Version version) throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        Element template =
                session.client().find(templates.resource(version.id())).orElse(null);
        if (template == null) {
            candidates.remove();
            return Next.NOW;
        }
        if (!tryLock(session, Templates.lockName(version.id()))) {
            return Next.AWAIT_LOCK;
        }
        List<StoredImage> images = new Images(session)
                .of(List.of(template)).stream()
                        .filter(image -> !leftovers.took(image.id()))
                        .toList();
        Protection protection = new Protection(session, retention());
        Optional<String> reason = version.reason().isEmpty() || images.isEmpty()
                ? protection.ofTemplate(version.id(), images)
                : Optional.of(version.reason());
        if (reason.isPresent()) {
            keep(session, version.because(reason.get()));
        } else if (!planDeletion(session, Version.of(template), images, protection)) {
            // Holding some locks while waiting for others could deadlock.
            unlockAll(session);
            return AWAIT_LOCKS;
        }
        candidates.remove();
        return Next.SAVE;
    }

    /** False if the lock on some of the template's software is taken. */
    private boolean planDeletion(Session session, Version version, List<StoredImage> images, Protection protection)
            throws IOException, InterruptedException {
        Components components = new Components(session.client());
        Set<String> going = new HashSet<>(Set.of(version.id()));
        deleted.forEach(earlier -> going.add(earlier.id()));
        List<String> softwareIds = new ArrayList<>();
        long bytes = images.stream().mapToLong(StoredImage::bytes).sum();
        for (Element attached : new Templates(session).software(version.id())) {
            if (!tryLock(session, components.lockName(attached.name()))) {
                return false;
            }
            Element component = components.get(attached.id());
            if (Marker.of(component).isPresent()
                    && protection.hold(Kind.SOFTWARE, attached.id()).isEmpty()
                    && going.containsAll(components.users(attached.id()))) {
                softwareIds.add(attached.id());
                bytes += components.size(component);
            }
        }
        List<String> imageIds = images.stream().map(StoredImage::id).toList();
        condemned =
                new Version(version.id(), version.version(), "", softwareIds, version.serverVersion(), imageIds, bytes);
        return true;
    }

    private Next delete(Deleter deleter, Version version) throws IOException, InterruptedException {
        Session session = deleter.session();
        if (!tryLock(session, Templates.lockName(version.id()))) {
            unlockAll(session);
            return Next.AWAIT_LOCK;
        }
        // A kill can lose the lock, and a build may then have taken the template.
        Optional<String> holder = new Protection(session, retention()).hold(Kind.TEMPLATE, version.id());
        if (holder.isPresent()) {
            keep(session, version.because("held by " + holder.get()));
        } else {
            deleter.template(name, version);
            deleted.add(version);
        }
        condemned = null;
        return Next.SAVE;
    }

    private void keep(Session session, Version version) {
        kept.add(version);
        if (!version.reason().equals(Version.RECENT)) {
            session.reporter()
                    .log("Keeping '" + name + "' " + version.serverVersion() + " (ID " + version.id() + "): "
                            + version.reason());
        }
    }

    private Next finish(Session session) {
        long bytes = deleted.stream().mapToLong(Version::bytes).sum() + leftovers.bytes();
        returns(
                "deleted",
                new ArrayList<>(deleted.stream().map(Version::describe).toList()));
        returns("kept", new ArrayList<>(kept.stream().map(Version::describe).toList()));
        leftovers.result().forEach(this::returns);
        returns("freedBytes", bytes);
        Set<String> staying = kept.stream().map(Version::version).collect(Collectors.toSet());
        long gone = deleted.stream()
                .map(Version::version)
                .distinct()
                .filter(version -> !staying.contains(version))
                .count();
        session.reporter()
                .log("Versions of '" + name + "': " + gone + (dryRun ? " would be deleted, " : " deleted, ")
                        + staying.size() + " kept" + leftovers.summary() + ". " + Text.bytes(bytes)
                        + (dryRun ? " would be freed" : " freed"));
        return Next.DONE;
    }

    private Retention retention() {
        return new Retention(keep, keepImages, includePublished);
    }

    private Object readResolve() {
        leftovers = Objects.requireNonNullElseGet(leftovers, Leftovers::new);
        return this;
    }

    /**
     * One template. Release 1.0 stored only the first four components.
     *
     * @param reason why it is kept; empty if it is not
     */
    record Version(
            String id,
            String version,
            String reason,
            List<String> softwareIds,
            String serverVersion,
            List<String> imageIds,
            long bytes)
            implements Serializable {
        static final String RECENT = "recent";

        Version {
            serverVersion = Objects.requireNonNullElse(serverVersion, version);
            imageIds = Objects.requireNonNullElse(imageIds, List.of());
        }

        static Version of(Element template) {
            return new Version(
                    template.id(),
                    Slot.of(template).version(),
                    "",
                    List.of(),
                    Slot.serverVersionOf(template),
                    List.of(),
                    0);
        }

        Version because(String why) {
            return new Version(id, version, why, softwareIds, serverVersion, imageIds, bytes);
        }

        Map<String, Object> describe() {
            Map<String, Object> map = new LinkedHashMap<>();
            map.put("templateId", id);
            map.put("version", version);
            map.put("serverVersion", serverVersion);
            if (reason.isEmpty()) {
                map.put("softwareIds", new ArrayList<>(softwareIds));
                map.put("imageIds", new ArrayList<>(imageIds));
                map.put("bytes", bytes);
            } else {
                map.put("reason", reason);
            }
            return map;
        }
    }
}
