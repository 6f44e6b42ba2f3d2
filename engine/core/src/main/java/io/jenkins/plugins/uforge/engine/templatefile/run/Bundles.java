package io.jenkins.plugins.uforge.engine.templatefile.run;

import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Imports;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.StoredComponent;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.templatefile.pack.ContentHashes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A template file's bundles, set against the software that the server holds. Equal content shares one component. If a
 * bundle's version holds something else, that stays, and the bundle is imported under a side version.
 */
record Bundles(Session session, List<ContentHashes.Bundle> wanted) {

    /** Where each bundle is or is to go, by its hash. It only reads. */
    Map<String, Components.Place> places() throws IOException, InterruptedException {
        Map<String, Components.Place> places = new LinkedHashMap<>();
        for (ContentHashes.Bundle bundle : wanted) {
            places.put(bundle.hash(), components().placeOf(bundle.name(), bundle.version(), bundle.hash(), false));
        }
        return places;
    }

    /** The components in those places, by whether their imports are running, have failed or have succeeded. */
    Map<Activity.State, List<StoredComponent>> byState(Collection<Components.Place> places)
            throws IOException, InterruptedException {
        Map<Activity.State, List<StoredComponent>> existing = new EnumMap<>(Activity.State.class);
        for (Components.Place place : places) {
            if (place.existing().exists()) {
                Activity.State state =
                        new Imports(session.client()).stateOf(place.existing().marker());
                existing.computeIfAbsent(state, none -> new ArrayList<>()).add(place.existing());
            }
        }
        return existing;
    }

    /** The template's copies of the bundles, in the file's order; empty unless it has each one with our content. */
    Optional<List<StoredComponent>> attachedTo(String templateId) throws IOException, InterruptedException {
        List<StoredComponent> attached = wanted.isEmpty() ? List.of() : new Templates(session).software(templateId);
        List<StoredComponent> copies = new ArrayList<>();
        for (ContentHashes.Bundle bundle : wanted) {
            for (StoredComponent listed : attached) {
                StoredComponent copy =
                        listed.isNamed(bundle.name()) ? components().get(listed.id()) : StoredComponent.NONE;
                if (copy.content().equals(bundle.hash())) {
                    copies.add(copy);
                }
            }
        }
        return copies.size() == wanted.size() ? Optional.of(copies) : Optional.empty();
    }

    /** Marks bundles as complete. Until then only the record of their import shows that, and it may be deleted. */
    void seal(List<StoredComponent> copies) throws IOException, InterruptedException {
        for (StoredComponent copy : copies) {
            Marker marker = copy.marker();
            if (!marker.isReady()) {
                components().mark(copy, copy.name(), marker.readyAs(copy.id()));
            }
        }
    }

    private Components components() {
        return new Components(session.client());
    }
}
