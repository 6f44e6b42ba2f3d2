package io.jenkins.plugins.uforge.engine.workflow.image;

import io.jenkins.plugins.uforge.engine.Text;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.ApiException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.Streaming;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.JobStatus;
import io.jenkins.plugins.uforge.engine.operation.Next;
import io.jenkins.plugins.uforge.engine.operation.Parameters;
import io.jenkins.plugins.uforge.engine.operation.RemoteJob;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.operation.Submission;
import io.jenkins.plugins.uforge.engine.operation.Variables;
import io.jenkins.plugins.uforge.engine.resources.Catalogue;
import io.jenkins.plugins.uforge.engine.resources.Images;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.targets.Settings;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Publishes an image to a cloud with a saved account. */
public final class PublishImage extends JobOperation {
    private static final long serialVersionUID = 1L;

    /** The detail of an activity that tells the same run where a publication went. */
    static final String TARGET_DIGEST = "targetDigest";

    private final String imageId;
    private final LinkedHashMap<String, String> settings;
    private String account;
    private String templateId = "";
    private String platform = "";
    private String pullReference = "";

    public PublishImage(Parameters parameters) throws UForgeException {
        super(parameters.timeout());
        imageId = parameters.id("imageId");
        account = parameters.required("account");
        settings = new LinkedHashMap<>(Settings.withoutSecrets(parameters.map("settings")));
    }

    @Override
    String describe() {
        return "starting to publish image " + imageId + " to '" + account + "'";
    }

    @Override
    String prepare(Session session) throws IOException, InterruptedException {
        if (templateId.isEmpty()) {
            Images images = new Images(session);
            String owner = images.templateOf(imageId);
            PublishTarget target = target(session, images.finished(owner, imageId, "published"));
            account = target.account().name();
            platform = target.cloud().platformName();
            pullReference = target.pullReference();
            templateId = owner;
        }
        return templateId;
    }

    @Override
    Optional<Next> beforeSubmitting(Session session) {
        return Optional.empty();
    }

    @Override
    Submission.Request request(Session session) {
        return new Submission.Request() {
            @Override
            public List<String> matchingIds() throws IOException, InterruptedException {
                return new Templates(session)
                        .publications(templateId).stream()
                                .filter(publication -> Images.idOf(publication).equals(imageId))
                                .filter(publication ->
                                        List.of("", account).contains(publication.text("credAccount/name")))
                                .map(Element::id)
                                .toList();
            }

            @Override
            public Streaming.Opener<Element> prepare() throws IOException, InterruptedException {
                Element image = new Images(session).finished(templateId, imageId, "published");
                Element body = target(session, image).body(image.uri().replaceAll("/images/\\d+$", ""), image.uri());
                return () -> session.client().post(publications(session), "publishImage", body);
            }
        };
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
        return new RemoteJob(
                subject(),
                publications(session).slash(id(), "status"),
                publications(session).slash(id(), "cancel"),
                session.time().instant());
    }

    @Override
    Activity activity(JobStatus status, Duration age) {
        return new Activity(
                Activity.Kind.PUBLICATION,
                id(),
                templateId,
                account,
                status.state(),
                status.percent(),
                status.message(),
                age,
                Map.of("imageId", imageId, "platform", platform));
    }

    @Override
    Next finish(Session session, Duration age) throws IOException, InterruptedException {
        String cloudId = Text.oneLine(
                pullReference.isEmpty()
                        ? session.client()
                                .get(publications(session).slash(id()))
                                .text("cloudId")
                        : pullReference);
        returns("imageId", imageId);
        returns("publishId", id());
        returns("cloudId", cloudId);
        returns("account", account);
        sets(Variables.PUBLISH_ID, id());
        sets(Variables.CLOUD_ID, cloudId);
        session.reporter()
                .record(Activity.succeeded(
                        Activity.Kind.PUBLICATION,
                        id(),
                        templateId,
                        account,
                        age,
                        Map.of("imageId", imageId, "platform", platform, "cloudId", cloudId)));
        session.reporter()
                .log(subject() + " is done after " + Text.duration(age)
                        + (cloudId.isEmpty() ? "; the server gave no cloud ID" : ": cloud ID " + cloudId));
        return Next.DONE;
    }

    private PublishTarget target(Session session, Element image) throws IOException, InterruptedException {
        return PublishTarget.resolve(new Catalogue(session.client()), image.child("targetFormat"), account, settings);
    }

    private Resource publications(Session session) {
        return new Images(session).resource(templateId, imageId).slash("pimages");
    }

    private String subject() {
        return "Publication " + id() + " (image " + imageId + " to '" + account + "')";
    }
}
