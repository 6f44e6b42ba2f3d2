package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Fiql;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.legacy.FirstSoftware;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads and writes software components, which the API calls "my software". */
public record Components(UForgeClient client) {
    static final String LIST = "mySoftwareList/mySoftware";

    /** The lock for creating, holding or deleting a component of that name. */
    public String lockName(String name) {
        return "software of " + client.user() + " " + Spelling.fold(name);
    }

    /** The lock for sending that content. It lasts as long as the upload, and holds up no other content. */
    public String uploadLockName(String name, String content) {
        return lockName(name) + " with content " + content;
    }

    public Resource resource(String id) {
        return client.user("mysoftware", id);
    }

    public StoredComponent get(String id) throws IOException, InterruptedException {
        return new StoredComponent(client.get(resource(id)));
    }

    /** {@link StoredComponent#NONE} if it has been deleted. */
    public StoredComponent find(String id) throws IOException, InterruptedException {
        return client.find(resource(id)).map(StoredComponent::new).orElse(StoredComponent.NONE);
    }

    /** The component of exactly that name and version, else one of ours that the server spells otherwise, else none. */
    public StoredComponent find(String name, String version) throws IOException, InterruptedException {
        List<StoredComponent> candidates = views(Fiql.named(client, all(), LIST, name, version)).stream()
                .filter(it -> it.isNamed(name) && Spelling.alike(it.version(), version))
                .sorted(Comparator.comparing(it -> !it.isSpelt(name, version)))
                .toList();
        for (StoredComponent listed : candidates) {
            StoredComponent found = find(listed.id());
            if (found.isSpelt(name, version) || found.marker().isPresent()) {
                return found;
            }
        }
        return StoredComponent.NONE;
    }

    /** @param pattern a name in which {@code *} stands for any text */
    public List<StoredComponent> namedLike(String pattern) throws IOException, InterruptedException {
        return views(client.list(all().with("query", Fiql.like("name", pattern)), LIST));
    }

    /**
     * Where some content is, or is to go.
     *
     * @param existing the component that has it there; {@link StoredComponent#NONE} if there is none
     */
    public record Place(String version, StoredComponent existing) {}

    /** Equal content shares one component. If the wanted version holds something else, that stays. */
    public Place placeOf(String name, String version, String content, boolean packed)
            throws IOException, InterruptedException {
        StoredComponent plain = find(name, version);
        if (plain.content().equals(content)) {
            return new Place(version, plain);
        }
        Place beside = placeBeside(name, version, content, packed);
        return plain.exists() || beside.existing.exists() ? beside : new Place(version, StoredComponent.NONE);
    }

    public Place placeBeside(String name, String version, String content, boolean packed)
            throws IOException, InterruptedException {
        String side = StoredComponent.sideVersion(version, content, packed);
        StoredComponent found = find(name, side);
        return new Place(side, found.content().equals(content) ? found : StoredComponent.NONE);
    }

    /** The components that we uploaded for templates of one name, attached or not. */
    public List<StoredComponent> uploadedFor(Templates templates, String templateName, List<StoredTemplate> ofThatName)
            throws IOException, InterruptedException {
        List<StoredComponent> all = new ArrayList<>();
        for (StoredComponent listed : views(perhapsFor(templateName, ofThatName))) {
            all.add(listed.hasDescription() ? listed : find(listed.id()));
        }
        return Stream.concat(
                        all.stream().filter(it -> it.marker().isFor(templateName)),
                        FirstSoftware.among(all, templates, ofThatName).stream())
                .toList();
    }

    /** The components that are marked for that template or for none, and perhaps others. */
    private List<Element> perhapsFor(String templateName, List<StoredTemplate> ofThatName)
            throws IOException, InterruptedException {

        String query = MarkerSyntax.queryForSoftwareOf(templateName);
        // A server that misreads the query finds nothing. That is believed only if no template has software of its own.
        boolean noneExpected = !ofThatName.isEmpty()
                && ofThatName.stream()
                        .allMatch(
                                it -> it.softwareIds().isEmpty() || it.marker().has(Marker.INHERITED));
        Optional<List<Element>> found =
                Fiql.ask(client, all(), LIST, query).filter(it -> noneExpected || !it.isEmpty());
        return found.isPresent() ? found.get() : client.list(all(), LIST);
    }

    /** The bytes that a component takes on the server. */
    public long size(StoredComponent component) throws IOException, InterruptedException {
        return component.size() > 0
                ? component.size()
                : artifacts(component.id()).stream().mapToLong(it -> it.size(0)).sum();
    }

    /** @return the new component's ID */
    public String create(String name, String version, Marker marker, String location)
            throws IOException, InterruptedException {
        return idOf(client.post(all(), "mySoftware", StoredComponent.body(name, version, marker, location)), name);
    }

    /** Gives a component that marker, and confirms it. */
    public void mark(StoredComponent component, String name, Marker marker) throws IOException, InterruptedException {
        client.put(resource(component.id()), "mySoftware", component.bodyWith(name, marker));
        if (!get(component.id()).marker().hasFieldsOf(marker)) {
            throw UnavailableException.notApplied(
                    "The server did not keep the description of software " + component.id() + ".");
        }
    }

    public List<StoredArtifact> artifacts(String id) throws IOException, InterruptedException {
        return client.get(resource(id).slash("artifacts")).all("softwareArtifacts/softwareArtifact").stream()
                .map(StoredArtifact::new)
                .toList();
    }

    /** Announces a file, whose content is then sent to {@link #bytes}, and returns the new artifact's ID. */
    public String addArtifact(String id, Artifact artifact) throws IOException, InterruptedException {
        Element created = client.post(resource(id).slash("artifacts"), artifact.rootElement(), artifact.body());
        return idOf(created, artifact.file().path());
    }

    public Resource bytes(String id, String artifactId, String fileName) {
        return resource(id).slash("artifacts", artifactId, "bin", fileName);
    }

    public void deleteArtifact(String id, String artifactId) throws IOException, InterruptedException {
        client.deleteAndConfirm(resource(id).slash("artifacts", artifactId));
    }

    /** The IDs of the templates that a component is attached to. */
    public List<String> users(String id) throws IOException, InterruptedException {
        return client.get(resource(id).slash("appliances")).all("appliances/appliance").stream()
                .map(Element::id)
                .toList();
    }

    private Resource all() {
        return client.user("mysoftware");
    }

    static List<StoredComponent> views(List<Element> listed) {
        return listed.stream().map(StoredComponent::new).toList();
    }

    private static String idOf(Element created, String name) throws UnavailableException {
        if (created.id().isEmpty()) {
            throw UnavailableException.notApplied("UForge accepted '" + name + "', but gave it no ID.");
        }
        return created.id();
    }
}
