package io.jenkins.plugins.uforge.engine.templatefile.run;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Streaming;
import io.jenkins.plugins.uforge.engine.files.PartialFile;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Submission;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.templatefile.pack.Archive;
import io.jenkins.plugins.uforge.engine.templatefile.pack.FileInput;
import io.jenkins.plugins.uforge.engine.templatefile.pack.TemplateFile;
import io.jenkins.plugins.uforge.engine.workflow.template.TemplatePlacement;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * Packs the archive and sends it to an import.
 *
 * @param bundleVersions by the hashes of the bundles
 */
record Upload(
        Session session,
        FileInput input,
        Plan plan,
        ImportJob job,
        TemplatePlacement placement,
        Map<String, String> bundleVersions)
        implements Submission.Creation {
    /** Each step has its own, since parallel branches may share a workspace. */
    private static PartialFile archive(TemplatePlacement placement) {
        return new PartialFile(Archive.PREFIX + placement.key());
    }

    /** Removes the archive from the workspace, and returns a sentence if the agent did not answer within seconds. */
    static String discard(Session session, TemplatePlacement placement) throws IOException, InterruptedException {
        return Archive.discard(archive(placement), session::workspace);
    }

    @Override
    public List<String> matchingIds() throws IOException, InterruptedException {
        return job.hasArchive(session.client()) ? List.of(job.id()) : List.of();
    }

    @Override
    public Streaming.Opener<Element> prepare() throws IOException, InterruptedException {
        Marker shared = Marker.NONE.with(Marker.OWNER, session.owner()).with(Marker.IMPORT, job.id());
        Marker template = placement
                .sign(session, shared.with(Marker.UPDATES, plan.updatePolicy()))
                .with(Marker.ROOT, ImportedTemplate.passwordDigest(session))
                .with(Marker.CONTENT, plan.content().stack());
        Archive.Labels labels = new Archive.Labels(
                placement.serverVersion(), template, bundleVersions, shared.forTemplate(plan.name()));
        Archive.Packed packed = session.workspace()
                .call(new Archive(input, archive(placement), plan.os(), labels, TemplateFile.route(session)));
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
