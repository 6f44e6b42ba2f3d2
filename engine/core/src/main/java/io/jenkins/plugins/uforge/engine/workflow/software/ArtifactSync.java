package io.jenkins.plugins.uforge.engine.workflow.software;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Components;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/**
 * Makes a component hold exactly the wanted artifacts, one upload a call. What is still to do is worked out from the
 * server, so nothing needs saving from file to file.
 */
final class ArtifactSync {
    private final String componentId;
    private final List<Parcel> wanted;
    private final Deque<Parcel> missing;
    private final Deque<Element> surplus;

    ArtifactSync(String componentId, List<Parcel> wanted, Matching matching) {
        this.componentId = componentId;
        this.wanted = wanted;
        missing = new ArrayDeque<>(matching.missing());
        surplus = new ArrayDeque<>(matching.surplus());
    }

    boolean isDone() {
        return missing.isEmpty() && surplus.isEmpty();
    }

    /** Clears away what is wrong and makes one upload. After a failure this object is stale. */
    void sendNext(Session session) throws IOException, InterruptedException {
        Resource artifacts =
                new Components(session.client()).resource(componentId).slash("artifacts");
        while (!surplus.isEmpty()) {
            Element artifact = surplus.remove();
            session.client().deleteAndConfirm(artifacts.slash(artifact.id()));
            session.reporter()
                    .log("Deleted the unfinished, damaged or unwanted upload '" + Text.oneLine(artifact.name())
                            + "' from software " + componentId);
        }
        if (missing.isEmpty()) {
            return;
        }
        Parcel parcel = missing.remove();
        try {
            parcel.send(session, artifacts);
        } catch (ApiException e) {
            throw e.status() == 400 || e.status() == 409 ? explained(e, parcel) : e;
        }
    }

    private UForgeException explained(ApiException refusal, Parcel parcel) {
        String name = parcel.artifact().file().fileName();
        for (Parcel other : wanted.subList(0, wanted.indexOf(parcel))) {
            if (other.artifact().file().fileName().equalsIgnoreCase(name)) {
                return new UForgeException(refusal.getMessage() + " The server may allow a file name only once, and "
                        + other.label() + " and " + parcel.label()
                        + " both go singly. Leave pack out, or upload them in steps of their own.");
            }
        }
        return refusal;
    }
}
