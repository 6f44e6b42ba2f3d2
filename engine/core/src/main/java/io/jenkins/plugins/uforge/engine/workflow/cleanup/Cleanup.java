package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.cloud.MachineName;
import io.jenkins.plugins.uforge.engine.resources.cloud.StoredDeployment;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Optional;

/**
 * Deletes the older images and versions of a template that we made, and the software that nothing uses any more. First
 * it terminates the machines that we started from them and that were left behind.
 */
public final class Cleanup extends Operation {
    private static final long serialVersionUID = 1L;

    private final Retention retention;
    private final Deleter.Mandate mandate;

    /** Null until the machines have been looked at. */
    @CheckForNull
    private ArrayList<String> terminated;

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
        if (terminated == null) {
            terminated = terminateLeftMachines(session);
            return Next.SAVE;
        }
        if (deleter != null) {
            Deletions done = deleter.done();
            returns("terminated", terminated);
            return finish(session, done);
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

    private ArrayList<String> terminateLeftMachines(Session session) throws IOException, InterruptedException {
        Machines machines = Machines.read(session);
        if (!machines.failure().isEmpty()) {
            session.reporter().log("The server lists no machines, so none is terminated. " + machines.failure());
        }
        ArrayList<String> ids = new ArrayList<>();
        for (StoredDeployment machine : machines.all()) {
            MachineName name =
                    machine.name().filter(it -> it.isOf(retention.name())).orElse(null);
            if (name == null) {
                continue;
            }
            Optional<String> use = machines.useOf(name);
            if (use.isPresent()) {
                session.reporter().log("Keeping machine " + machine.id() + ": " + use.get());
                continue;
            }
            session.reporter()
                    .log((mandate.dryRun() ? "Would terminate" : "Terminating") + " machine " + machine.id()
                            + ", which was left behind");
            ids.add(machine.id());
            if (!mandate.dryRun()) {
                runFirst(new TerminateInstance(name.key(), machine.id()));
            }
        }
        return ids;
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
