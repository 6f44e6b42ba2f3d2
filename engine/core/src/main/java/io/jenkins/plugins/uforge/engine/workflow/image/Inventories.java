package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Inventory;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.workflow.software.SoftwareFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads what went into an image. */
final class Inventories {
    private Inventories() {}

    /** @param softwareIds the components that were attached when the image was generated */
    static Inventory read(Templates templates, String templateId, String imageId, List<String> softwareIds)
            throws IOException, InterruptedException {
        UForgeClient client = templates.session().client();
        Element system = new Catalogue(client).systemOf(templates.get(templateId));
        List<Element> rows = Catalogue.isWindows(system)
                ? List.of()
                : client.get(templates.resource(templateId).slash("images", imageId, "pkgs"))
                        .all("imagePkgs/imagePkg/pkg");
        List<Inventory.OsPackage> packages = rows.stream()
                .map(pkg -> new Inventory.OsPackage(
                        pkg.name(), pkg.text("epoch"), pkg.text("version"), pkg.text("release"), pkg.text("arch")))
                .distinct()
                .toList();
        List<Inventory.UploadedFile> files = new ArrayList<>();
        for (String id : softwareIds) {
            files.addAll(SoftwareFiles.read(templates.session(), id));
        }
        return new Inventory(system.name(), system.text("version"), packages, files);
    }
}
