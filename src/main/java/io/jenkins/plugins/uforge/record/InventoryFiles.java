package io.jenkins.plugins.uforge.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import hudson.model.Run;
import hudson.util.AtomicFileWriter;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Inventory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** The contents of a build's images, one JSON file each in the build's directory. They are too large for {@code build.xml}. */
@Restricted(NoExternalUse.class)
public record InventoryFiles(Run<?, ?> run, Endpoint endpoint) {
    private static final int MOST_BUILDS_BACK = 20;
    private static final ObjectMapper JSON =
            new ObjectMapper().disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES);

    public void saveUpload(String softwareId, List<Inventory.UploadedFile> files) throws IOException {
        write(file("software", softwareId), new Inventory("", "", List.of(), files));
    }

    /** The files of a component that this build or a recent one of its job uploaded or attached. */
    public Optional<List<Inventory.UploadedFile>> upload(String softwareId) throws IOException {
        Run<?, ?> build = run;
        for (int back = 0; build != null && back <= MOST_BUILDS_BACK; back++) {
            Optional<Inventory> upload = read(new InventoryFiles(build, endpoint).file("software", softwareId));
            if (upload.isPresent()) {
                return upload.map(Inventory::files);
            }
            build = build.getPreviousBuild();
        }
        return Optional.empty();
    }

    public void saveImage(String imageId, Inventory inventory) throws IOException {
        write(file("image", imageId), inventory);
    }

    boolean hasImage(String imageId) {
        return Files.exists(file("image", imageId));
    }

    /** Takes over what another build knows to be in an image or a software component. */
    public void copy(Run<?, ?> source, RecordItem item) throws IOException {
        String kind = item.getKind() == Activity.Kind.IMAGE ? "image" : "software";
        Path known = new InventoryFiles(source, item.endpoint()).file(kind, item.getId());
        if ((item.isImage() || item.getKind() == Activity.Kind.SOFTWARE) && Files.exists(known)) {
            write(file(kind, item.getId()), Files.readString(known));
        }
    }

    public Optional<Inventory> image(String imageId) throws IOException {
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
        write(file, JSON.writeValueAsString(inventory));
    }

    private static void write(Path file, String json) throws IOException {
        try (AtomicFileWriter writer = new AtomicFileWriter(file, UTF_8)) {
            writer.write(json);
            writer.commit();
        }
    }
}
