package io.jenkins.plugins.uforge.engine.templatefile.run;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Imports;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.templatefile.pack.Content;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * A template file's bundles, set against the software that the server holds. Equal content shares one component. If a
 * bundle's version holds something else, that stays, and the bundle is imported under a side version.
 */
record Bundles(Session session, List<Content.Bundle> wanted) {
    /**
     * Where one bundle is, or is to go.
     *
     * @param existing the component that has its content there; an empty element if there is none
     * @param state how the making of that component stands
     */
    record Place(Content.Bundle bundle, String version, Element existing, Activity.State state) {}

    /** It only reads. */
    List<Place> places() throws IOException, InterruptedException {
        List<Place> places = new ArrayList<>();
        for (Content.Bundle bundle : wanted) {
            String side = Components.sideVersion(bundle.version(), bundle.hash(), false);
            Optional<Element> plain = components().find(bundle.name(), bundle.version());
            Optional<Element> beside = plain.filter(bundle::isHeldBy).isPresent()
                    ? Optional.empty()
                    : components().find(bundle.name(), side).filter(bundle::isHeldBy);
            boolean isPlain = beside.isEmpty() && plain.map(bundle::isHeldBy).orElse(true);
            Element existing = (isPlain ? plain : beside).orElseGet(Element::create);
            places.add(new Place(
                    bundle,
                    isPlain ? bundle.version() : side,
                    existing,
                    new Imports(session.client()).stateOf(Marker.of(existing))));
        }
        return places;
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

    /** Marks bundles as whole, which they then stay when the record of their import has gone. */
    void seal(List<Element> copies) throws IOException, InterruptedException {
        for (Element copy : copies) {
            Marker marker = Marker.of(copy);
            if (!marker.isReady()) {
                components().mark(copy, marker.readyAs(copy.id()));
            }
        }
    }

    private Components components() {
        return new Components(session.client());
    }
}
