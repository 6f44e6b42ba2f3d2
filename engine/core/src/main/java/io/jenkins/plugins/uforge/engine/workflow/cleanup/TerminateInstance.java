package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Submission;
import io.jenkins.plugins.uforge.engine.resources.cloud.Deployments;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashSet;
import java.util.List;

/** Terminates the machine that has a key in its name, and waits until the server no longer lists it. */
public final class TerminateInstance extends Operation {
    private static final long serialVersionUID = 1L;

    private static final Duration PATIENCE = Duration.ofMinutes(15);
    private static final Duration POLL = Duration.ofSeconds(5);

    /** The vendor says that a termination may need repeating. */
    private static final Duration REPEAT = Duration.ofMinutes(1);

    private final String key;

    /** The run may have ended while its request was on the way, so an empty list proves nothing at first. */
    private final Submission request = Submission.inDoubt(List.of());

    private final LinkedHashSet<String> seen = new LinkedHashSet<>();
    private Instant askAgain = Instant.MIN;
    private String refusal = "";

    public TerminateInstance(String key) {
        this.key = key;
    }

    /** For a machine that has just been listed. */
    TerminateInstance(String key, String id) {
        this(key);
        seen.add(id);
    }

    @Override
    public String status() {
        return "terminating a machine";
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        Deployments deployments = new Deployments(session.client());
        List<String> listed = deployments.idsWithKey(key);
        if (listed.isEmpty()) {
            if (seen.isEmpty() && request.mayStillArrive(session)) {
                return Next.after(POLL);
            }
            session.reporter()
                    .log(
                            seen.isEmpty()
                                    ? "There is no machine to terminate"
                                    : "Terminated machine " + String.join(", ", seen));
            return Next.DONE;
        }
        if (seen.addAll(listed)) {
            session.reporter().log("Terminating machine " + String.join(", ", listed));
        }
        Instant now = session.time().instant();
        if (now.isBefore(askAgain)) {
            return Next.after(POLL);
        }
        if (elapsed(session).compareTo(PATIENCE) >= 0 && !askAgain.equals(Instant.MIN)) {
            throw stillThere(deployments, listed.get(0));
        }
        for (String id : listed) {
            try {
                deployments.terminate(id);
            } catch (ApiException e) {
                // It may be refused because the machine is still starting, or is stopping already.
                refusal = " " + e.getMessage();
            }
        }
        askAgain = now.plus(REPEAT);
        return Next.NOW;
    }

    private UForgeException stillThere(Deployments deployments, String id) throws IOException, InterruptedException {
        String reason = deployments.status(id).map(Deployments.Status::failure).orElse("");
        return new UForgeException("Machine " + id + " could not be terminated in " + Text.duration(PATIENCE)
                + ", and may still cost money. Terminate it in UForge or in the cloud." + refusal
                + (reason.isEmpty() ? "" : "\n" + reason));
    }
}
