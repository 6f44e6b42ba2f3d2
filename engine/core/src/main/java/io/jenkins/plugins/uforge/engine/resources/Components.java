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
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads and writes software components, which the API calls "my software". */
public record Components(UForgeClient client) {
    private static final String LIST = "mySoftwareList/mySoftware";
    private static final int VERSION_LENGTH = 15;

    /** The lock for creating, holding or deleting a component of that name. */
    public String lockName(String name) {
        return "software of " + client.user() + " " + Spelling.fold(name);
    }

    /** The lock for sending that content. It lasts as long as the upload, and holds up no other content. */
    public String uploadLockName(String name, String content) {
        return lockName(name) + " with content " + content;
    }

    public String uploadLockName(Element component) {
        return uploadLockName(component.name(), Marker.of(component).get(Marker.CONTENT));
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

    /** The components that we uploaded for templates of one name, attached or not. */
    public List<Element> uploadedFor(Templates templates, String templateName, List<StoredTemplate> ofThatName)
            throws IOException, InterruptedException {
        List<Element> all = new ArrayList<>();
        for (Element listed : perhapsFor(templateName, ofThatName)) {
            all.add(
                    listed.has("description")
                            ? listed
                            : client.find(resource(listed.id())).orElse(listed));
        }
        return Stream.concat(
                        all.stream().filter(it -> Marker.of(it).isFor(templateName)),
                        FirstSoftware.among(all, templates, ofThatName).stream())
                .toList();
    }

    /** At least the components that are for that template, or for none that is known. */
    private List<Element> perhapsFor(String templateName, List<StoredTemplate> ofThatName)
            throws IOException, InterruptedException {
        Resource list = client.user("mysoftware");
        String query = MarkerSyntax.queryForSoftwareOf(templateName);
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
                .with(
                        "description",
                        marker.pending(name, version).shortEnoughToSeal().description())
                .with("defaultInstallLocation", location.isEmpty() ? null : location);
        String id = client.post(client.user("mysoftware"), "mySoftware", body).id();
        if (id.isEmpty()) {
            throw UnavailableException.notApplied("UForge accepted the software '" + name + "', but gave it no ID.");
        }
        return id;
    }

    /** Gives a component that marker, and confirms it. */
    public void mark(Element component, Marker marker) throws IOException, InterruptedException {
        List<String> fields =
                List.of("name", "version", "description", "defaultInstallLocation", "installLocation", "uri");
        Element body = component.with("description", marker.description()).inOrder(fields);
        client.put(resource(component.id()), "mySoftware", body);
        if (!Marker.of(get(component.id())).withText(marker.text()).equals(marker)) {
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

    /** The version of content for which the job gives none. */
    public static String automaticVersion(String content) {
        return content.substring(0, Math.min(content.length(), VERSION_LENGTH));
    }

    /** The version under which content is kept if the wanted version holds something else. */
    public static String sideVersion(String version, String content, boolean packed) {
        return version + "-" + automaticVersion(content) + (packed ? "-tar" : "");
    }

    /** The version that the job asked for, which is the server's unless that is a {@link #sideVersion}. */
    public static String givenVersion(Element component) {
        String content = Marker.of(component).get(Marker.CONTENT);
        String side = "(?i)" + Pattern.quote(sideVersion("", content, false)) + "(-tar)?$";
        return content.isEmpty()
                ? component.text("version")
                : component.text("version").replaceFirst(side, "");
    }

    /** Whether we chose a component's version, so that nobody relies on finding it under that. */
    public static boolean hasAutomaticVersion(Element component) {
        String version = component.text("version");
        return !givenVersion(component).equals(version)
                || automaticVersion(Marker.of(component).get(Marker.CONTENT)).equalsIgnoreCase(version);
    }

    /** Whether two names or versions differ only in how a server may spell them. */
    public static boolean alike(String one, String other) {
        return Spelling.fold(one).equals(Spelling.fold(other));
    }

    private static boolean isSpelt(Element component, String name, String version) {
        return component.name().equals(name) && component.text("version").equals(version);
    }
}
