package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Inventory;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.Images;
import io.jenkins.plugins.uforge.engine.workflow.software.SoftwareFiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Reads what went into an image. */
final class Inventories {
    private Inventories() {}

    /** The image's packages with their dependencies, each as the {@code pkg} of a row. */
    static List<Element> packageRows(Session session, Element system, String templateId, String imageId)
            throws IOException, InterruptedException {
        return Catalogue.isWindows(system)
                ? List.of()
                : session.client()
                        .get(new Images(session).resource(templateId, imageId).slash("pkgs"))
                        .all("imagePkgs/imagePkg");
    }

    /** @param softwareIds the components that were attached when the image was generated */
    static Inventory read(Session session, Element system, List<Element> packageRows, List<String> softwareIds)
            throws IOException, InterruptedException {
        List<Inventory.OsPackage> packages = packageRows.stream()
                .flatMap(row -> row.all("pkg").stream())
                .map(Inventories::packageOf)
                .distinct()
                .toList();
        List<Inventory.UploadedFile> files = new ArrayList<>();
        for (String id : softwareIds) {
            files.addAll(SoftwareFiles.read(session, id));
        }
        return new Inventory(system.name(), system.text("version"), packages, files);
    }

    static Inventory.OsPackage packageOf(Element pkg) {
        return new Inventory.OsPackage(
                pkg.name(), pkg.text("epoch"), pkg.text("version"), pkg.text("release"), pkg.text("arch"));
    }
}
