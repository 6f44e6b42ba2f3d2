package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.operation.Inventory;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.StoredPackage;
import io.jenkins.plugins.uforge.engine.resources.StoredSystem;
import io.jenkins.plugins.uforge.engine.workflow.software.SoftwareFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads what went into an image. */
final class Inventories {
    private Inventories() {}

    /** @param softwareIds the components that were attached when the image was generated */
    static Inventory read(
            Session session, StoredSystem system, StoredPackage.Installed installed, List<String> softwareIds)
            throws IOException, InterruptedException {
        List<Inventory.OsPackage> packages =
                installed.all().stream().map(StoredPackage::build).distinct().toList();
        List<Inventory.UploadedFile> files = new ArrayList<>();
        for (String id : softwareIds) {
            files.addAll(SoftwareFiles.read(session, id));
        }
        return new Inventory(system.name(), system.version(), packages, files);
    }
}
