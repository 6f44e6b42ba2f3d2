package io.jenkins.plugins.uforge.engine.workflow.template;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** The siblings that a build has found in use, and its wait for one of them. */
public final class SiblingWait implements Serializable {
    public static final String QUOTA = "Waiting for a free template, since the quota allows no further one";

    /** Asking whether a build has ended costs no request. */
    public static final Next ASK_AGAIN = Next.after(Duration.ofSeconds(1));

    private static final long serialVersionUID = 1L;
    private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(30);

    private final ArrayList<BusyTemplate> busy = new ArrayList<>();
    private boolean announced;

    /** Null unless the build is waiting. */
    @CheckForNull
    private Instant nextLook;

    public void passOver(List<BusyTemplate> templates) {
        busy.clear();
        busy.addAll(templates);
    }

    public boolean hasPassedOver() {
        return !busy.isEmpty();
    }

    public boolean isWaiting() {
        return nextLook != null;
    }

    public Next start(Session session, String reason) {
        if (!announced) {
            session.reporter().log(reason + ": " + BusyTemplate.describe(busy));
        }
        announced = true;
        nextLook = session.time().instant().plus(BETWEEN_LOOKS);
        return new Next(false, true, ASK_AGAIN.delay());
    }

    /** Whether the server is worth another look: a holder has ended, or a job or the quota may have changed. */
    public boolean isOver(Templates templates) {
        if (nextLook != null
                && templates.session().time().instant().isBefore(nextLook)
                && busy.stream().noneMatch(it -> it.hasBeenReleased(templates))) {
            return false;
        }
        nextLook = null;
        return true;
    }

    /** Says why the build has the template that it has, if others were in use. */
    public void explain(Session session, String serverVersion) {
        if (hasPassedOver()) {
            session.reporter()
                    .log("The template " + BusyTemplate.describe(busy) + ", so this build takes its sibling "
                            + serverVersion);
        }
    }
}
