package io.jenkins.plugins.uforge.record;

import static io.jenkins.plugins.uforge.record.FileLists.JSON;

import com.fasterxml.jackson.core.type.TypeReference;
import hudson.Util;
import hudson.model.Run;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Inventory;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.kohsuke.accmod.Restricted;
import org.kohsuke.accmod.restrictions.NoExternalUse;

/** The contents of a build's images, one JSON file each in the build's directory. They are too large for {@code build.xml}. */
@Restricted(NoExternalUse.class)
public record InventoryFiles(Run<?, ?> run, Endpoint endpoint) {
    private static final int MOST_BUILDS_BACK = 20;

    /**
     * @param files those that are in no list
     * @param lists the names of the {@link FileLists} that hold the files
     */
    record Stored(
            String system,
            String systemVersion,
            List<Inventory.OsPackage> packages,
            List<Inventory.UploadedFile> files,
            List<String> lists,
            boolean treeUnknown,
            Map<String, String> settings,
            String fingerprint) {
        Stored {
            lists = Util.fixNull(lists);
            settings = Objects.requireNonNullElse(settings, Map.of());
            fingerprint = Util.fixNull(fingerprint);
        }
    }

    public void saveUpload(String softwareId, List<Inventory.UploadedFile> files) throws IOException {
        write(file("software", softwareId), new Inventory("", "", List.of(), files));
    }

    /** The files of a component that this build or a recent one of its job uploaded or attached. */
    public Optional<List<Inventory.UploadedFile>> upload(String softwareId) throws IOException {
        Run<?, ?> build = run;
        for (int back = 0; build != null && back <= MOST_BUILDS_BACK; back++) {
            Optional<Inventory> upload = new InventoryFiles(build, endpoint).read("software", softwareId);
            if (upload.isPresent()) {
                return upload.map(Inventory::tree);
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
            for (String name : JSON.readValue(known.toFile(), Stored.class).lists()) {
                lists().copy(name, new FileLists(source.getRootDir()));
            }
            Lines.write(file(kind, item.getId()), Files.readAllLines(known));
        }
    }

    public Optional<Inventory> image(String imageId) throws IOException {
        return read("image", imageId);
    }

    /** The name is a hash, so that nothing a server says becomes a path. */
    private Path file(String kind, String id) {
        return lists().file(kind + "-"
                + Digests.ofParts(List.of(endpoint.url(), id)).substring(0, 16) + ".json");
    }

    private FileLists lists() {
        return new FileLists(run.getRootDir());
    }

    private Optional<Inventory> read(String kind, String id) throws IOException {
        Path file = file(kind, id);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        Stored stored = JSON.readValue(file.toFile(), Stored.class);
        List<Inventory.UploadedFile> files = new ArrayList<>(stored.files());
        for (String name : stored.lists()) {
            files.addAll(lists().read(name, new TypeReference<List<Inventory.UploadedFile>>() {}));
        }
        return Optional.of(new Inventory(
                stored.system(),
                stored.systemVersion(),
                stored.packages(),
                files,
                stored.treeUnknown(),
                stored.settings(),
                stored.fingerprint()));
    }

    /** Each component has a list of its own, which its upload and all its images share. */
    private void write(Path file, Inventory inventory) throws IOException {
        Map<String, List<Inventory.UploadedFile>> byComponent = inventory.tree().stream()
                .collect(Collectors.groupingBy(
                        Inventory.UploadedFile::softwareId, LinkedHashMap::new, Collectors.toList()));
        List<String> names = new ArrayList<>();
        for (List<Inventory.UploadedFile> files : byComponent.values()) {
            names.add(lists().save(files, run.getNumber()));
        }
        Stored stored = new Stored(
                inventory.system(),
                inventory.systemVersion(),
                inventory.packages(),
                List.of(),
                names,
                inventory.treeUnknown(),
                inventory.settings(),
                inventory.fingerprint());
        Lines.write(file, List.of(JSON.writeValueAsString(stored)));
    }
}
