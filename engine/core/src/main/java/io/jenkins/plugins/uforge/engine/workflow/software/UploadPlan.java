package io.jenkins.plugins.uforge.engine.workflow.software;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.files.ArchiveOwners;
import io.jenkins.plugins.uforge.engine.files.Background;
import io.jenkins.plugins.uforge.engine.files.Destination;
import io.jenkins.plugins.uforge.engine.files.Selection;
import io.jenkins.plugins.uforge.engine.files.TreeEntry;
import io.jenkins.plugins.uforge.engine.files.Workspace;
import io.jenkins.plugins.uforge.engine.legacy.FirstSoftware;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.catalogue.Catalogue;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;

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
            Destination destination = new Destination(root);
            if (namesTheOnlyFile(destination, spec, selection)) {
                session.reporter()
                        .log("The file goes to " + root + ". End 'destination' with a slash if that is a folder.");
                selection = selection.renamed(destination.name());
                root = destination.parent();
            }
            for (Selection.File found : selection.files()) {
                if (!windows && !spec.owner().isEmpty() && spec.extracts(found)) {
                    workspace.call(new ArchiveOwners(found.file().source(), spec.owner()));
                }
            }
            FileLayout layout = new FileLayout(spec, selection, root, windows);
            ComponentContents contents = new ComponentContents(layout.artifacts(), layout.entries());
            if (!spec.bootScript().isEmpty()) {
                contents = inBootOrder(session, spec, template, contents);
            }
            new UploadNotices(spec, selection, layout, windows, session.reporter()).report();
            base.logCovered(contents);
            return new UploadPlan(template.name(), root, contents);
        }
    }

    private static boolean namesTheOnlyFile(Destination destination, SoftwareSpec spec, Selection selection)
            throws UForgeException {
        if (spec.destination().isEmpty()
                || !selection.emptyFolders().isEmpty()
                || !selection.files().stream().allMatch(spec::copies)) {
            return false;
        }
        List<String> paths = Stream.concat(
                        selection.files().stream().map(found -> found.file().path()),
                        selection.links().stream().map(TreeEntry::path))
                .toList();
        if (paths.size() > 1 && paths.stream().allMatch(destination::hasExtensionOf)) {
            throw new UForgeException("'destination' names the file '" + destination.path() + "', but 'files' selects"
                    + " more than one. Select one, or end 'destination' with a slash if it is a folder.");
        }
        return paths.size() == 1 && destination.isPathOf(new Destination(paths.get(0)).name());
    }

    private static ComponentContents inBootOrder(
            Session session, SoftwareSpec spec, StoredTemplate template, ComponentContents contents)
            throws IOException, InterruptedException {
        BootOrder order = BootOrder.in(session, template, spec.name());
        String fromZero = contents.hash();
        // A component that has these scripts numbered from 0 is reused if no script of their type runs before them.
        boolean inOrder = order.first() == 0
                || !order.follows(spec.bootScript())
                        && FirstSoftware.holds(
                                new Components(session.client()).find(spec.name(), spec.versionOf(fromZero)), fromZero);
        return inOrder ? contents : contents.bootingFrom(order.first());
    }
}
