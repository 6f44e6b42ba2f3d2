package io.jenkins.plugins.uforge.engine.workflow.software;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.operation.Inventory;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Artifact;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.StoredComponent;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Tells when an upload replaces software or files that its template has from a base. */
record BaseSoftware(Session session, StoredTemplate template, SoftwareSpec spec) {
    /** A template has one component of a name, so this upload would take the place of all that is in the base's. */
    void requireNoneIsDisplaced() throws UForgeException {
        if (!template.marker().inherits(spec.name())) {
            return;
        }
        String what = "software '" + spec.name() + "' that the template " + template.label() + " has from its base";
        if (!spec.overwrite()) {
            throw new UForgeException("This upload would take the place of the " + what
                    + ", with all its files. Use another name, or set overwrite.");
        }
        session.reporter().log("This upload takes the place of the " + what);
    }

    void logCovered(ComponentContents contents) throws IOException, InterruptedException {
        if (!template.marker().has(Marker.INHERITED)) {
            return;
        }
        Set<String> paths = contents.artifacts().stream().map(Artifact::place).collect(Collectors.toSet());
        Components components = new Components(session.client());
        for (StoredComponent component : new Templates(session).software(template.id())) {
            if (template.marker().inherits(component.name()) && !component.isNamed(spec.name())) {
                List<Inventory.UploadedFile> files;
                try {
                    files = SoftwareFiles.read(
                            session, components.get(component.id()), components.artifacts(component.id()));
                } catch (UnavailableException e) {
                    session.reporter()
                            .warn("This upload may cover files of the base's software '" + component.name() + "'. "
                                    + e.getMessage());
                    continue;
                }
                // The list is recorded, so that the image's inventory need not download the base's archive again.
                session.reporter().uploaded(component.id(), files);
                files.stream().filter(file -> paths.contains(file.path())).forEach(file -> session.reporter()
                        .log("This upload covers " + file.path() + " of the base's software '" + component.name()
                                + "'"));
            }
        }
    }
}
