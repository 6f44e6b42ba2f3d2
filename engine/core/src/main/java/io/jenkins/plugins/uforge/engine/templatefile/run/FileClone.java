package io.jenkins.plugins.uforge.engine.templatefile.run;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.workflow.template.CloneSource;
import io.jenkins.plugins.uforge.engine.workflow.template.TemplatePlacement;
import java.io.IOException;
import java.io.Serializable;
import java.util.Map;
import java.util.Optional;

/**
 * The making of an unchanged file's template from an earlier one, which spares the upload.
 *
 * @param marker the fields that say what was imported
 * @param date null on Windows
 */
record FileClone(
        CloneSource source,
        String orgUri,
        String description,
        Map<String, String> marker,
        @CheckForNull PackageDate date)
        implements Serializable {
    /** An older release did not note when a step changed an imported template. */
    static boolean isAsImported(StoredTemplate template) {
        return template.marker().isReady()
                && !template.isOlder()
                && !template.marker().has(Marker.EDITED);
    }

    static FileClone of(Session session, Plan plan, StoredTemplate source) throws IOException, InterruptedException {
        Element template = source.element();
        boolean windows = Catalogue.isWindows(new Catalogue(session.client()).systemOf(template));
        Marker marker = Marker.NONE
                .with(Marker.CONTENT, source.marker().get(Marker.CONTENT))
                .with(Marker.PARTS, source.marker().get(Marker.PARTS))
                .with(Marker.ROOT, source.marker().get(Marker.ROOT));
        Optional<PackageDate> date = plan.dated()
                ? PackageDate.of(template)
                : Optional.of(PackageDate.next(session.time().instant()));
        return new FileClone(
                CloneSource.of(session, source, windows),
                template.text("orgUri"),
                source.marker().text(),
                plan.updatePolicy().writeTo(marker).fields(),
                windows ? null : date.orElse(null));
    }

    /** Someone who changes a template in UForge leaves no note of it. */
    boolean hasTheImportedParts() {
        return source.digest().equals(marker.get(Marker.PARTS));
    }

    Element request() {
        return Element.create().with("orgUri", orgUri.isEmpty() ? null : orgUri);
    }

    /** Makes the clone whole; empty if a step began to change the source before it was copied. */
    Optional<Element> complete(Session session, TemplatePlacement placement, String id)
            throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        Element clone = placement.claim(session, id, new Marker("", marker));
        // A step notes that it edits a template before it does so.
        if (session.client()
                .find(templates.resource(source.id()))
                .filter(it -> isAsImported(StoredTemplate.of(it)))
                .isEmpty()) {
            return Optional.empty();
        }
        source.requireCopiedBy(session, clone);
        if (date != null) {
            date.applyTo(templates, clone);
        }
        return Optional.of(templates.mark(
                clone, placement.sign(session, new Marker(description, marker)).readyAs(id)));
    }
}
