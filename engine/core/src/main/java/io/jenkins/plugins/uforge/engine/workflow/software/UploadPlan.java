package io.jenkins.plugins.uforge.engine.workflow.software;

import io.jenkins.plugins.uforge.engine.files.Background;
import io.jenkins.plugins.uforge.engine.files.Selection;
import io.jenkins.plugins.uforge.engine.files.Workspace;
import io.jenkins.plugins.uforge.engine.legacy.FirstSoftware;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.io.Serializable;

/**
 * What an upload is to send, worked out from the workspace and the template. It changes nothing.
 *
 * @param root the directory in the image that paths start from
 */
record UploadPlan(String templateName, String root, ComponentContents contents) implements Serializable {
    static UploadPlan of(Session session, SoftwareSpec spec, String templateId)
            throws IOException, InterruptedException {
        Workspace workspace = session.workspace();
        // The files are read while the server answers.
        try (Background<Selection> search = Background.start(() -> workspace.call(spec.search(false)))) {
            StoredTemplate template = new Templates(session).open(templateId);
            BaseSoftware base = new BaseSoftware(session, template, spec);
            base.requireNoneIsDisplaced();
            boolean windows = new Catalogue(session.client()).systemOf(template).isWindows();
            String root = spec.root(windows);
            Selection selection = windows && spec.preserves() ? workspace.call(spec.search(true)) : search.result();
            FileLayout placement = new FileLayout(spec, selection, windows);
            ComponentContents contents = new ComponentContents(placement.artifacts(), placement.entries());
            if (!spec.bootScript().isEmpty()) {
                contents = inBootOrder(session, spec, template, contents);
            }
            new UploadNotices(spec, selection, placement, windows, session.reporter()).report();
            base.logCovered(contents);
            return new UploadPlan(template.name(), root, contents);
        }
    }

    private static ComponentContents inBootOrder(
            Session session, SoftwareSpec spec, StoredTemplate template, ComponentContents contents)
            throws IOException, InterruptedException {
        BootOrder order = BootOrder.in(session, template, spec.name());
        String fromZero = contents.hash();
        // An older upload of these scripts, numbered from 0, is reused if no script of their type runs before them.
        boolean inOrder = order.first() == 0
                || !order.follows(spec.bootScript())
                        && FirstSoftware.holds(
                                new Components(session.client()).find(spec.name(), spec.versionOf(fromZero)), fromZero);
        return inOrder ? contents : contents.bootingFrom(order.first());
    }
}
