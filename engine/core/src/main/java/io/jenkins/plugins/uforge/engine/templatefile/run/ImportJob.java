package io.jenkins.plugins.uforge.engine.templatefile.run;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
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

    /** How the import that made a template or a bundle stands. One that the server has forgotten counts as failed. */
    static Activity.State stateOf(Marker marker, UForgeClient client) throws IOException, InterruptedException {
        if (marker.isReady()) {
            return Activity.State.SUCCEEDED;
        }
        Optional<Element> status = marker.get(MARKER_FIELD).matches("\\d{1,19}")
                ? client.find(client.user("imports", marker.get(MARKER_FIELD), "status"))
                : Optional.empty();
        return status.map(it -> JobStatus.of(it, client).state()).orElse(Activity.State.FAILED);
    }

    /** Deletes the record of the import that made a template. Once that is gone, no clean-up could find the record. */
    static void deleteRecordOf(Element template, Session session) throws IOException, InterruptedException {
        String id = Marker.of(template).map(marker -> marker.get(MARKER_FIELD)).orElse("");
        UForgeClient client = session.client();
        if (!id.matches("\\d{1,19}") || client.find(client.user("imports", id)).isEmpty()) {
            return;
        }
        session.reporter().log("Deleting the record of import " + id + ", which made template " + template.id());
        try {
            client.deleteAndConfirm(client.user("imports", id));
        } catch (ApiException e) {
            session.reporter().warn("The record of import " + id + " stays. " + e.getMessage());
        }
    }

    Resource resource(UForgeClient client) {
        return client.user("imports", id);
    }

    /** It is not documented which of these signs a server gives, so any will do. */
    boolean hasArchive(UForgeClient client) throws IOException, InterruptedException {
        Element stored = client.get(resource(client));
        JobStatus status = JobStatus.of(client.get(resource(client).slash("status")), client);
        return stored.flag("uploaded")
                || !stored.idAt("referenceUri").isEmpty()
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
