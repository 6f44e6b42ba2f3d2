package io.jenkins.plugins.uforge.engine.workflow.software;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.files.LocalFile;
import io.jenkins.plugins.uforge.engine.files.TreeArchive;
import io.jenkins.plugins.uforge.engine.files.TreeEntry;
import io.jenkins.plugins.uforge.engine.resources.Artifact;
import io.jenkins.plugins.uforge.engine.resources.StoredComponent;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * All that a component is to put in the image.
 *
 * @param entries its folders and links
 */
record ComponentContents(List<Artifact> artifacts, List<TreeEntry> entries) implements Serializable {
    /** Changes whenever the hash would come to mean something else, so that old and new never collide. */
    private static final String HASH_RECIPE = "h1";

    /** A hash of what the image gets, packed or not. Markers hold it, so it must not change for the same files. */
    String hash() {
        Digests.Sequence parts = new Digests.Sequence();
        for (Artifact artifact : artifacts) {
            parts.add(artifact.identity());
        }
        for (TreeEntry entry : entries) {
            parts.add(List.of("entry", entry.path(), entry.target(), Integer.toOctalString(entry.mode())));
        }
        if (firstBootOrder() != 0) {
            parts.add(List.of("bootOrder", Integer.toString(firstBootOrder())));
        }
        return HASH_RECIPE + "-" + parts.hex().substring(0, 32);
    }

    boolean isPacked() {
        return !entries.isEmpty() || artifacts.stream().anyMatch(Artifact::packed);
    }

    int firstBootOrder() {
        return artifacts.isEmpty() ? 0 : artifacts.get(0).bootOrder();
    }

    long bytes() {
        long bytes = 0;
        for (Artifact artifact : artifacts) {
            bytes += artifact.file().size();
        }
        return bytes;
    }

    /** The files as the step returns them. */
    ArrayList<Map<String, Object>> describe() {
        ArrayList<Map<String, Object>> files = new ArrayList<>(artifacts.size());
        artifacts.forEach(artifact -> files.add(artifact.file().describe()));
        return files;
    }

    ComponentContents bootingFrom(int first) {
        int shift = first - firstBootOrder();
        return new ComponentContents(
                artifacts.stream()
                        .map(artifact -> artifact.withBootOrder(artifact.bootOrder() + shift))
                        .toList(),
                entries);
    }

    /** The same files, each as an artifact of its own. */
    ComponentContents unpacked() {
        return new ComponentContents(
                artifacts.stream().map(artifact -> artifact.withPacked(false)).toList(), entries);
    }

    /** What is uploaded: the archive, if there is one, and then each file that is not in it. */
    List<ArtifactUpload> uploads(SoftwareSpec spec, String root, String hash) {
        List<ArtifactUpload> uploads = new ArrayList<>();
        List<TreeArchive.Member> members = new ArrayList<>();
        for (Artifact artifact : artifacts) {
            if (artifact.packed()) {
                int mode = artifact.mode().isEmpty() ? FileLayout.DEFAULT_MODE : Integer.parseInt(artifact.mode(), 8);
                members.add(new TreeArchive.Member(artifact.file(), mode));
            } else {
                uploads.add(new ArtifactUpload(artifact, null));
            }
        }
        if (isPacked()) {
            String owner = spec.owner().isEmpty() ? "root" : spec.owner();
            TreeArchive archive = new TreeArchive(members, entries, owner.contains(":") ? owner : owner + ":root");
            LocalFile file = new LocalFile("", archiveName(hash), archive.size(), "", 0);
            // The owner and mode are given here too, for a server that sets its own on what it unpacks.
            uploads.add(
                    0,
                    new ArtifactUpload(
                            new Artifact(
                                    file,
                                    root,
                                    false,
                                    true,
                                    spec.owner(),
                                    members.isEmpty() ? "" : spec.commonMode(),
                                    "",
                                    0,
                                    false),
                            archive));
        }
        return uploads;
    }

    static String archiveName(String hash) {
        return "files-" + StoredComponent.automaticVersion(hash) + ".tar";
    }
}
