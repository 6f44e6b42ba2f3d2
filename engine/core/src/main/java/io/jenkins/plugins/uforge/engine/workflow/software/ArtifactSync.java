package io.jenkins.plugins.uforge.engine.workflow.software;

import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.files.Transfers;
import io.jenkins.plugins.uforge.engine.files.Workspace;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Quotas;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Makes a component hold exactly the wanted artifacts, one file a call. What is still to do is worked out from the
 * server, so nothing needs saving from file to file.
 */
final class ArtifactSync {
    private final String componentId;
    private final Deque<Artifact> missing = new ArrayDeque<>();
    private final Deque<String> surplusIds = new ArrayDeque<>();
    private final List<String> unconfirmed = new ArrayList<>();

    /**
     * Compares the server's artifacts with the wanted ones.
     *
     * @param sent whether all were sent, so that an artifact may merely not be flagged as uploaded yet
     */
    ArtifactSync(Session session, String componentId, List<Artifact> wanted, boolean sent)
            throws IOException, InterruptedException {
        this.componentId = componentId;
        Map<String, Artifact> unmatched = new LinkedHashMap<>();
        wanted.forEach(artifact -> unmatched.put(artifact.place(), artifact));
        Workspace workspace = session.workspace();
        for (Element listed : new Components(session.client()).artifacts(componentId)) {
            // Where we left the location to the server, it may report the one that it chose.
            Artifact artifact = unmatched.getOrDefault(Artifact.place(listed), unmatched.get(listed.name()));
            boolean pending = sent && listed.denies("uploaded");
            if (artifact != null
                    && (pending || (sent || listed.flag("uploaded")) && artifact.agreesWith(listed, workspace))) {
                unmatched.remove(artifact.place());
                if (pending) {
                    unconfirmed.add(artifact.place());
                }
            } else {
                surplusIds.add(listed.id());
            }
        }
        missing.addAll(unmatched.values());
    }

    boolean isDone() {
        return missing.isEmpty() && surplusIds.isEmpty();
    }

    /** Files that were sent, but that the server has not flagged as uploaded. */
    List<String> unconfirmed() {
        return unconfirmed;
    }

    List<Artifact> missing() {
        return List.copyOf(missing);
    }

    /** Clears away what is wrong and sends one file. After a failure this object is stale. */
    void sendNext(Session session) throws IOException, InterruptedException {
        UForgeClient client = session.client();
        Resource artifacts = new Components(client).resource(componentId).slash("artifacts");
        while (!surplusIds.isEmpty()) {
            client.delete(artifacts.slash(surplusIds.remove()));
        }
        if (missing.isEmpty()) {
            return;
        }
        Artifact artifact = missing.remove();
        Transfers transfers = session.transfers();
        try {
            String id = client.post(artifacts, artifact.rootElement(), artifact.body())
                    .id();
            transfers.upload(
                    artifact.file(), artifacts.slash(id, "bin", artifact.file().fileName()));
        } catch (ApiException e) {
            throw Quotas.explain(e, client, artifact.file().size(), Quotas.DISK);
        }
    }
}
