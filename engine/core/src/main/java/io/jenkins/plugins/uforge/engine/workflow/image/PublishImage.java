package io.jenkins.plugins.uforge.engine.workflow.image;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Streaming;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.operation.JobStatus;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.RemoteJob;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Variables;
import io.jenkins.plugins.uforge.engine.resources.PublicationNote;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.cloud.Publications;
import io.jenkins.plugins.uforge.engine.resources.cloud.StoredPublication;
import io.jenkins.plugins.uforge.engine.resources.image.Images;
import io.jenkins.plugins.uforge.engine.resources.image.StoredImage;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Publishes an image to a cloud with a saved account, or with {@code reuse} takes up an equal publication. */
public final class PublishImage extends JobOperation {
    private static final long serialVersionUID = 1L;

    /** The name under which a build's record has the digest of a publication's account and settings. */
    static final String TARGET_DIGEST = "targetDigest";

    private final String imageId;
    private final LinkedHashMap<String, String> settings;
    private final boolean reuse;
    private String account;
    private String templateId = "";
    private String platform = "";

    private String pullReference = "";

    private boolean noted;

    /** Null until a request has been prepared. */
    @CheckForNull
    private PublicationNote note;

    /** The IDs that the search for an equal publication has just read, so that the same tick need not list them again. */
    @CheckForNull
    private transient List<String> earlierIds;

    /** Spares the first request from reading again. It is not saved, since the account may hold secrets. */
    @CheckForNull
    private transient Reading justRead;

    private record Reading(StoredImage image, PublishTarget target) {}

    public PublishImage(Parameters parameters) throws UForgeException {
        super(parameters.timeout());
        imageId = parameters.id("imageId");
        account = parameters.required("account");
        settings = new LinkedHashMap<>(parameters.settings());
        reuse = parameters.flag("reuse").orElse(false);
    }

    /** For a publication that has been started already: what was looked up before that. */
    public JobOperation knowing(
            String template, String platformName, String reference, @CheckForNull PublicationNote asked) {
        templateId = template;
        platform = platformName;
        pullReference = reference;
        note = asked;
        return this;
    }

    @Override
    public List<String> publishIds() {
        return List.of(id());
    }

    @Override
    String describe() {
        return "starting to publish image " + imageId + " to " + destination();
    }

    @Override
    String templateId(Session session) throws IOException, InterruptedException {
        if (templateId.isEmpty()) {
            templateId = new Images(session).templateOf(imageId);
        }
        return templateId;
    }

    @Override
    Optional<Next> beforeSubmitting(Session session) throws IOException, InterruptedException {
        session.holds().take(Activity.Kind.IMAGE, imageId);
        Reading reading = read(session);
        PublishTarget target = reading.target;
        account = target.account().name();
        settings.clear();
        settings.putAll(target.settings());
        platform = target.cloud().platformName();
        pullReference = target.pullReference();
        note = new PublicationNote("", target.digest(), target.overwritableNames());
        // A step that runs again, as in a retry, does not publish what this build has published already.
        boolean repeats = session.recall(Activity.Kind.PUBLICATION).stream()
                .anyMatch(seen -> seen.state() == State.SUCCEEDED
                        && imageId.equals(seen.details().get("imageId"))
                        && target.digest().equals(seen.details().get(TARGET_DIGEST)));
        PublicationHistory history = history(session);
        Optional<Publication> equal = reuse || repeats ? history.reusable(reading.image, target) : Optional.empty();
        earlierIds = equal.isPresent() ? null : history.idsAtHand().orElse(null);
        justRead = equal.isPresent() ? null : reading;
        return equal.map(it -> takeUp(session, it));
    }

    private Next takeUp(Session session, Publication equal) {
        if (equal.state() == State.SUCCEEDED) {
            return finishWith(equal.id());
        }
        session.reporter().log("Joining publication " + equal.id() + ", which is already running with these settings");
        return join(session, equal.id());
    }

