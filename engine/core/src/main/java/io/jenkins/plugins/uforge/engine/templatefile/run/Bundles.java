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
import java.util.List;
import java.util.Optional;

/**
 * A template file's bundles, set against the software that the server holds. Equal content shares one component. If a
 * bundle's version holds something else, that stays, and the bundle is imported under a side version.
 */
record Bundles(Session session, List<ContentHashes.Bundle> wanted) {
    /**
     * Where one bundle is, or is to go.
     *
     * @param existing the component that has its content there; {@link StoredComponent#NONE} if there is none
     * @param state whether the import of that component is running, has failed or has succeeded
     */
    record Place(ContentHashes.Bundle bundle, String version, StoredComponent existing, Activity.State state) {}

    /** Finds where each bundle is or can go, and changes nothing. */
    List<Place> places() throws IOException, InterruptedException {
        List<Place> places = new ArrayList<>();
        for (ContentHashes.Bundle bundle : wanted) {
            String side = StoredComponent.sideVersion(bundle.version(), bundle.hash(), false);
            StoredComponent plain = components().find(bundle.name(), bundle.version());
            StoredComponent beside =
                    bundle.isHeldBy(plain) ? StoredComponent.NONE : components().find(bundle.name(), side);
            boolean isPlain = !bundle.isHeldBy(beside) && (bundle.isHeldBy(plain) || !plain.exists());
            StoredComponent existing = isPlain ? plain : bundle.isHeldBy(beside) ? beside : StoredComponent.NONE;
            places.add(new Place(
                    bundle,
                    isPlain ? bundle.version() : side,
                    existing,
                    new Imports(session.client()).stateOf(existing.marker())));
        }
        return places;
    }

    /** The template's copies of the bundles, in the file's order; empty unless it has each one with our content. */
    Optional<List<StoredComponent>> attachedTo(String templateId) throws IOException, InterruptedException {
        List<StoredComponent> attached = wanted.isEmpty() ? List.of() : new Templates(session).software(templateId);
        List<StoredComponent> copies = new ArrayList<>();
        for (ContentHashes.Bundle bundle : wanted) {
            for (StoredComponent listed : attached) {
                if (listed.isNamed(bundle.name())) {
                    Optional.of(components().get(listed.id()))
                            .filter(bundle::isHeldBy)
                            .ifPresent(copies::add);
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
