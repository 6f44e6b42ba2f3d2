package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import java.io.IOException;

/** Deletes the older images and versions of a template that we made, and the software that nothing uses any more. */
public final class Cleanup extends Operation {
    private static final long serialVersionUID = 1L;

    private final Retention retention;
    private final Deleter.Mandate mandate;

    /** Null until the plan is made. */
    @CheckForNull
    private Deleter deleter;

    /** Not saved: it only reads, and begins again after a restart. */
    @CheckForNull
    private transient CleanupPlanner planner;

    public Cleanup(Parameters parameters) throws UForgeException {
        retention = Retention.from(parameters);
        boolean includePublished = parameters.flag("includePublished").orElse(false);
        mandate = new Deleter.Mandate(
                true,
                retention.keepsNothing(),
                includePublished,
                parameters.flag("dryRun").orElse(false));
    }

    @Override
    public String status() {
        return "cleaning up versions of '" + retention.name() + "'";
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        if (deleter != null) {
            return finish(session, deleter.done());
        }
        CleanupPlanner planning = planner == null ? new CleanupPlanner(session, retention, mandate) : planner;
        planner = planning;
        if (planning.readNext()) {
            return Next.NOW;
        }
        Deleter planned = planning.plan();
        runFirst(planned);
        deleter = planned;
        return Next.SAVE;
    }

    private Next finish(Session session, Deletions done) {
        done.result().forEach(this::returns);
        boolean dryRun = mandate.dryRun();
        long others = done.kept.stream()
                .filter(it -> it.reason().equals(CleanupPlanner.OTHER_OWNER))
                .count();
        session.reporter()
                .log("Templates of '" + retention.name() + "': " + done.templates.size()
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
