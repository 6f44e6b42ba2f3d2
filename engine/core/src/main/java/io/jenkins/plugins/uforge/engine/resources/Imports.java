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

    public Resource status(String id) {
        return resource(id).slash("status");
    }

    /** Where its archive is sent. */
    public Resource uploads(String id) {
        return resource(id).slash("uploads");
    }

    /** Returns a new import's ID. It never asks for {@code force}, which deletes bundles that other templates use. */
    public String open(boolean reuseBundles) throws IOException, InterruptedException {
        Resource imports =
                client.user("imports").with("imported", "false").with("reuseBundles", Boolean.toString(reuseBundles));
        String id = client.post(imports).id();
        if (id.isEmpty()) {
            throw new UForgeException("The server gave the import no ID. Run the build again.");
        }
        return id;
    }

    /** Whether its archive has arrived. No source says how a server shows that, so any sign of it counts. */
    public boolean hasArchive(String id) throws IOException, InterruptedException {
        Element stored = client.get(resource(id));
        JobStatus status = JobStatus.of(client.get(status(id)), client);
        return stored.flag("uploaded")
                || !stored.idAt("referenceUri").isEmpty()
                || status.state() != Activity.State.RUNNING
                || status.percent() > 0;
    }

    /** The ID of the template that a finished import made; empty if the server does not name it. */
    public String templateOf(String id) throws IOException, InterruptedException {
        return client.get(resource(id)).idAt("referenceUri");
    }

    /** How the making of a template or a bundle stands. An import that the server has forgotten counts as failed. */
    public Activity.State stateOf(Marker marker) throws IOException, InterruptedException {
        if (marker.isReady()) {
            return Activity.State.SUCCEEDED;
        }
        Optional<Element> status =
                marker.has(Marker.IMPORT) ? client.find(status(marker.get(Marker.IMPORT))) : Optional.empty();
        return status.map(it -> JobStatus.of(it, client).state()).orElse(Activity.State.FAILED);
    }
}
