package io.jenkins.plugins.uforge.engine.templatefile.run;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.templatefile.pack.Content;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A template file's bundles, set against the software that the server holds. */
record Bundles(Session session, List<Content.Bundle> wanted) {
    /**
     * What an import must do about existing software.
     *
     * @param reuse whether some bundle is there already, with equal content
     * @param stale the names, by ID, of software of ours that must go first
     */
    record Verdict(boolean reuse, Map<String, String> stale) implements Serializable {}

    /** @param replacedId the template that is about to be deleted; empty if there is none */
    Verdict judge(String replacedId) throws IOException, InterruptedException {
        Components components = new Components(session.client());
        Map<String, String> stale = new LinkedHashMap<>();
        List<String> obstacles = new ArrayList<>();
        boolean reuse = false;
        for (Content.Bundle bundle : wanted) {
            Element existing = components.find(bundle.name(), bundle.version()).orElse(null);
            if (existing == null) {
                continue;
            }
            Optional<Marker> marker = Marker.of(existing);
            if (marker.isEmpty()) {
                obstacles.add(
                        "The bundle " + bundle.label() + " exists but was not made by this plugin, so it is left alone."
                                + " Give the bundle another version, or delete it in UForge.");
            } else if (marker.get().isReady() && bundle.isHeldBy(existing)) {
                reuse = true;
            } else if (otherUsers(existing.id(), replacedId).isEmpty()) {
                stale.put(existing.id(), bundle.name());
            } else {
                obstacles.add("The bundle " + bundle.label()
                        + " exists with other or unconfirmed content, and other templates use it ("
                        + String.join(", ", otherUsers(existing.id(), replacedId))
                        + "). Give the bundle another version.");
            }
        }
        if (!obstacles.isEmpty()) {
            throw new UForgeException(String.join("\n", obstacles));
        }
        if (!replacedId.isEmpty()) {
            addDropped(replacedId, stale);
        }
        return new Verdict(reuse, stale);
    }

    /** Deleting software detaches it from every template, so any that has found a user meanwhile stays. */
    void deleteUnused(Collection<String> ids) throws IOException, InterruptedException {
        Components components = new Components(session.client());
        for (String id : ids) {
            if (session.client().find(components.resource(id)).isPresent()
                    && components.users(id).isEmpty()) {
                session.client().delete(components.resource(id));
            }
        }
    }

    /** The template's copies of the bundles; empty unless it has each one, with the content that we want. */
    Optional<List<Element>> attachedTo(String templateId) throws IOException, InterruptedException {
        List<Element> attached = wanted.isEmpty() ? List.of() : new Templates(session).software(templateId);
        List<Element> copies = new ArrayList<>();
        for (Content.Bundle bundle : wanted) {
            for (Element listed : attached.stream().filter(bundle::names).toList()) {
                Optional.of(new Components(session.client()).get(listed.id()))
                        .filter(bundle::isHeldBy)
                        .ifPresent(copies::add);
            }
        }
        return copies.size() == wanted.size() ? Optional.of(copies) : Optional.empty();
    }

    /** Marks bundles as whole, after which other imports may reuse them. */
    void seal(List<Element> copies) throws IOException, InterruptedException {
        for (Element copy : copies) {
            Marker marker = Marker.of(copy).orElseThrow();
            if (!marker.isReady()) {
                new Components(session.client())
                        .save(copy.with("description", marker.readyAs(copy.id()).description()));
            }
        }
    }

    /** Bundles that the file no longer lists: once their template is gone, no clean-up could find them. */
    private void addDropped(String replacedId, Map<String, String> stale) throws IOException, InterruptedException {
        for (Element listed : new Templates(session).software(replacedId)) {
            if (wanted.stream().noneMatch(bundle -> bundle.names(listed))
                    && Marker.of(new Components(session.client()).get(listed.id()))
                            .filter(marker ->
                                    !marker.get(ImportJob.MARKER_FIELD).isEmpty())
                            .isPresent()) {
                stale.put(listed.id(), listed.name());
            }
        }
    }

    private List<String> otherUsers(String id, String replacedId) throws IOException, InterruptedException {
        return new Components(session.client())
                .users(id).stream().filter(user -> !user.equals(replacedId)).toList();
    }
}
