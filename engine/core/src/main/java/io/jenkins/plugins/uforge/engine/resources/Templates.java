package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Fiql;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.operation.JobStatus;
import io.jenkins.plugins.uforge.engine.operation.Session;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads and writes templates, which the API calls appliances. Writers hold the template's {@link #lockName}. */
public record Templates(Session session) {
    public static String lockName(String id) {
        return "template " + id;
    }

    /** The turn for creating a template. It is taken before that of an ID, never after. */
    public static String lockName(UForgeClient client, String name, String version) {
        return "template of " + client.user() + " " + name + " " + version;
    }

    public static String label(Element template) {
        return "'" + template.name() + "' " + template.text("version") + " (ID " + template.id() + ")";
    }

    public Resource resource(String id) {
        return client().user("appliances", id);
    }

    public Element get(String id) throws IOException, InterruptedException {
        return client().find(resource(id))
                .orElseThrow(() -> new UForgeException("There is no template with ID " + id + " for '"
                        + client().connection().auth().user() + "'. It may have been deleted or replaced."));
    }

    /** A template that is about to be changed or generated: whole, and not reset by another run since ours saw it. */
    public Element open(String id) throws IOException, InterruptedException {
        Element template = get(id);
        String expected = session.recall(Activity.Kind.TEMPLATE, id)
                .map(seen -> seen.details().get(Activity.RESET_BY))
                .orElse("");
        return whole(expected.isEmpty() ? template : resetBy(expected, template));
    }

    /** The template, unless a run other than that one was the last to reset it. */
    public static Element resetBy(String run, Element template) throws UForgeException {
        if (!run.equals(Marker.of(template).map(it -> it.get(Marker.RUN)).orElse(""))) {
            throw new UForgeException(
                    "Another run has reset the template " + label(template) + " since this build set it up. "
                            + "Give concurrent builds their own versions, or disable concurrent builds.");
        }
        return template;
    }

    /** The template, unless a run of ours stopped while setting it up. */
    public static Element whole(Element template) throws UForgeException {
        if (Marker.of(template).filter(marker -> !marker.isReady()).isPresent()) {
            throw new UForgeException(
                    "The template " + label(template) + " was left half made. Run the step that creates it again.");
        }
        return template;
    }

    public Optional<Element> find(String name, String version) throws IOException, InterruptedException {
        return search(Fiql.nameAndVersion(name, version), name)
                .filter(it -> it.text("version").equals(version))
                .findFirst();
    }

    public List<Element> versionsOf(String name) throws IOException, InterruptedException {
        return search(Fiql.like("name", name), name).toList();
    }

    /** The templates that serve one requested version, whoever owns them, in the order of their slots. */
    public List<Element> siblings(String name, String version) throws IOException, InterruptedException {
        return search(Fiql.nameAndVersion(name, version + "*"), name)
                .filter(it -> Slot.of(it).version().equals(version))
                .sorted(Comparator.comparingInt(it -> Slot.of(it).number()))
                .toList();
    }

    public Resource osProfile(Element template) throws UForgeException {
        if (template.idAt("osProfileUri").isEmpty()) {
            throw new UForgeException("The template " + label(template)
                    + " has no OS profile. Give it one in UForge, or create it anew.");
        }
        return resource(template.id()).slash("osprofile", template.idAt("osProfileUri"));
    }

    public List<Element> packages(Element template) throws IOException, InterruptedException {
        return client().get(osProfile(template).slash("pkgs")).all("pkgs/pkg");
    }

    public Resource installProfile(Element template) {
        Resource withoutId = resource(template.id()).slash("installProfile");
        return template.idAt("installProfileUri").isEmpty()
                ? withoutId
                : withoutId.slash(template.idAt("installProfileUri"));
    }

    public List<Element> software(String id) throws IOException, InterruptedException {
        return client().get(resource(id).slash("mysoftware")).all("mySoftwareList/mySoftware");
    }

    public List<Element> projects(String id) throws IOException, InterruptedException {
        return client().get(resource(id).slash("projects")).all("projects/project");
    }

