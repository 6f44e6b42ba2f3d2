package io.jenkins.plugins.uforge.engine.workflow.software;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.files.Payload;
import io.jenkins.plugins.uforge.engine.files.TreeArchive;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Artifact;
import io.jenkins.plugins.uforge.engine.resources.Checksum;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Quotas;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The upload of one file, or of the archive of a tree. It is not saved, since the server shows what has arrived. */
final class ArtifactUpload {
    private final Artifact artifact;
    private final Map<String, String> checksums = new HashMap<>();
    private String sentAs = "";

    @CheckForNull
    private final TreeArchive archive;

    ArtifactUpload(Artifact artifact, @CheckForNull TreeArchive archive) {
        this.artifact = artifact;
        this.archive = archive;
        if (archive == null) {
            checksums.put(Checksum.SHA_256, artifact.file().sha256());
        }
    }

    Artifact artifact() {
        return artifact;
    }

    boolean isArchive() {
        return archive != null;
    }

    String fileName() {
        return artifact.file().fileName();
    }

    int fileCount() {
        return archive == null ? 1 : archive.files().size();
    }

    String label() {
        return archive == null ? "'" + artifact.file().path() + "'" : "the archive of the files";
    }

    /** The ID of the artifact that it was last sent to; empty if it has not been sent since the last restart. */
    String sentAs() {
        return sentAs;
    }

    String checksum(String algorithm, Session session) throws IOException, InterruptedException {
        if (!checksums.containsKey(algorithm)) {
            Payload payload = archive == null ? artifact.file() : archive;
            checksums.put(algorithm, payload.checksum(algorithm, session.workspace()));
        }
        return checksums.get(algorithm);
    }

    /** @param all those of the component, in the order in which they are sent */
    void send(Session session, String componentId, List<ArtifactUpload> all) throws IOException, InterruptedException {
        try {
            Components components = new Components(session.client());
            String id = components.addArtifact(componentId, artifact);
            Resource target = components.bytes(componentId, id, fileName());
            if (archive == null) {
                session.transfers().upload(artifact.file(), target);
            } else {
                checksums.put(Checksum.SHA_256, session.transfers().upload(archive, target));
            }
            sentAs = id;
        } catch (ApiException e) {
            UForgeException explained =
                    Quotas.explain(e, session.client(), artifact.file().size(), Quotas.DISK);
            throw explained == e && (e.status() == 400 || e.status() == 409) ? withNamesake(e, all) : explained;
        }
    }

    private UForgeException withNamesake(ApiException refusal, List<ArtifactUpload> all) {
        return all.stream()
                .takeWhile(other -> other != this)
                .filter(other -> other.fileName().equalsIgnoreCase(fileName()))
                .findFirst()
                .map(other -> new UForgeException(refusal.getMessage()
                        + " The server may allow a file name only once, and " + other.label() + " and " + label()
                        + " both go singly. Leave pack out, or upload them in steps of their own."))
                .orElse(refusal);
    }
}
