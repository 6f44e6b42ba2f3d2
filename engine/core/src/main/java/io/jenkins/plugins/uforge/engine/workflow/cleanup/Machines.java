package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.cloud.Deployments;
import io.jenkins.plugins.uforge.engine.resources.cloud.MachineName;
import io.jenkins.plugins.uforge.engine.resources.cloud.StoredDeployment;
import io.jenkins.plugins.uforge.engine.resources.image.StoredImage;
import java.io.IOException;
import java.util.List;
import java.util.Optional;

/**
 * The machines on a server, as a clean-up sees them. It is used for one tick.
 *
 * @param failure why the server could not list them, if it failed rather than refused; else empty
 */
record Machines(Session session, List<StoredDeployment> all, String failure) {
    /** Most servers cannot start machines, and must be cleaned up all the same. */
    static Machines read(Session session) throws IOException, InterruptedException {
        try {
            return new Machines(session, new Deployments(session.client()).all(), "");
        } catch (UForgeException e) {
            if (!Deployments.suggestsNoService(e)) {
                throw e;
            }
            return new Machines(
                    session, List.of(), e instanceof UnavailableException ? String.valueOf(e.getMessage()) : "");
        }
    }

    /** Why a machine that we started must stay; empty if it has been left behind. */
    Optional<String> useOf(MachineName name) {
        // Even keep: 0 spares this build's own machine, since its block is still using it.
        Optional<String> holder =
                new Protection(session, Deleter.Mandate.SPARES).hold(Activity.Kind.MACHINE, name.key());
        if (holder.isPresent()) {
            return holder;
        }
        boolean unseen = !name.controller().equals(session.builds().controller())
                && name.started()
                        .plus(Protection.UNSEEN_WORK)
                        .isAfter(session.time().instant());
        return unseen
                ? Optional.of("a command or another controller started it less than a day ago, and may be using it")
                : Optional.empty();
    }

    /** A dry run leaves a machine that a real one would have terminated by now. */
    Optional<StoredDeployment> runningFrom(StoredImage image, boolean dryRun) {
        return all.stream()
                .filter(it -> it.mayBeOf(image))
                .filter(it -> !dryRun
                        || it.name().map(name -> useOf(name).isPresent()).orElse(true))
                .findFirst();
    }
}
