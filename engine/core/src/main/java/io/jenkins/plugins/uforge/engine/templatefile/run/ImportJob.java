package io.jenkins.plugins.uforge.engine.templatefile.run;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.JobStatus;
import io.jenkins.plugins.uforge.engine.operation.RemoteJob;
import io.jenkins.plugins.uforge.engine.operation.Session;
import java.io.IOException;
import java.io.Serializable;

/** An import on the server. It does nothing until it gets its archive, so one whose ID was lost is harmless. */
record ImportJob(String id) implements Serializable {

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
