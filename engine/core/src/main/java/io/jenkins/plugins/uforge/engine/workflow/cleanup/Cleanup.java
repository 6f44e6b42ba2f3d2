package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Imports;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.StoredComponent;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Deletes the older images and versions of a template that we made, and the software that nothing uses any more. */
public final class Cleanup extends Operation {
    private static final long serialVersionUID = 1L;

    private final String name;
    private final int keep;

    @CheckForNull
    private final Integer keepImages;

    private final boolean includePublished;
    private final boolean allOwners;
    private final boolean dryRun;

    /** Null until the plan is made. */
    @CheckForNull
    private Deleter deleter;

    /** Not saved: it only reads, and begins again after a restart. */
    @CheckForNull
    private transient CleanupPlanner planner;

    public Cleanup(Parameters parameters) throws UForgeException {
        name = parameters.required("name");
        keepImages = parameters.text("keepImages").isEmpty() ? null : parameters.count("keepImages", 0);
        if (keepImages == null && parameters.text("keep").isEmpty()) {
            parameters.refuse("keep", "Give 'keep' (how many versions stay), 'keepImages' (how many images), or both.");
        }
        keep = parameters.text("keep").isEmpty() ? Retention.ALL : parameters.count("keep", 0);
        includePublished = parameters.flag("includePublished").orElse(false);
        allOwners = parameters.flag("allOwners").orElse(false);
        dryRun = parameters.flag("dryRun").orElse(false);
    }

    @Override
    public String status() {
        return "cleaning up versions of '" + name + "'";
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        if (deleter != null) {
            return finish(session, deleter.done());
        }
        CleanupPlanner planning = planner;
        if (planning == null) {

            planning = new CleanupPlanner(
                    session,
                    name,
                    allOwners,
                    new Retention(keep, keepImages),
                    new Deleter.Mandate(true, keep == 0, includePublished, dryRun));
            planner = planning;
        }
        if (planning.readNext()) {
            return Next.NOW;
        }
        List<StoredComponent> unused = softwareToOffer(session, planning.covered());
        Deleter planned = planning.plan();
        planned.proposeUnused(session, unused, "");
        runFirst(planned);
        deleter = planned;
        return Next.SAVE;
    }

    /** Something may look a component up by a version that the job gave, so that one goes only with a template. */
    private List<StoredComponent> softwareToOffer(Session session, List<StoredTemplate> covered)
            throws IOException, InterruptedException {
        List<StoredComponent> offered = new ArrayList<>();
        for (StoredComponent component :
                new Components(session.client()).uploadedFor(new Templates(session), name, covered)) {
            Marker marker = component.marker();
            boolean owned = allOwners || !marker.has(Marker.OWNER) || session.isOwner(marker.get(Marker.OWNER));
            boolean dispensable = marker.isReady()
                    ? component.hasAutomaticVersion() || marker.has(Marker.IMPORT)
                    : !Protection.isRecent(session, component.element());
            if (owned
                    && (keep == 0 || dispensable)
                    && new Imports(session.client()).stateOf(marker) != Activity.State.RUNNING) {
                offered.add(component);
            }
        }
        return offered;
    }

    private Next finish(Session session, Deletions done) {
        done.result().forEach(this::returns);
        long others = done.kept.stream()
                .filter(it -> it.reason().equals(CleanupPlanner.OTHER_OWNER))
                .count();
        session.reporter()
                .log("Templates of '" + name + "': " + done.templates.size()
                        + (dryRun ? " would be deleted, " : " deleted, ") + done.kept.size() + " kept"
                        + (done.images.isEmpty() && done.software.isEmpty()
                                ? ""
                                : "; also " + Text.count(done.images.size(), "surplus image") + " and "
                                        + Text.count(done.software.size(), "unused software component"))
                        + ". " + Text.bytes(done.bytes()) + (dryRun ? " would be freed" : " freed")
                        + (others == 0
                                ? ""
                                : ". " + others + " of those kept belong to other jobs: give allOwners to cover them"));
        return Next.DONE;
    }
}
