package io.jenkins.plugins.uforge.engine.workflow.check;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Dates;
import io.jenkins.plugins.uforge.engine.resources.Markable;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.StoredComponent;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.workflow.cleanup.Proposals;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Gives the deleter what a check made, and what an earlier one left because its process was killed. It does the same
 * when it is abandoned, so that an abort cleans up too.
 */
public final class Removal extends Operation {
    private static final long serialVersionUID = 1L;

    /** No check goes this long without a job running, and the deleter spares a template that has one. */
    private static final Duration ABANDONED_AFTER = Duration.ofDays(2);

    private final String checkId;

    /** Null until what is to go has been listed. */
    @CheckForNull
    private Operation deleter;

    public Removal(String checkId) {
        this.checkId = checkId;
    }

    @Override
    public String status() {
        return "deleting what the check made";
    }

    @Override
    protected List<Operation> parts() {
        return deleter == null ? List.of() : List.of(deleter);
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        if (deleter == null) {
            deleter = plan(session);
            return Next.SAVE;
        }
        Next next = deleter.tick(session);
        if (next.done() && Stream.concat(templates(session), software(session)).anyMatch(this::isOurs)) {
            throw new UForgeException(leftBehind());
        }
        return next;
    }

    @Override
    protected String cancel(Session session, Activity.State outcome) throws InterruptedException {
        try {
            Next next = Next.NOW;
            while (!next.done() && next.delay().isZero()) {
                next = advance(session);
            }
            return next.done() ? "" : leftBehind();
        } catch (IOException e) {
            return leftBehind();
        }
    }

    private Operation plan(Session session) throws IOException, InterruptedException {
        Predicate<Markable> unwanted = thing -> isOurs(thing) || isAbandoned(thing, session);
        List<StoredComponent> components = new ArrayList<>();
        for (StoredComponent listed : software(session).filter(unwanted).toList()) {
            // A list may leave descriptions out, and with them the markers.
            components.add(new Components(session.client()).get(listed.id()));
        }
        return Proposals.scratch(session, templates(session).filter(unwanted).toList(), components);
    }

    private static Stream<StoredTemplate> templates(Session session) throws IOException, InterruptedException {
        return new Templates(session).versionsOf(Scratch.NAME).stream();
    }

    private static Stream<StoredComponent> software(Session session) throws IOException, InterruptedException {
        return new Components(session.client()).namedLike(Scratch.NAME + "-*").stream();
    }

    /** Checks that run at the same time share a name and an owner, but each has its own random ID. */
    private boolean isOurs(Markable thing) {
        return thing.listedVersion().toLowerCase(Locale.ROOT).contains(checkId);
    }

    private static boolean isAbandoned(Markable thing, Session session) {
        Instant limit = session.time().instant().minus(ABANDONED_AFTER);
        return thing.marker().get(Marker.OWNER).equals(Scratch.NAME)
                && Dates.parse(thing.created()).filter(limit::isAfter).isPresent();
    }

    private String leftBehind() {
        return "Templates and software named '" + Scratch.NAME + "...' with " + checkId
                + " in their version may be left. Delete them in UForge.";
    }
}