    /** The note is written before the lock goes, so that the next run to look can join this publication. */
    @Override
    boolean beforePolling(Session session) throws IOException, InterruptedException {
        PublicationNote asked = note;
        if (noted || asked == null || !submitted()) {
            return true;
        }
        if (!tryLock(session, Templates.lockName(templateId))) {
            return false;
        }
        keepBooks(session, "Later runs may not recognise this publication", () -> history(session)
                .note(new PublicationNote(id(), asked.digest(), asked.places())));
        noted = true;
        return true;
    }

    @Override
    List<String> matchingIds(Session session) throws IOException, InterruptedException {
        List<String> known = earlierIds;
        earlierIds = null;
        if (known != null) {
            return known;
        }
        return new Publications(session)
                .of(templateId).stream()
                        .filter(it -> it.imageId().equals(imageId))
                        .filter(it ->
                                Stream.of("", account).anyMatch(it.account().name()::equalsIgnoreCase))
                        .map(StoredPublication::id)
                        .toList();
    }

    @Override
    Streaming.Opener<String> request(Session session) throws IOException, InterruptedException {
        Reading reading = justRead == null ? read(session) : justRead;
        justRead = null;
        return () ->
                new Publications(session).start(reading.image, reading.target.account(), reading.target.settings());
    }

    @Override
    void refused(Session session, ApiException cause, List<String> newIds) throws UForgeException {
        throw newIds.isEmpty()
                ? cause
                : new UForgeException(cause.getMessage() + " Publication " + String.join(", ", newIds)
                        + " has appeared since, and may be ours: check it in UForge.");
    }

    @Override
    RemoteJob follow(Session session) {
        return new Publications(session).follow(label(), templateId, imageId, id());
    }

    @Override
    Activity activity(JobStatus status, Duration age) {
        return status.as(Activity.Kind.PUBLICATION, id(), templateId, account, age, details());
    }

    @Override
    Activity succeeded(Session session, Duration age) throws IOException, InterruptedException {
        String cloudId = pullReference.isEmpty()
                ? new Publications(session).get(templateId, imageId, id()).cloudId()
                : pullReference;
        return activity(new JobStatus(State.SUCCEEDED, 100, ""), age)
                .with("cloudId", Text.oneLine(cloudId))
                .with(Activity.REUSED, Boolean.toString(!submitted()));
    }

    @Override
    Next finish(Session session, Duration age) throws IOException, InterruptedException {
        Activity row = succeeded(session, age);
        String cloudId = row.details().get("cloudId");
        returns("imageId", imageId);
        returns("publishId", id());
        returns("cloudId", cloudId);
        returns("account", account);
        returns("location", PublishTarget.location(settings));
        returns("settings", new LinkedHashMap<>(settings));
        returns("reused", !submitted());
        sets(Variables.PUBLISH_ID, id());
        sets(Variables.CLOUD_ID, cloudId);
        session.reporter().record(row);
        session.reporter()
                .log(label()
                        + (submitted() ? " is done after " + Text.duration(age) : " is reused")
                        + (cloudId.isEmpty() ? "; the server gave no cloud ID" : ": cloud ID " + cloudId));
        return Next.DONE;
    }

    private Map<String, String> details() {
        Map<String, String> details = new HashMap<>(
                Map.of("imageId", imageId, "platform", platform, "location", PublishTarget.location(settings)));
        Optional.ofNullable(note)
                .ifPresent(asked -> details.putAll(
                        Map.of(TARGET_DIGEST, asked.digest(), Activity.PLACES, String.join(" ", asked.places()))));
        return details;
    }

    private Reading read(Session session) throws IOException, InterruptedException {
        StoredImage image = new Images(session).finished(templateId, imageId, "published");
        return new Reading(image, PublishTarget.resolve(session.client(), image.targetFormat(), account, settings));
    }

    private PublicationHistory history(Session session) throws IOException, InterruptedException {
        return new PublicationHistory(session, new Templates(session).get(templateId));
    }

    private String label() {
        return "Publication " + id() + " (image " + imageId + " to " + destination() + ")";
    }

    private String destination() {
        return PublishTarget.label(account, PublishTarget.location(settings));
    }
}
