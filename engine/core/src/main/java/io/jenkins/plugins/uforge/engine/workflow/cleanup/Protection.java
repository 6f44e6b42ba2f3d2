package io.jenkins.plugins.uforge.engine.workflow.cleanup;

import io.jenkins.plugins.uforge.engine.operation.Activity.Kind;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Imports;
import io.jenkins.plugins.uforge.engine.resources.Markable;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.cloud.Publications;
import io.jenkins.plugins.uforge.engine.resources.cloud.StoredPublication;
import io.jenkins.plugins.uforge.engine.resources.image.StoredImage;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The reasons for which something stays, whoever proposes that it should go. It is used for one tick. */
record Protection(Session session, Deleter.Mandate mandate, Map<String, List<StoredPublication>> publications) {
    static final String PUBLISHED = "published";
    static final Duration UNSEEN_WORK = Duration.ofDays(1);

    Protection(Session session, Deleter.Mandate mandate) {
        this(session, mandate, new HashMap<>());
    }

    /** Whether a command or another controller made it so recently that they may still be at work on it. */
    static boolean mayBeInUseElsewhere(Session session, StoredTemplate template) {
        return !template.isOfThisController(session) && isRecent(session, template);
    }

    static boolean isRecent(Session session, Markable thing) {
        Instant limit = session.time().instant().minus(UNSEEN_WORK);
        return thing.lastChange().map(limit::isBefore).orElse(true);
    }

    /** Why a template must stay, apart from its images. */
    Optional<String> ofTemplate(StoredTemplate template) throws IOException, InterruptedException {
        Optional<String> holder =
                hold(Kind.TEMPLATE, template.id()).or(() -> hold(Kind.TEMPLATE, StoredTemplate.holdOn(template.key())));
        if (holder.isPresent() || !template.isHalfMade()) {
            return holder;
        }
        if (new Imports(session.client()).stateOf(template.marker()) == State.RUNNING) {
            return Optional.of("it is being imported");
        }
        return !mandate.everything() && mayBeInUseElsewhere(session, template)
                ? Optional.of("it may still be in the making")
                : Optional.empty();
    }

    Optional<String> ofImage(StoredImage image) throws IOException, InterruptedException {
        if (image.state() == State.RUNNING) {
            return Optional.of("image " + image.id() + " is being generated");
        }
        // A failed image stays only for other builds, which may not have read the reason yet.
        Optional<String> holder = image.isGood() ? hold(Kind.IMAGE, image.id()) : othersHold(Kind.IMAGE, image.id());
        if (holder.isPresent()) {
            return Optional.of("image " + image.id() + " is " + holder.get());
        }

        boolean published = false;
        for (StoredPublication publication :
                image.isGood() ? publicationsOf(image.templateId()) : List.<StoredPublication>of()) {
            // A publication whose image the server does not name could belong to any image.
            if (List.of("", image.id()).contains(publication.imageId())) {
                State state = new Publications(session).stateOf(publication);
                if (state == State.RUNNING) {
                    return Optional.of("publication " + publication.id() + " is running");
                }
                published |= state == State.SUCCEEDED;
            }
        }
        if (!published || !mandate.includePublished()) {
            return published ? Optional.of(PUBLISHED) : Optional.empty();
        }
        return Machines.read(session)
                .runningFrom(image, mandate.dryRun())
                .map(it -> "machine " + it.id() + " runs from image " + image.id());
    }

    /** Says which build relies on a thing. With {@code keep: 0} a build asks for its own things to go too. */
    Optional<String> hold(Kind kind, String id) {
        return othersHold(kind, id).or(() -> Optional.of("held by this build")
                .filter(own -> !mandate.everything() && session.holds().isHeldHere(kind, id)));
    }

    private Optional<String> othersHold(Kind kind, String id) {
        return session.holds().otherHolders(kind, id).stream()
                .reduce((one, other) -> one + " and " + other)
                .map("held by "::concat);
    }

    private List<StoredPublication> publicationsOf(String templateId) throws IOException, InterruptedException {
        if (!publications.containsKey(templateId)) {
            publications.put(templateId, new Publications(session).of(templateId));
        }
        return publications.get(templateId);
    }
}
