package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.operation.Inventory;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.catalogue.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredPackage;
import io.jenkins.plugins.uforge.engine.resources.catalogue.StoredSystem;
import io.jenkins.plugins.uforge.engine.resources.image.Images;
import io.jenkins.plugins.uforge.engine.workflow.software.SoftwareFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads what went into an image. */
final class Inventories {
    private Inventories() {}

    /** @param software the components that were attached when the image was generated */
    static Inventory read(
            Session session,
            StoredSystem system,
            StoredPackage.Installed installed,
            List<TemplateContents.Software> software)
            throws IOException, InterruptedException {
        List<Inventory.OsPackage> packages =
                installed.all().stream().map(StoredPackage::build).distinct().toList();
        List<Inventory.UploadedFile> files = new ArrayList<>();
        for (TemplateContents.Software it : software) {
            files.addAll(SoftwareFiles.read(session, it.component(), it.artifacts()));
        }
        return new Inventory(system.name(), system.version(), packages, files);
    }

    /** For an image of another run. The server lists its packages, but only the software that its template has now. */
    static Inventory ofEarlier(Session session, StoredTemplate template, String imageId)
            throws IOException, InterruptedException {
        StoredSystem system = new Catalogue(session.client()).systemOf(template);
        Optional<List<TemplateContents.Software>> software =
                new NotedImages(session).softwareOf(template, system, imageId);
        StoredPackage.Installed packages = new Images(session).packages(system, template.id(), imageId);
        Inventory read = read(session, system, packages, software.orElse(List.of()));
        String fingerprint = template.fingerprints().getOrDefault(imageId, "");
        return new Inventory(
                read.system(),
                read.systemVersion(),
                read.packages(),
                read.tree(),
                software.isEmpty(),
                Map.of(),
                fingerprint);
    }
}
