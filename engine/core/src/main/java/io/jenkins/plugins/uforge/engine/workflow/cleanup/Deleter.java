package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Images;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.Cleanup.Version;
import java.io.IOException;
import java.util.List;

/** Deletes things, confirms that they are gone, and logs each. In a dry run it only logs. */
record Deleter(Session session, boolean dryRun) {
    /** The field by which the marker of an imported template names its import. */
    private static final String IMPORT = "import";

    /** Software and the import go first: once a template is gone, a later run could not find what it left behind. */
    void template(String name, Version version) throws IOException, InterruptedException {
        UForgeClient client = session.client();
        Resource template = new Templates(session).resource(version.id());
        String label = "'" + name + "' " + version.serverVersion() + " (ID " + version.id() + ")";
        for (String softwareId : version.softwareIds()) {
            delete(new Components(client).resource(softwareId));
        }
        String importId = client.find(template)
                .flatMap(Marker::of)
                .map(marker -> marker.get(IMPORT))
                .filter(id -> id.matches("\\d{1,19}"))
                .orElse("");
        if (!importId.isEmpty() && client.find(client.user("imports", importId)).isPresent()) {
            delete(client.user("imports", importId));
            log("the record of import " + importId + ", which made " + label, 0);
        }
        // Without "force", the server itself refuses if a job has started from elsewhere.
        delete(template);
        log(label + listed("software", version.softwareIds()) + listed("images", version.imageIds()), version.bytes());
    }

    void image(String name, SurplusImage image) throws IOException, InterruptedException {
        delete(new Images(session).resource(image.templateId(), image.id()));
        log(image.label(name), image.bytes());
    }

    void software(DisplacedSoftware software) throws IOException, InterruptedException {
        delete(new Components(session.client()).resource(software.id()));
        log(software.label() + ", which no template uses", software.bytes());
    }

    private void delete(Resource resource) throws IOException, InterruptedException {
        if (!dryRun) {
            session.client().deleteAndConfirm(resource);
        }
    }

    private void log(String what, long bytes) {
        session.reporter()
                .log((dryRun ? "Would delete " : "Deleted ") + what + (bytes > 0 ? ": " + Text.bytes(bytes) : ""));
    }

    private static String listed(String kind, List<String> ids) {
        return ids.isEmpty() ? "" : " and " + kind + " " + String.join(", ", ids);
    }
}
