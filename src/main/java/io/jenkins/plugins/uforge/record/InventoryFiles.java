package io.jenkins.plugins.uforge.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import hudson.model.Run;
import hudson.util.AtomicFileWriter;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.inventory.Hashes;
import io.jenkins.plugins.uforge.engine.operation.Inventory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** The contents of a build's images, one JSON file each in the build's directory. They are too large for {@code build.xml}. */
@Restricted(NoExternalUse.class)
public record InventoryFiles(Run<?, ?> run, Endpoint endpoint) {
    private static final ObjectMapper JSON =
            new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    public void saveUpload(String softwareId, List<Inventory.UploadedFile> files) throws IOException {
        write(file("software", softwareId), new Inventory("", "", List.of(), files));
    }

    /** Hashes that the server does not keep are filled in from this build's uploads. */
    public void saveImage(String imageId, Inventory inventory) throws IOException {
        List<Inventory.UploadedFile> uploaded = new ArrayList<>();
        for (String softwareId : inventory.files().stream()
                .map(Inventory.UploadedFile::softwareId)
                .distinct()
                .toList()) {
            read(file("software", softwareId)).ifPresent(upload -> uploaded.addAll(upload.files()));
        }
        write(file("image", imageId), Hashes.complete(inventory, uploaded));
    }

    boolean hasImage(String imageId) {
        return Files.exists(file("image", imageId));
    }

    Optional<Inventory> image(String imageId) throws IOException {
        return read(file("image", imageId));
    }

    /** The name is a hash, so that nothing a server says becomes a path. */
    private Path file(String kind, String id) {
        return run.getRootDir()
                .toPath()
                .resolve("uforge-images")
                .resolve(kind + "-"
                        + Digests.ofParts(List.of(endpoint.url(), id)).substring(0, 16) + ".json");
    }

    private static Optional<Inventory> read(Path file) throws IOException {
        return Files.exists(file) ? Optional.of(JSON.readValue(file.toFile(), Inventory.class)) : Optional.empty();
    }

    private static void write(Path file, Inventory inventory) throws IOException {
        String json = JSON.writeValueAsString(inventory);
        try (AtomicFileWriter writer = new AtomicFileWriter(file, UTF_8)) {
            writer.write(json);
            writer.commit();
        }
    }
}
