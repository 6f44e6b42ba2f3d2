package io.jenkins.plugins.uforge.engine.workflow.software;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.files.ArchiveIndex;
import io.jenkins.plugins.uforge.engine.files.FileKinds;
import io.jenkins.plugins.uforge.engine.files.TreeEntry;
import io.jenkins.plugins.uforge.engine.operation.Inventory.UploadedFile;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Artifact;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.StoredArtifact;
import io.jenkins.plugins.uforge.engine.resources.StoredComponent;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The files that a component puts in an image. The server lists a packed tree as one archive, and may leave out paths
 * and checksums, so the list that an upload recorded comes first. Without one, the archive is read back.
 */
public final class SoftwareFiles {
    /** A larger archive is not downloaded just to list its files. */
    private static final long MOST_BYTES_READ_BACK = 1L << 30;

    private final Session session;
    private final Components components;
    private final StoredComponent component;
    private final Set<UploadedFile> recorded = new LinkedHashSet<>();
    private final Map<Long, List<UploadedFile>> recordedBySize = new HashMap<>();

    private SoftwareFiles(Session session, StoredComponent component) throws IOException {
        this.session = session;
        components = new Components(session.client());
        this.component = component;
        for (UploadedFile file :
                session.reporter().uploadedFiles(component.id()).orElse(List.of())) {
            if (component.isNamed(file.software())) {
                recorded.add(file);
                recordedBySize
                        .computeIfAbsent(file.size(), none -> new ArrayList<>())
                        .add(file);
            }
        }
    }

    /** Sorted by path. It may download, so the operation that calls it must say that it moves files. */
    public static List<UploadedFile> read(Session session, StoredComponent component, List<StoredArtifact> artifacts)
            throws IOException, InterruptedException {
        return new SoftwareFiles(session, component).list(artifacts);
    }

    /** What an upload puts in the image, with its folders and links. */
    static List<UploadedFile> of(String id, SoftwareSpec spec, UploadPlan plan) {
        List<UploadedFile> tree = new ArrayList<>();
        for (Artifact it : plan.contents().artifacts()) {
            String attributes = attributes(it.mode(), it.owner())
                    + (it.install() ? ", installed" : "")
                    + (it.extract() ? ", extracted" : "")
                    + (it.bootType().isEmpty() ? "" : ", " + it.bootType() + " script " + it.bootOrder());
            tree.add(new UploadedFile(
                    id, spec.name(), it.place(), it.file().size(), it.file().sha256(), "", "", attributes));
        }
        for (TreeEntry it : plan.contents().entries()) {
            String entry = it.isLink() ? "link to " + it.target() : "folder";
            String attributes = attributes(Integer.toOctalString(it.mode()), spec.owner());
            tree.add(new UploadedFile(
                    id, spec.name(), Artifact.place(plan.root(), it.path()), 0, "", "", entry, attributes));
        }
        return tree;
    }

    private static String attributes(String mode, String owner) {
        return (mode.isEmpty() ? "default mode" : "mode " + mode.replaceFirst("^0(?=\\d{3})", ""))
                + (owner.isEmpty() ? "" : ", owner " + owner);
    }

    private List<UploadedFile> list(List<StoredArtifact> artifacts) throws IOException, InterruptedException {
        boolean known = !recorded.isEmpty();
        // Some servers append the file's name to its location. That is assumed only if every location ends so.
        boolean withNames = artifacts.stream()
                .allMatch(it -> it.location().replace('\\', '/').endsWith("/" + it.name()));
        List<UploadedFile> files = new ArrayList<>();
        StoredArtifact archive = null;
        for (StoredArtifact artifact : artifacts) {
            if (isOurArchive(artifact)) {
                archive = artifact;
            } else {
                files.add(single(artifact, directory(artifact, withNames)));
            }
        }
        if (archive != null) {
            files.addAll(known ? recorded : readBack(archive, directory(archive, withNames)));
        }
        files.sort(Comparator.comparing(UploadedFile::path));
        return files;
    }

    private boolean isOurArchive(StoredArtifact artifact) {
        Marker marker = component.marker();

        return marker.has(Marker.ARCHIVE)
                && (marker.vouchesFor(artifact.checksum().hex())
                        || artifact.isNamedLike(ComponentContents.archiveName(component.content())));
    }

    private String directory(StoredArtifact artifact, boolean withName) {
        String location = artifact.location();
        if (location.isEmpty()) {
            return component.location();
        }
        return withName
                ? location.substring(0, location.length() - artifact.name().length())
                : location;
    }

    private UploadedFile single(StoredArtifact artifact, String directory) {
        UploadedFile listed = asListed(artifact, directory);
        Optional<UploadedFile> own = recordedBySize.getOrDefault(listed.size(), List.of()).stream()
                .filter(it ->
                        (listed.sha256().isEmpty() || it.sha256().equals(listed.sha256())) && recorded.contains(it))
                .min(Comparator.comparing((UploadedFile it) -> !it.path().equals(listed.path()))
                        .thenComparing(it -> !it.path().endsWith(artifact.name()))
                        .thenComparing(it -> !FileKinds.isPackage(it.path())));
        own.ifPresent(recorded::remove);
        return own.map(it -> it.withMd5(listed.md5())).orElse(listed);
    }

    private UploadedFile asListed(StoredArtifact artifact, String directory) {
        return new UploadedFile(
                component.id(),
                component.name(),
                Artifact.place(directory, artifact.name()),
                artifact.size(0),
                artifact.sha256(),
                artifact.md5());
    }

    private List<UploadedFile> readBack(StoredArtifact archive, String directory)
            throws IOException, InterruptedException {
        String reason = "It is larger than " + Text.bytes(MOST_BYTES_READ_BACK) + ".";
        long size = archive.size(0);
        if (size <= MOST_BYTES_READ_BACK) {
            Resource bytes = components.bytes(component.id(), archive.id(), archive.name());
            try {
                return ArchiveIndex.download(session.client(), bytes, size > 0 ? size : MOST_BYTES_READ_BACK).stream()
                        .map(file -> new UploadedFile(
                                component.id(),
                                component.name(),
                                Artifact.place(
                                        directory,
                                        directory.contains("\\") ? file.path().replace('/', '\\') : file.path()),
                                file.size(),
                                file.sha256(),
                                ""))
                        .toList();
            } catch (UnavailableException e) {
                // The driver tries the operation again, so a passing failure does not cost the list of files.
                throw e;
            } catch (UForgeException e) {
                reason = e.getMessage();
            }
        }
        session.reporter()
                .warn("The image's contents list the archive of '" + component.name()
                        + "' in place of its files, which another build uploaded. " + reason);
        return List.of(asListed(archive, directory));
    }
}
