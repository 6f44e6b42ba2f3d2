package io.jenkins.plugins.uforge.engine.templatefile.run;

import io.jenkins.plugins.uforge.engine.Digests;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Streaming;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.files.PartialFile;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Submission;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Slot;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.templatefile.pack.Archive;
import io.jenkins.plugins.uforge.engine.templatefile.pack.FileInput;
import io.jenkins.plugins.uforge.engine.templatefile.pack.TemplateFile;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * Packs the archive and sends it to an import.
 *
 * @param slot the one that the imported template is to have
 * @param sideVersions see {@link Bundles.Verdict}
 */
record Upload(Session session, FileInput input, Plan plan, ImportJob job, Slot slot, Map<String, String> sideVersions)
        implements Submission.Creation {
    /** Named after the lock that guards it, so that a later run overwrites what a killed one left. */
    private static PartialFile archive(Session session, Plan plan) {
        UForgeClient client = session.client();
        List<String> lock =
                List.of(client.connection().base().toString(), Templates.lockName(client, plan.name(), plan.version()));
        return new PartialFile(Archive.PREFIX + Digests.ofParts(lock).substring(0, 12));
    }

    /** Removes the archive from the workspace, and returns a sentence if the agent did not answer within seconds. */
    static String discard(Session session, Plan plan) throws IOException, InterruptedException {
        return Archive.discard(archive(session, plan), session::workspace);
    }

    @Override
    public List<String> matchingIds() throws IOException, InterruptedException {
        return job.hasArchive(session.client()) ? List.of(job.id()) : List.of();
    }

    @Override
    public Streaming.Opener<Element> prepare() throws IOException, InterruptedException {
        Marker shared = new Marker("", Map.of(Marker.OWNER, session.owner(), ImportJob.MARKER_FIELD, job.id()));
        Marker template = slot.writeTo(shared)
                .with(Marker.RUN, session.run())
                .with(Marker.NAME, plan.name())
                .with(Marker.ROOT, ImportedTemplate.passwordDigest(session))
                .with(Marker.CONTENT, plan.content().stack());
        Archive.Labels labels =
                new Archive.Labels(slot.serverVersion(), template.fields(), sideVersions, shared.fields());
        Archive.Packed packed = session.workspace()
                .call(new Archive(input, archive(session, plan), plan.os(), labels, TemplateFile.route(session)));
        if (!packed.content().keyed(session.client()).equals(plan.content())) {
            throw Archive.changed(input.file());
        }
        session.reporter()
                .log("Importing " + plan.label() + " from " + input.file() + " ("
                        + Text.bytes(packed.archive().size()) + ")");
        return () -> {
            session.transfers()
                    .upload(packed.archive(), job.resource(session.client()).slash("uploads"));
            return Element.create().with("dbId", job.id());
        };
    }
}
