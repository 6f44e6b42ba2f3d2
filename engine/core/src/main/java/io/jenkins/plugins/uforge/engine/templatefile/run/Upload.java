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
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Packs the archive and sends it to an import. */
record Upload(Session session, FileInput input, Plan plan, ImportJob ticket, PartialFile target)
        implements Submission.Creation {
    @Override
    public List<String> matchingIds() throws IOException, InterruptedException {
        return ticket.hasArchive(session.client()) ? List.of(ticket.id()) : List.of();
    }

    @Override
    public Streaming.Opener<Element> prepare() throws IOException, InterruptedException {
        Map<String, String> shared = Map.of(Marker.OWNER, session.owner(), ImportJob.MARKER_FIELD, ticket.id());
        Map<String, String> template = new HashMap<>(shared);
        template.put(Marker.RUN, session.run());
        template.put(Marker.CONTENT, plan.content().stack());
        Archive.Packed packed = session.workspace()
                .call(new Archive(input, target, plan.os(), template, shared, TemplateFile.route(session)));
        if (!packed.content().keyed(session.client()).equals(plan.content())) {
            throw Archive.changed(input.file());
        }
        session.reporter()
                .log("Importing " + plan.label() + " from " + input.file() + " ("
                        + Text.bytes(packed.archive().size()) + ")");
        return () -> {
            session.transfers()
                    .upload(packed.archive(), ticket.resource(session.client()).slash("uploads"));
            return Element.create().with("dbId", ticket.id());
        };
    }
}
