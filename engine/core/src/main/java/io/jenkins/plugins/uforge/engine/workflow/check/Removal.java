package io.jenkins.plugins.uforge.engine.workflow.check;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Fiql;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Operation;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Components;
import io.jenkins.plugins.uforge.engine.resources.Dates;
import io.jenkins.plugins.uforge.engine.resources.Images;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/**
 * Deletes what a check made, and what an earlier one left because its process was killed. It does the same when it is
 * abandoned, so that an abort can clean up too.
 */
final class Removal extends Operation {
    private static final long serialVersionUID = 1L;

    /** No check goes this long without a job running. */
    private static final Duration ABANDONED_AFTER = Duration.ofDays(2);

    private final String checkId;

    Removal(Scratch scratch) {
        checkId = scratch.id();
    }

    /** Deletes all but the template in use, as the steps delete a spare one. So the check needs room for only two. */
    static Finding ofSpareTemplates(Session session, Scratch scratch) throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        for (Element template : templates.versionsOf(Scratch.NAME)) {
            if (new Removal(scratch).isOurs(template) && !template.id().equals(scratch.get(Scratch.Key.TEMPLATE_ID))) {
                session.client().delete(templates.resource(template.id()));
                confirm(session, templates.resource(template.id()), "template " + Templates.label(template));
            }
        }
        return Finding.ok("Works");
    }

    @Override
    public String status() {
        return "deleting what the check made";
    }

    @Override
    protected Next advance(Session session) throws IOException, InterruptedException {
        delete(session, true);
        return Next.DONE;
    }

    @Override
    protected String cancel(Session session, Activity.State outcome) throws InterruptedException {
        try {
            delete(session, false);
            return "";
        } catch (IOException e) {
            return "Templates and software named '" + Scratch.NAME + "...' with " + checkId
                    + " in their version may be left. Delete them in UForge.";
        }
    }

    private void delete(Session session, boolean withLeftovers) throws IOException, InterruptedException {
        Templates templates = new Templates(session);
        UForgeClient client = session.client();
        for (Element template : templates.versionsOf(Scratch.NAME)) {
            if (isOurs(template)
                    || withLeftovers
                            && isLeftOver(template, session)
                            && new Images(session)
                                    .of(List.of(template)).stream()
                                            .noneMatch(image -> image.state() == Activity.State.RUNNING)) {
                // A generation that was just cancelled may still count as running.
                client.delete(templates.resource(template.id()).with("force", "true"));
                confirm(session, templates.resource(template.id()), "template " + Templates.label(template));
            }
        }
        Components components = new Components(client);
        for (Element software : client.list(
                client.user("mysoftware").with("query", Fiql.like("name", Scratch.NAME + "-*")),
                "mySoftwareList/mySoftware")) {
            if (isOurs(software)
                    || withLeftovers
                            && isLeftOver(software, session)
                            && components.users(software.id()).isEmpty()) {
                client.delete(components.resource(software.id()));
                confirm(
                        session,
                        components.resource(software.id()),
                        "software '" + software.name() + "' " + software.text("version") + " (ID " + software.id()
                                + ")");
            }
        }
    }

    private static void confirm(Session session, Resource deleted, String label)
            throws IOException, InterruptedException {
        if (session.client().find(deleted).isPresent()) {
            throw UnavailableException.notApplied(
                    "UForge accepted the deletion of the " + label + ", but it is still there.");
        }
        session.reporter().log("Deleted the scratch " + label);
    }

    /** A clone has no marker at first, but nobody else has the check's random ID. */
    private boolean isOurs(Element thing) {
        return thing.text("version").toLowerCase(Locale.ROOT).contains(checkId);
    }

    private static boolean isLeftOver(Element thing, Session session) {
        return Marker.of(thing)
                        .filter(marker -> marker.get(Marker.OWNER).equals(Scratch.NAME))
                        .isPresent()
                && Dates.parse(thing.text("created"))
                        .filter(created -> created.plus(ABANDONED_AFTER)
                                .isBefore(session.time().instant()))
                        .isPresent();
    }
}
