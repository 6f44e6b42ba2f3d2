package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.JobStatus;
import java.io.IOException;
import java.util.Optional;

/** Imports of template files. One does nothing until it gets its archive, so one whose ID was lost is harmless. */
public record Imports(UForgeClient client) {
    public Resource resource(String id) {
        return client.user("imports", id);
    }

    /** Never with {@code force}, which deletes bundles that other templates use. */
    public String open(boolean reuseBundles) throws IOException, InterruptedException {
        Resource imports =
                client.user("imports").with("imported", "false").with("reuseBundles", Boolean.toString(reuseBundles));
        String id = client.post(imports).id();
        if (id.isEmpty()) {
            throw new UForgeException("The server gave the import no ID. Run the build again.");
        }
        return id;
    }

    /** It is not documented which of these signs a server gives, so any will do. */
    public boolean hasArchive(String id) throws IOException, InterruptedException {
        Element stored = client.get(resource(id));
        JobStatus status = JobStatus.of(client.get(resource(id).slash("status")), client);
        return stored.flag("uploaded")
                || !stored.idAt("referenceUri").isEmpty()
                || status.state() != Activity.State.RUNNING
                || status.percent() > 0;
    }

    /** How the making of a template or a bundle stands. An import that the server has forgotten counts as failed. */
    public Activity.State stateOf(Marker marker) throws IOException, InterruptedException {
        if (marker.isReady()) {
            return Activity.State.SUCCEEDED;
        }
        Optional<Element> status = marker.has(Marker.IMPORT)
                ? client.find(resource(marker.get(Marker.IMPORT)).slash("status"))
                : Optional.empty();
        return status.map(it -> JobStatus.of(it, client).state()).orElse(Activity.State.FAILED);
    }
}
