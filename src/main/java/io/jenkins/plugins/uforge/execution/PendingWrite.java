package io.jenkins.plugins.uforge.execution;

import hudson.model.Job;
import hudson.model.Run;
import io.jenkins.plugins.uforge.config.Endpoint;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.record.AsSystem;
import java.util.Optional;
import jenkins.model.Jenkins;

/** Something that a build leaves to be done on one server. {@link PendingWrites} stores it, so it holds no secret. */
abstract class PendingWrite {
    final Endpoint endpoint;
    private final int number;
    private volatile String job;

    PendingWrite(Run<?, ?> run, Endpoint endpoint) {
        this.endpoint = endpoint;
        number = run.getNumber();
        job = run.getParent().getFullName();
    }

    /** Whether its time has come. Once that is so, it stays so. */
    abstract boolean isDue();

    /** What to run once it is due; empty if there turns out to be nothing to do. It must be safe to repeat. */
    abstract Optional<Operation> operation();

    /** What a log says if it has not been done yet. */
    abstract String delayNotice();

    final boolean isOf(Run<?, ?> run) {
        return number == run.getNumber() && job.equals(run.getParent().getFullName());
    }

    /** Follows a job to its new name, and tells whether it was this one's. */
    final boolean move(String oldFullName, String newFullName) {
        boolean moved = job.equals(oldFullName);
        if (moved) {
            job = newFullName;
        }
        return moved;
    }

    final Optional<Job<?, ?>> job() {
        return AsSystem.ask(() -> Optional.ofNullable(Jenkins.get().getItemByFullName(job, Job.class)));
    }

    final Optional<Run<?, ?>> build() {
        return job().map(found -> found.getBuildByNumber(number));
    }

    final boolean hasBuildEnded() {
        return build().filter(Run::isBuilding).isEmpty();
    }

    @Override
    public final String toString() {
        return job + " #" + number;
    }
}
