package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Fiql;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads and writes software components, which the API calls "my software". */
public record Components(UForgeClient client) {
    private static final String LIST = "mySoftwareList/mySoftware";

    /** The lock for creating, holding or deleting a component of that name. */
    public String lockName(String name) {
        return "software of " + client.user() + " " + Spelling.fold(name);
    }

    /** The lock for sending that content. It lasts as long as the upload, and holds up no other content. */
    public String uploadLockName(String name, String content) {
        return lockName(name) + " with content " + content;
    }

    public String uploadLockName(Element component) {
        return uploadLockName(
                component.name(),
                SoftwareMarker.of(component).map(SoftwareMarker::content).orElse(""));
    }

    public Resource resource(String id) {
        return client.user("mysoftware", id);
    }

    public Element get(String id) throws IOException, InterruptedException {
        return client.get(resource(id));
    }

    /** The component of exactly that name and version, else one of ours that the server spells otherwise. */
    public Optional<Element> find(String name, String version) throws IOException, InterruptedException {
        List<Element> candidates = Fiql.named(client, client.user("mysoftware"), LIST, name, version).stream()
                .filter(it -> alike(it.name(), name) && alike(it.text("version"), version))
                .sorted(Comparator.comparing(it -> !isSpelt(it, name, version)))
                .toList();
        for (Element listed : candidates) {
            Optional<Element> found = client.find(resource(listed.id()))
                    .filter(it -> isSpelt(it, name, version) || Marker.of(it).isPresent());
            if (found.isPresent()) {
                return found;
            }
        }
        return Optional.empty();
    }

    /**
     * The components that we uploaded for templates of one name, attached or not. Release 1.0 did not record the
     * template, so its components count if those templates have their owner, and software of their name.
     */
    public List<Element> uploadedFor(Templates templates, String templateName, List<StoredTemplate> ofThatName)
            throws IOException, InterruptedException {
        List<Element> found = new ArrayList<>();
        List<Element> unassigned = new ArrayList<>();
        for (Element listed : perhapsFor(templateName, ofThatName)) {
            Element component = listed.has("description")
                    ? listed
                    : client.find(resource(listed.id())).orElse(listed);
            SoftwareMarker marker = SoftwareMarker.of(component).orElse(null);
            if (marker != null && marker.isFor(templateName)) {
                found.add(component);
            } else if (marker != null
                    && marker.isFromFirstRelease()
                    && ofThatName.stream().anyMatch(it -> it.marker()
                            .get(Marker.OWNER)
                            .equals(marker.marker().get(Marker.OWNER)))) {
                unassigned.add(component);
            }
        }
        Set<String> used = new HashSet<>();
        for (StoredTemplate template : unassigned.isEmpty() ? List.<StoredTemplate>of() : ofThatName) {
            templates.software(template.id()).forEach(software -> used.add(software.name()));
        }
        unassigned.stream().filter(it -> used.contains(it.name())).forEach(found::add);
        return found;
    }

    /** At least the components that are for that template, or for none that is known. */
    private List<Element> perhapsFor(String templateName, List<StoredTemplate> ofThatName)
            throws IOException, InterruptedException {
        Resource list = client.user("mysoftware");
        String digest = SoftwareMarker.digest(templateName);
        String query = "description=='*" + digest + "*',(description=='*uforge-images*';description!='* for=*')";
        // A server that misreads the query finds nothing, so that is believed only if the templates bear it out.
        boolean noneExpected = !ofThatName.isEmpty()
                && ofThatName.stream()
                        .allMatch(it -> !it.element().has("mySoftwareUris/uri")
                                || it.marker().has(Marker.INHERITED));
        Optional<List<Element>> found = Fiql.ask(client, list, LIST, query).filter(it -> noneExpected || !it.isEmpty());
        return found.isPresent() ? found.get() : client.list(list, LIST);
    }

    /** The bytes that a component takes on the server. */
    public long size(Element component) throws IOException, InterruptedException {
        long size = component.number("size", 0);
        return size > 0
                ? size
                : artifacts(component.id()).stream()
                        .mapToLong(artifact -> artifact.number("size", 0))
                        .sum();
    }

    /** @return the new component's ID */
    public String create(String name, String version, Marker marker, String location)
            throws IOException, InterruptedException {
        Element body = Element.create()
                .with("name", name)
                .with("version", version)
                .with("description", marker.description())
                .with("defaultInstallLocation", location.isEmpty() ? null : location);
        String id = client.post(client.user("mysoftware"), "mySoftware", body).id();
        if (id.isEmpty()) {
            throw UnavailableException.notApplied("UForge accepted the software '" + name + "', but gave it no ID.");
        }
        return id;
    }

    /** Writes the fields of a component that we set, and confirms its marker. */
    public void save(Element component) throws IOException, InterruptedException {
        List<String> fields =
                List.of("name", "version", "description", "defaultInstallLocation", "installLocation", "uri");
        client.put(resource(component.id()), "mySoftware", component.inOrder(fields));
        Element kept = get(component.id());

        if (!Marker.of(kept).map(Marker::fields).equals(Marker.of(component).map(Marker::fields))) {
            throw UnavailableException.notApplied(
                    "The server did not keep the description of software " + component.id() + ".");
        }
    }

    public List<Element> artifacts(String id) throws IOException, InterruptedException {
        return client.get(resource(id).slash("artifacts")).all("softwareArtifacts/softwareArtifact");
    }

    /** The IDs of the templates that a component is attached to. */
    public List<String> users(String id) throws IOException, InterruptedException {
        return client.get(resource(id).slash("appliances")).all("appliances/appliance").stream()
                .map(Element::id)
                .toList();
    }

    /** Whether two names or versions differ only in how a server may spell them. */
    public static boolean alike(String one, String other) {
        return Spelling.fold(one).equals(Spelling.fold(other));
    }

    private static boolean isSpelt(Element component, String name, String version) {
        return component.name().equals(name) && component.text("version").equals(version);
    }
}
