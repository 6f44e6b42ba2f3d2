package io.jenkins.plugins.uforge.engine.templatefile.run;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.Streaming;
import io.jenkins.plugins.uforge.engine.files.PartialFile;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Submission;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Imports;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.templatefile.pack.FileInput;
import io.jenkins.plugins.uforge.engine.templatefile.pack.ImportArchive;
import io.jenkins.plugins.uforge.engine.templatefile.pack.TemplateFile;
import io.jenkins.plugins.uforge.engine.workflow.template.Passwords;
import io.jenkins.plugins.uforge.engine.workflow.template.TemplatePlacement;
import java.io.IOException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Packs the archive and sends it to an import, at most once.
 *
 * @param archive each step has its own, since parallel branches may share a workspace
 */
record ImportUpload(
        FileInput input,
        Plan plan,
        String importId,
        PartialFile archive,
        ImportArchive.Versions importedAs,
        Submission submission)
        implements Serializable {
    static ImportUpload of(
            Session session,
            FileInput input,
            Plan plan,
            TemplatePlacement placement,
            String importId,
            Map<String, Components.Place> places)
            throws IOException, InterruptedException {
        Marker shared = Marker.NONE.with(Marker.OWNER, session.owner()).with(Marker.IMPORT, importId);
        Marker template = placement
                .sign(session, shared.with(Marker.UPDATES, plan.updatePolicy()))
                .with(Marker.ROOT, Passwords.digestOfRoot(session, plan.windows()))
                .with(Marker.CONTENT, plan.content().stack());
        Map<String, String> versions = new HashMap<>();
        places.forEach((hash, place) -> versions.put(hash, place.version()));
        ImportArchive.Versions importedAs = new ImportArchive.Versions(
                placement.serverVersion(), template, versions, shared.forTemplate(plan.name()));
        PartialFile archive = new PartialFile(ImportArchive.PREFIX + placement.key());
        return new ImportUpload(input, plan, importId, archive, importedAs, new Submission(List.of()));
    }

    /** False if it is too early to tell whether an earlier attempt arrived. */
    boolean send(Session session) throws IOException, InterruptedException {
        Imports imports = new Imports(session.client());
        try {
            return submission
                    .attempt(
                            session,
                            () -> imports.hasArchive(importId) ? List.of(importId) : List.of(),
                            () -> pack(session))
                    .isPresent();
        } finally {
            // This also runs when the step is aborted, so a frozen agent must not hold it up.
            Optional.of(discard(session)).filter(left -> !left.isEmpty()).ifPresent(session.reporter()::warn);
        }
    }

    /** Removes the archive from the workspace, and returns a sentence if the agent did not answer within seconds. */
    String discard(Session session) throws IOException, InterruptedException {
        return ImportArchive.discard(archive, session::workspace);
    }

    /** Returns the request that sends what was packed. */
    private Streaming.Opener<String> pack(Session session) throws IOException, InterruptedException {
        ImportArchive.Packed packed = session.workspace()
                .call(new ImportArchive(input, archive, plan.os(), importedAs, TemplateFile.route(session)));
        if (!packed.content().keyed(session.client()).equals(plan.content())) {
            throw ImportArchive.changed(input.file());
        }
        String size = Text.bytes(packed.archive().size());
        session.reporter().log("Importing " + plan.label() + " from " + input.file() + " (" + size + ")");
        return () -> {
            session.transfers().upload(packed.archive(), new Imports(session.client()).uploads(importId));
            return importId;
        };
    }
}
