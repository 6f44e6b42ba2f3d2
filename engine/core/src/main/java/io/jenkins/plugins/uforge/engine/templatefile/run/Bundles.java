package io.jenkins.plugins.uforge.engine.templatefile.run;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.SoftwareMarker;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.templatefile.pack.Content;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * A template file's bundles, set against the software that the server holds. While a bundle's version still holds the
 * old content, the new content is imported under a side version, and it gets the real one once that is vacant. Callers
 * have the locks on the bundles' names.
 */
record Bundles(Session session, List<Content.Bundle> wanted) {
    /**
     * What an import must do about existing software.
     *
     * @param reuse whether some bundle is there already, with equal content
     * @param stale the names, by ID, of what a failed import has left under a side version, which must go first
     * @param sideVersions by the hashes of the bundles that need one
     */
    record Verdict(boolean reuse, Map<String, String> stale, Map<String, String> sideVersions) implements Serializable {
        Verdict {
            sideVersions = Objects.requireNonNullElse(sideVersions, Map.of());
        }
    }

    static Bundles of(Session session, Plan plan) {
        return new Bundles(session, plan.content().bundles());
    }

    /** Chooses each bundle's version, and only reads. */
    Verdict judge(String templateName, String templateVersion) throws IOException, InterruptedException {
        Map<String, String> sideVersions = new HashMap<>();
        Map<String, String> stale = new HashMap<>();
        List<String> obstacles = new ArrayList<>();
        boolean reuse = false;
        for (Content.Bundle bundle : wanted) {
            Element existing =
                    components().find(bundle.name(), bundle.version()).orElse(null);
            if (existing == null) {
                continue;
            }
            if (isWhole(existing, bundle)) {
                reuse = true;
                continue;
            }
            String sideVersion = SoftwareMarker.sideVersion(bundle.version(), bundle.hash(), false);
            sideVersions.put(bundle.hash(), sideVersion);
            List<String> siblingIds = new Templates(session)
                    .siblings(templateName, templateVersion).stream()
                            .map(Element::id)
                            .toList();
            obstacle(existing, bundle, siblingIds).ifPresent(obstacles::add);
            Element side = components().find(bundle.name(), sideVersion).orElse(null);
            if (side != null && isWhole(side, bundle)) {
                reuse = true;
            } else if (side != null) {
                obstacle(side, bundle, siblingIds).ifPresent(obstacles::add);
                stale.put(side.id(), side.name());
            }
        }
        if (!obstacles.isEmpty()) {
            throw new UForgeException(String.join("\n", obstacles));
        }
        return new Verdict(reuse, stale, sideVersions);
    }

    void deleteStale(Verdict verdict) throws IOException, InterruptedException {
        for (String id : verdict.stale().keySet()) {
            delete(components().get(id), "its import never finished");
        }
    }

    /** The template's copies of the bundles, in the file's order; empty unless it has each one with our content. */
    Optional<List<Element>> attachedTo(String templateId) throws IOException, InterruptedException {
        List<Element> attached = wanted.isEmpty() ? List.of() : new Templates(session).software(templateId);
        List<Element> copies = new ArrayList<>();
        for (Content.Bundle bundle : wanted) {
            for (Element listed : attached) {
                if (Components.alike(listed.name(), bundle.name())) {
                    Optional.of(components().get(listed.id()))
                            .filter(bundle::isHeldBy)
                            .ifPresent(copies::add);
                }
            }
        }
        return copies.size() == wanted.size() ? Optional.of(copies) : Optional.empty();
    }

    /** Marks bundles as whole, after which other imports may reuse them. */
    void seal(List<Element> copies) throws IOException, InterruptedException {
        for (Element copy : copies) {
            Marker marker = Marker.of(copy).orElseThrow();
            if (!marker.isReady()) {
                components()
                        .save(copy.with("description", marker.readyAs(copy.id()).description()));
            }
        }
    }

    /** Gives a template's bundles the file's versions, where nothing needs the old content any more. */
    void leaveSideVersions(String templateId) throws IOException, InterruptedException {
        for (Element listed : wanted.isEmpty() ? List.<Element>of() : new Templates(session).software(templateId)) {
            for (Content.Bundle bundle : wanted) {
                String sideVersion = SoftwareMarker.sideVersion(bundle.version(), bundle.hash(), false);
                if (Components.alike(listed.text("version"), sideVersion) && vacate(bundle)) {
                    components()
                            .save(components()
                                    .get(listed.id())
                                    .with("name", bundle.name())
                                    .with("version", bundle.version()));
                }
            }
        }
    }

    /** Deletes the imported bundles that only this template has. Once it is gone, no clean-up could find them. */
    void deleteThoseOnlyIn(Element template) throws IOException, InterruptedException {
        for (Element listed : new Templates(session).software(template.id())) {
            Element software = components().get(listed.id());
            boolean imported = Marker.of(software)
                    .filter(marker -> !marker.get(ImportJob.MARKER_FIELD).isEmpty())
                    .isPresent();
            if (imported && isUnused(software, List.of(template.id()))) {
                delete(software, "only the outgoing template " + template.id() + " had it");
            }
        }
    }

    private boolean vacate(Content.Bundle bundle) throws IOException, InterruptedException {
        Element old = components().find(bundle.name(), bundle.version()).orElse(null);
        if (old == null) {
            return true;
        }
        if (Marker.of(old).isEmpty() || !isUnused(old, List.of())) {
            return false;
        }
        delete(old, "no template has it, and the file gives this version other content");
        return true;
    }

    private boolean isWhole(Element software, Content.Bundle bundle) throws IOException, InterruptedException {
        return bundle.isHeldBy(software)
                && ImportJob.stateOf(Marker.of(software).orElseThrow(), session.client()) == Activity.State.SUCCEEDED;
    }

    /** Why software that has the bundle's name could never give way to it. */
    private Optional<String> obstacle(Element software, Content.Bundle bundle, List<String> siblingIds)
            throws IOException, InterruptedException {
        if (Marker.of(software).isEmpty()) {
            return Optional.of("The bundle " + bundle.label() + " exists but was not made by this plugin, so it is"
                    + " left alone. Give the bundle another version, or delete it in UForge.");
        }
        List<String> others = usersBut(software, siblingIds);
        return others.isEmpty()
                ? Optional.empty()
                : Optional.of("The bundle " + bundle.label() + " exists with other or unconfirmed content, and other"
                        + " templates use it (" + String.join(", ", others) + "). Give the bundle another version.");
    }

    /** Deleting software detaches it from every template. */
    private boolean isUnused(Element software, List<String> exceptBy) throws IOException, InterruptedException {
        return session.holds()
                        .otherHolders(Activity.Kind.SOFTWARE, software.id())
                        .isEmpty()
                && usersBut(software, exceptBy).isEmpty();
    }

    private List<String> usersBut(Element software, List<String> templateIds) throws IOException, InterruptedException {
        return components().users(software.id()).stream()
                .filter(user -> !templateIds.contains(user))
                .toList();
    }

    /** The line comes first, since nothing could give it after a lost reply or a kill. */
    private void delete(Element software, String reason) throws IOException, InterruptedException {
        session.reporter()
                .log("Deleting the bundle '" + software.name() + "' " + software.text("version") + " (ID "
                        + software.id() + "): " + reason);
        session.client().deleteAndConfirm(components().resource(software.id()));
    }

    private Components components() {
        return new Components(session.client());
    }
}
