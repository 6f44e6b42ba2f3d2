package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.TemplateHistory;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.Proposals;
import java.io.IOException;

/**
 * Notes that a template is good, after which its name and version can mean it. If it was made with {@code replace},
 * its branch's earlier templates then go. A driver runs this once the build has succeeded.
 */
public final class ConfirmTemplate extends Operation {
    private static final long serialVersionUID = 1L;

    private final String templateId;

    private boolean noted;

    public ConfirmTemplate(String templateId) {
        this.templateId = templateId;
    }

    @Override
    public String status() {
        return "noting that template " + templateId + " is good";
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        if (noted) {
            return Next.DONE;
        }
        if (!tryLock(session, Templates.lockName(templateId))) {
            return Next.AWAIT_LOCK;
        }
        Templates templates = new Templates(session);
        StoredTemplate template = templates.find(templateId).orElse(null);
        if (template == null) {
            return Next.DONE;
        }
        Marker marker = template.marker();
        // A command that generates from a job's template says nothing about that job's build.
        boolean ours = marker.isReady()
                && (session.builds().controller().isEmpty() ? template.isOfACommand() : marker.has(Marker.CONTROLLER));
        if (ours && !marker.isGood()) {
            templates.mark(template, marker.asGood());
        }
        if (!ours || !marker.has(Marker.REPLACES)) {
            return Next.DONE;
        }
        TemplateHistory history = TemplateHistory.read(session, template.name(), template.version());
        runFirst(Proposals.replacedBy(session, template, history));
        noted = true;
        return Next.SAVE;
    }
}