    public List<Element> images(String id) throws IOException, InterruptedException {
        return client().list(resource(id).slash("images"), "images/image");
    }

    public List<Element> publications(String id) throws IOException, InterruptedException {
        return client().get(resource(id).slash("pimages")).all("publishImages/publishImage");
    }

    public State imageState(String id, Element image) throws IOException, InterruptedException {
        return JobStatus.of(image, resource(id).slash("images", image.id()), client());
    }

    public State publicationState(String id, Element publication) throws IOException, InterruptedException {
        return JobStatus.of(
                publication,
                resource(id).slash("images", Images.idOf(publication), "pimages", publication.id()),
                client());
    }

    /** Names a generation or publication that is running, if there is one. */
    public Optional<String> runningJob(String id) throws IOException, InterruptedException {
        for (Element image : images(id)) {
            if (imageState(id, image) == State.RUNNING) {
                return Optional.of("image " + image.id() + " is being generated");
            }
        }
        for (Element publication : publications(id)) {
            if (publicationState(id, publication) == State.RUNNING) {
                return Optional.of("publication " + publication.id() + " is running");
            }
        }
        return Optional.empty();
    }

    /** Refuses to go on while a job runs. @param deed "reset" or "replaced" */
    public void requireIdle(Element template, String deed) throws IOException, InterruptedException {
        Optional<String> job = runningJob(template.id());
        if (job.isPresent()) {
            throw new UForgeException("The template " + label(template) + " cannot be " + deed + " while " + job.get()
                    + ". Wait for it, cancel it in UForge, or use another version.");
        }
    }

    /** Changes the description alone. */
    public void mark(Element template, Marker marker) throws IOException, InterruptedException {
        save(template, marker.description(), software(template.id()), projects(template.id()));
    }

    /** Attaches a component in place of any other version of it, and leaves all other software alone. */
    public void attach(Element template, Element component) throws IOException, InterruptedException {
        List<Element> attached = software(template.id());
        List<Element> wanted = new ArrayList<>(attached);
        wanted.removeIf(other -> other.name().equals(component.name()));
        wanted.add(component);
        if (!ids(wanted).equals(ids(attached))) {
            save(template, template.text("description"), wanted, projects(template.id()));
        }
    }

    /** Sends everything and reads it back, since no source says whether a PUT merges or replaces. */
    public void save(Element template, String description, List<Element> software, List<Element> projects)
            throws IOException, InterruptedException {
        String id = template.id();
        Element body = template.with("description", description)
                .with("mySoftwareList", Element.create().with("mySoftware", references(software)))
                .with("projects", Element.create().with("project", references(projects)))
                .inOrder(List.of(
                        "description",
                        "distributionUri",
                        "mySoftwareList",
                        "name",
                        "orgUri",
                        "projects",
                        "uri",
                        "version"));
        client().put(resource(id), "appliance", body);
        if (!Marker.of(get(id))
                .map(Marker::fields)
                .equals(Marker.of(template.with("description", description)).map(Marker::fields))) {
            throw new UForgeException("The server did not keep the end of the description of template "
                    + label(template) + ". Use a shorter description.");
        }
        List<Element> kept = software(id);
        if (!ids(kept).equals(ids(software))) {
            throw new UForgeException("The server did not take the software list of template " + label(template)
                    + ": it has [" + names(kept) + "] instead of [" + names(software)
                    + "]. Use a new version, or ifExists 'replace'.");
        }
    }

    private Stream<Element> search(String query, String name) throws IOException, InterruptedException {
        return client().list(client().user("appliances").with("query", query), "appliances/appliance").stream()
                .filter(it -> it.name().equals(name));
    }

    private static List<Element> references(List<Element> bundles) {
        return bundles.stream()
                .map(bundle -> bundle.inOrder(List.of("name", "version", "uri")))
                .toList();
    }

    private static Set<String> ids(List<Element> things) {
        return things.stream().map(Element::id).collect(Collectors.toSet());
    }

    private static String names(List<Element> software) {
        return software.stream().map(it -> it.name() + " " + it.text("version")).collect(Collectors.joining(", "));
    }

    private UForgeClient client() {
        return session.client();
    }
}
