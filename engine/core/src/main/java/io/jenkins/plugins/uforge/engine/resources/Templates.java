package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.operation.JobStatus;
import io.jenkins.plugins.uforge.engine.operation.Session;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads and writes templates, which the API calls appliances. Writers hold the template's {@link #lockName}. */
public record Templates(Session session) {
    public static String lockName(String id) {
        return "template " + id;
    }

    public static String label(Element template) {
        return StoredTemplate.of(template).label();
    }

    /** A template's name, in the job's spelling even if the server has another. */
    public static String nameOf(Element template) {
        return StoredTemplate.of(template).name();
    }

    /** The marker of a template that we made. */
    public static Marker markerOf(Element template) throws UForgeException {
        Marker marker = Marker.of(template);
        if (!marker.isPresent()) {
            throw new UForgeException(
                    "The template " + label(template)
                            + " has lost the marker at the end of its description. Delete it in UForge, and run the build again.");
        }
        return marker;
    }

    public UForgeClient client() {
        return session.client();
    }

    public Resource resource(String id) {
        return client().user("appliances", id);
    }

    public Element get(String id) throws IOException, InterruptedException {
        return client().find(resource(id))
                .orElseThrow(
                        () -> new UForgeException(
                                "There is no template with ID " + id + " for '"
                                        + client().connection().auth().user()
                                        + "'. Each build makes a template of its own, and one without an image is deleted once later builds have theirs."));
    }

    /** A whole template that is about to be generated from or changed. This build holds it from now on. */
    public Element open(String id) throws IOException, InterruptedException {
        session.holds().take(Activity.Kind.TEMPLATE, id);
        Element template = get(id);
        StoredTemplate.of(template).requireWhole(session);
        return template;
    }

    /** As {@link #open}, and notes that the template will no longer be what a found image was made from. */
    public Element openToChange(String id) throws IOException, InterruptedException {
        Element template = open(id);
        requireNoGeneration(template);
        Activity found = session.recall(Activity.Kind.TEMPLATE, id)
                .filter(seen -> seen.is(Activity.FOUND))
                .orElse(null);
        if (found != null) {
            Map<String, String> details = new HashMap<>(found.details());
            details.remove(Activity.FOUND);
            session.reporter().record(Activity.succeeded(found.kind(), id, id, found.name(), Duration.ZERO, details));
        }
        return template;
    }

    /** Every template of a name, newest first. */
    public List<Element> versionsOf(String name) throws IOException, InterruptedException {
        return TemplateSearch.named(client(), name, "").stream()
                .map(StoredTemplate::element)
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

    public List<StoredComponent> software(String id) throws IOException, InterruptedException {
        return StoredComponent.allIn(client().get(resource(id).slash("mysoftware")));
    }

    public List<StoredProject> projects(String id) throws IOException, InterruptedException {
        return StoredProject.allIn(client().get(resource(id).slash("projects")));
    }

    /** The template's own, without those of its software. */
    public List<StoredArtifact> bootScripts(String id) throws IOException, InterruptedException {
        return StoredArtifact.bootScriptsIn(client().get(resource(id).slash("bootscripts")));
    }

    /** As {@link #bootScripts(String)}, but it makes a request only if the template links to some. */
    public List<StoredArtifact> bootScripts(Element template) throws IOException, InterruptedException {
        return template.has("bootScriptUris/uri") ? bootScripts(template.id()) : StoredArtifact.bootScriptsIn(template);
    }

    public List<Element> images(String id) throws IOException, InterruptedException {
        return client().list(resource(id).slash("images"), "images/image");
    }

    public List<Element> publications(String id) throws IOException, InterruptedException {
        return client().get(resource(id).slash("pimages")).all("publishImages/publishImage");
    }

    public State publicationState(String id, Element publication) throws IOException, InterruptedException {
        return JobStatus.of(
                publication,
                resource(id).slash("images", Images.idOf(publication), "pimages", publication.id()),
                client());
    }

    /** Changes the description alone, and returns the template as the server then has it. */
    public Element mark(Element template, Marker marker) throws IOException, InterruptedException {
        return new TemplateWriter(this)
                .write(
                        template.with("description", marker.description()),
                        software(template.id()),
                        projects(template.id()));
    }

    /** As {@link #mark}, for a template that is known to have no software or projects. */
    public Element markEmpty(Element template, Marker marker) throws IOException, InterruptedException {
        return new TemplateWriter(this).write(template.with("description", marker.description()), List.of(), List.of());
    }

    /** Attaches a component in place of any other version of it, and leaves all other software alone. */
    public void attach(Element template, StoredComponent component) throws IOException, InterruptedException {
        List<StoredComponent> wanted = new ArrayList<>(software(template.id()));
        // The marker knows a base's components by their names in any case.
        boolean ofTheBase = Marker.of(template).inherits(component.name());
        List<StoredComponent> versions = wanted.stream()
                .filter(other -> ofTheBase
                        ? Spelling.alike(other.name(), component.name())
                        : other.name().equals(component.name()))
                .toList();
        if (versions.size() != 1 || !versions.get(0).id().equals(component.id())) {
            wanted.removeAll(versions);
            wanted.add(component);
            new TemplateWriter(this).write(template, wanted, projects(template.id()));
        }
    }

    /** The server may read a template at any time during a generation. A template without images costs no request. */
    private void requireNoGeneration(Element template) throws IOException, InterruptedException {
        boolean mayHaveImages = template.has("imageUris/uri")
                || session.recall(Activity.Kind.IMAGE).stream()
                        .anyMatch(image -> image.templateId().equals(template.id()));
        for (Element image : mayHaveImages ? images(template.id()) : List.<Element>of()) {
            Resource resource = resource(template.id()).slash("images", image.id());
            if (!image.flag("simulated") && JobStatus.of(image, resource, client()) == State.RUNNING) {
                throw new UForgeException("Image " + image.id() + " is being generated from the template "
                        + label(template) + ", and a change now might reach it. Change the template before the"
                        + " generation, or give each parallel branch a uforgeCreateTemplate of its own.");
            }
        }
    }
}
