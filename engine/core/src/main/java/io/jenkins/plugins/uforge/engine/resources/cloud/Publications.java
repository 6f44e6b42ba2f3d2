package io.jenkins.plugins.uforge.engine.resources.cloud;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Fiql;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.operation.JobStatus;
import io.jenkins.plugins.uforge.engine.operation.RemoteJob;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import io.jenkins.plugins.uforge.engine.resources.image.Images;
import io.jenkins.plugins.uforge.engine.resources.image.StoredImage;
import io.jenkins.plugins.uforge.engine.targets.CloudType;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** Reads and starts publications, which the API files under their images. Every list is newest first. */
public record Publications(Session session) {
    private static final Pattern PATH = Pattern.compile("/pimages/(\\d+)");

    /** The user's. This needs an entitlement that publishing does not. */
    public List<StoredPublication> all() throws IOException, InterruptedException {
        return list(session.client().user("pimages"), Images::templateIdOf);
    }

    /** The one of those that has an ID which a user gave. */
    public StoredPublication pick(List<StoredPublication> listed, String id) throws UForgeException {
        return listed.stream()
                .filter(it -> it.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new UForgeException("There is no publication with ID " + id + " for '"
                        + session.client().connection().auth().user()
                        + "'. Give the 'publishId' that publishing returned."));
    }

    public List<StoredPublication> of(String templateId) throws IOException, InterruptedException {
        return list(new Templates(session).resource(templateId).slash("pimages"), listed -> templateId);
    }

    /**
     * The IDs of a template's publications, from the list of their statuses, which is a tenth of the size. There are
     * none if the server lacks that list, and a status that does not name its publication gives an empty ID.
     */
    public List<String> idsOf(String templateId) throws IOException, InterruptedException {
        Resource statuses = new Templates(session).resource(templateId).slash("pimages", "statuses");
        return Fiql.ifUnderstood(() -> session.client().get(statuses).all("statuses/status")).orElse(List.of()).stream()
                .map(status -> PATH.matcher(status.text("parentUri") + " " + status.uri()))
                .map(path -> path.find() ? path.group(1) : "")
                .toList();
    }

    public StoredPublication get(String templateId, String imageId, String id)
            throws IOException, InterruptedException {
        return new StoredPublication(
                templateId, session.client().get(ofImage(templateId, imageId).slash(id)));
    }

    public Optional<StoredPublication> find(String templateId, String imageId, String id)
            throws IOException, InterruptedException {
        return session.client()
                .find(ofImage(templateId, imageId).slash(id))
                .map(it -> new StoredPublication(templateId, it));
    }

    public State stateOf(StoredPublication publication) throws IOException, InterruptedException {
        return JobStatus.stateOf(publication.element(), resource(publication), session.client());
    }

    /** Returns the publication's ID, if the reply has it. The account goes back whole, as the vendor's client sends it. */
    public String start(StoredImage image, CloudAccount account, Map<String, String> settings)
            throws IOException, InterruptedException {
        CloudType cloud = account.cloud().orElseThrow();
        String uri = image.uri().isEmpty()
                ? new Images(session).resource(image.templateId(), image.id()).path()
                : Element.relative(image.uri());
        Element body = Element.ofType(cloud.publicationType())
                .with("parentUri", uri.replaceAll("/images/\\d+$", ""))
                .with("credAccount", account.element().with("xsi:type", cloud.accountType()))
                .with("imageUri", uri);
        for (Map.Entry<String, String> setting : settings.entrySet()) {
            body = body.with(setting.getKey(), setting.getValue());
        }
        return session.client()
                .post(ofImage(image.templateId(), image.id()), "publishImage", body)
                .id();
    }

    public RemoteJob follow(String label, String templateId, String imageId, String id) {
        Resource resource = ofImage(templateId, imageId).slash(id);
        return new RemoteJob(
                label,
                resource.slash("status"),
                resource.slash("cancel"),
                session.time().instant());
    }

    public Resource resource(StoredPublication publication) {
        return ofImage(publication.templateId(), publication.imageId()).slash(publication.id());
    }

    private Resource ofImage(String templateId, String imageId) {
        return new Images(session).resource(templateId, imageId).slash("pimages");
    }

    private List<StoredPublication> list(Resource resource, Function<Element, String> templateId)
            throws IOException, InterruptedException {
        return session.client().get(resource).all("publishImages/publishImage").stream()
                .map(listed -> new StoredPublication(templateId.apply(listed), listed))
                .sorted(StoredPublication.NEWEST_FIRST)
                .toList();
    }
}
