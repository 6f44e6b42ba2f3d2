package io.jenkins.plugins.uforge.engine.templatefile.run;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.workflow.template.TemplateParts;
import io.jenkins.plugins.uforge.engine.workflow.template.TemplatePlacement;
import java.io.IOException;
import java.io.Serializable;
import java.util.Optional;

/**
 * The making of an unchanged file's template from an earlier one, which spares the upload.
 *
 * @param marker the fields that say what was imported
 * @param dated whether the file fixes the package date
 * @param date null on Windows
 */
record FileClone(
        String sourceId,
        String sourceLabel,
        boolean windows,
        boolean dated,
        String orgUri,
        String description,
        Marker marker,
        @CheckForNull PackageDate date)
        implements Serializable {
    /** Empty if a step or a person has changed the source since its import. */
    static Optional<FileClone> of(Session session, Plan plan, StoredTemplate source)
            throws IOException, InterruptedException {
        session.holds().take(Activity.Kind.TEMPLATE, source.id());
        Element template = source.element();
        boolean windows = Catalogue.isWindows(new Catalogue(session.client()).systemOf(template));
        Marker marker = source.marker()
                .forClone()
                .with(Marker.PARTS, source.marker().get(Marker.PARTS))
                .with(Marker.UPDATES, plan.updatePolicy());
        Optional<PackageDate> date = plan.dated()
                ? PackageDate.of(template)
                : Optional.of(PackageDate.next(session.time().instant()));
        FileClone clone = new FileClone(
                source.id(),
                source.label(),
                windows,
                plan.dated(),
                template.text("orgUri"),
                source.marker().text(),
                marker,
                windows ? null : date.orElse(null));
        return clone.isAsImported(session, template)
                        && Bundles.of(session, plan).attachedTo(source.id()).isPresent()
                ? Optional.of(clone)
                : Optional.empty();
    }

    Element request() {
        return Element.create().with("orgUri", orgUri.isEmpty() ? null : orgUri);
    }

    /** Makes the clone whole; empty if the source was changed meanwhile, or the server did not copy all of it. */
    Optional<Element> complete(Session session, TemplatePlacement placement, String id)
            throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        Element clone = placement.claim(session, id, marker);
        if (date != null) {
            date.applyTo(templates, clone);
        }
        if (!isAsImported(session, dated ? templates.get(id) : clone)) {
            return Optional.empty();
        }
        return Optional.of(templates.mark(
                clone, placement.sign(session, marker.withText(description)).readyAs(id)));
    }

    private boolean isAsImported(Session session, Element template) throws IOException, InterruptedException {
        return TemplateParts.digestOf(new Templates(session), template, windows, dated)
                .equals(marker.get(Marker.PARTS));
    }
}
