package io.jenkins.plugins.uforge.engine.templatefile.run;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.JobStatus;
import io.jenkins.plugins.uforge.engine.operation.RemoteJob;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import java.io.IOException;
import java.io.Serializable;
import java.util.Optional;

/** An import on the server. It does nothing until it gets its archive, so one whose ID was lost is harmless. */
record ImportJob(String id) implements Serializable {
    /** The field by which a marker names the import that made the thing. */
    static final String MARKER_FIELD = "import";

    /** Never with {@code force}, which deletes bundles that other templates use. */
    static ImportJob open(UForgeClient client, boolean reuseBundles) throws IOException, InterruptedException {
        Resource imports =
                client.user("imports").with("imported", "false").with("reuseBundles", Boolean.toString(reuseBundles));
        String id = client.post(imports).id();
        if (id.isEmpty()) {
            throw new UForgeException("The server gave the import no ID. Run the build again.");
        }
        return new ImportJob(id);
    }

    /** The one that made a template. */
    static ImportJob of(Marker marker) {
        return new ImportJob(marker.get(MARKER_FIELD));
    }

    Resource resource(UForgeClient client) {
        return client.user("imports", id);
    }

    /** An import that the server has forgotten counts as failed. */
    Activity.State state(UForgeClient client) throws IOException, InterruptedException {
        Optional<Element> status =
                id.matches("\\d+") ? client.find(resource(client).slash("status")) : Optional.empty();
        return status.map(it -> JobStatus.of(it, client).state()).orElse(Activity.State.FAILED);
    }

    /** No source says which of these signs a server gives, so any will do. */
    boolean hasArchive(UForgeClient client) throws IOException, InterruptedException {
        Element ticket = client.get(resource(client));
        JobStatus status = JobStatus.of(client.get(resource(client).slash("status")), client);
        return ticket.flag("uploaded")
                || !ticket.idAt("referenceUri").isEmpty()
                || status.state() != Activity.State.RUNNING
                || status.percent() > 0;
    }

    RemoteJob follow(Session session, String label) {
        Resource status = resource(session.client()).slash("status");
        return new RemoteJob(
                "Import " + id + " (" + label + ")",
                status,
                status,
                session.time().instant());
    }
}
