package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Activity.Kind;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.operation.Holds;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Dates;
import io.jenkins.plugins.uforge.engine.resources.Images;
import io.jenkins.plugins.uforge.engine.resources.StoredImage;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The reasons for which something stays although it is old. It is used for one tick.
 */
final class Protection {
    static final String PUBLISHED = "published";
    static final String HANDED_OUT = "handed out by the latest build";

    private final Templates templates;
    private final Retention retention;
    private final Map<String, List<Element>> publications = new HashMap<>();

    Protection(Session session, Retention retention) {
        templates = new Templates(session);
        this.retention = retention;
    }

    /** Why a template must stay with all its images. */
    Optional<String> ofTemplate(String id, List<StoredImage> images) throws IOException, InterruptedException {
        Optional<String> reason = hold(Kind.TEMPLATE, id).map(holder -> "held by " + holder);
        for (StoredImage image : images) {
            if (reason.isEmpty() && image.template().id().equals(id)) {
                reason = ofImage(image, !retention.keepsNothing());
            }
        }
        return reason;
    }

    Optional<String> ofImage(StoredImage image) throws IOException, InterruptedException {
        return ofImage(image, true);
    }

    /** The running build that relies on a thing. With {@code keep: 0} a build asks for its own things to go too. */
    Optional<String> hold(Kind kind, String id) {
        return hold(kind, id, !retention.keepsNothing());
    }

    /** Whether something half made is so new that a command or another controller may still be at work on it. */
    boolean mayBeInTheMaking(Element thing) {
        Instant dayAgo = templates.session().time().instant().minus(Duration.ofDays(1));
        return !retention.keepsNothing()
                && Dates.parse(thing.text("created")).map(dayAgo::isBefore).orElse(true);
    }

    private Optional<String> ofImage(StoredImage image, boolean heedOwnHold) throws IOException, InterruptedException {
        if (image.state() == State.RUNNING) {
            return Optional.of("image " + image.id() + " is being generated");
        }
        // A failed image stays only for other builds, which may not have read the reason yet.
        Optional<String> holder = hold(Kind.IMAGE, image.id(), heedOwnHold && image.isGood());
        if (holder.isPresent()) {
            return Optional.of("image " + image.id() + " is held by " + holder.get());
        }
        String templateId = image.template().id();
        boolean published = false;
        for (Element publication : image.isGood() ? publicationsOf(templateId) : List.<Element>of()) {
            // A publication whose image the server does not name could belong to any image.
            if (List.of("", image.id()).contains(Images.idOf(publication))) {
                State state = templates.publicationState(templateId, publication);
                if (state == State.RUNNING) {
                    return Optional.of("publication " + publication.id() + " is running");
                }
                published |= state == State.SUCCEEDED;
            }
        }
        return published && !retention.includePublished() ? Optional.of(PUBLISHED) : Optional.empty();
    }

    private Optional<String> hold(Kind kind, String id, boolean heedOwn) {
        Holds holds = templates.session().holds();
        List<String> others = holds.otherHolders(kind, id);
        if (!others.isEmpty()) {
            return Optional.of(String.join(" and ", others));
        }
        return heedOwn && holds.isHeldHere(kind, id) ? Optional.of("this build") : Optional.empty();
    }

    private List<Element> publicationsOf(String templateId) throws IOException, InterruptedException {
        if (!publications.containsKey(templateId)) {
            publications.put(templateId, templates.publications(templateId));
        }
        return publications.get(templateId);
    }
}
