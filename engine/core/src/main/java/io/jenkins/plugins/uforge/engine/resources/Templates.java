package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Activity.State;
import io.jenkins.plugins.uforge.engine.operation.JobStatus;
import io.jenkins.plugins.uforge.engine.operation.Session;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads and writes templates, which the API calls appliances. Writers hold the template's {@link #lockName}. */
public record Templates(Session session) {
    public static String lockName(String id) {
        return "template " + id;
    }

    /** The lock for creating a template. It is taken before that of an ID, never after. */
    public static String lockName(UForgeClient client, String name, String version) {
        return "template of " + client.user() + " " + name + " " + version;
    }

    public static String label(Element template) {
        return "'" + nameOf(template) + "' " + Slot.serverVersionOf(template) + " (ID " + template.id() + ")";
    }

    /** A template's name, in the job's spelling even if the server has another. */
    public static String nameOf(Element template) {
        return TemplateSearch.nameOf(template);
    }

    /** The marker of a template that we made. */
    public static Marker markerOf(Element template) throws UForgeException {
        return Marker.of(template)
                .orElseThrow(
                        () -> new UForgeException(
                                "The template " + label(template)
                                        + " has lost the marker at the end of its description. Delete it in UForge, and run the build again."));
    }

    public Resource resource(String id) {
        return client().user("appliances", id);
    }

    public Element get(String id) throws IOException, InterruptedException {
        return client().find(resource(id))
                .orElseThrow(() -> new UForgeException("There is no template with ID " + id + " for '"
                        + client().connection().auth().user() + "'. It may have been deleted or replaced."));
    }

    /**
     * A template that is about to be changed or generated: whole, and not reset by another run since ours saw it. This
     * build holds it from now on.
     */
    public Element open(String id) throws IOException, InterruptedException {
        Element template = get(id);
        if (Slot.of(template).isRetired()) {
            throw new UForgeException("The template " + label(template)
                    + " has been replaced, and is kept only for its images. Use the ID of its successor.");
        }
        String expected = session.recall(Activity.Kind.TEMPLATE, id)
                .map(seen -> seen.details().get(Activity.RESET_BY))
                .orElse("");
        whole(expected.isEmpty() ? template : resetBy(expected, template));
        session.holds().take(Activity.Kind.TEMPLATE, id);
        return template;
    }

    /** The template, unless a run other than that one was the last to reset it. */
    public static Element resetBy(String run, Element template) throws UForgeException {
        if (!run.equals(Marker.of(template).map(it -> it.get(Marker.RUN)).orElse(""))) {
            throw new UForgeException(
                    "Another run has reset the template " + label(template) + " since this build set it up. "
                            + "If this build was restarted, restart it from the stage that creates the template. "
                            + "Commands and other controllers cannot see what a build holds, so give them another version.");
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

    /** The templates of a name that have that version or could be its siblings. */
    public TemplateSearch search(String name, String version) throws IOException, InterruptedException {
        return TemplateSearch.run(client(), name, version);
    }

    /** The very template that has that version on the server. */
    public Optional<Element> find(String name, String version) throws IOException, InterruptedException {
        return search(name, version).at(version);
    }

    public List<Element> versionsOf(String name) throws IOException, InterruptedException {
        return search(name, "").found();
    }

    /** See {@link TemplateSearch#siblings}. */
    public List<Element> siblings(String name, String version) throws IOException, InterruptedException {
        return search(name, version).siblings(version);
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

    /** Says which other builds hold a template, if any do. It costs no request. */
    public Optional<String> otherHold(String id) {
        List<String> holders = session.holds().otherHolders(Activity.Kind.TEMPLATE, id);
        return holders.isEmpty()
                ? Optional.empty()
                : Optional.of(String.join(" and ", holders) + (holders.size() == 1 ? " holds it" : " hold it"));
    }

    /** Says why a template is not free: another build holds it, or a job is running on it. */
    public Optional<String> otherUse(String id) throws IOException, InterruptedException {
        Optional<String> hold = otherHold(id);
        return hold.isPresent() ? hold : runningJob(id);
    }

    /** Deletes a template with its images, confirms that, and logs it. */
    public void delete(Element template, String reason) throws IOException, InterruptedException {
        try {
            // Without "force", the server itself refuses if a job has started from elsewhere.
            client().deleteAndConfirm(resource(template.id()));
        } catch (UnavailableException e) {
            // If it is gone, the next attempt will not find it, and could not log it.
            session.reporter()
                    .log("Asked to delete the template " + label(template) + ", with no confirmation yet: " + reason);
            throw e;
        }
        session.holds().release(Activity.Kind.TEMPLATE, template.id());
        session.reporter().log("Deleted the template " + label(template) + ": " + reason);
    }

    /** Changes the description alone. */
    public void mark(Element template, Marker marker) throws IOException, InterruptedException {
        trySave(template, marker, software(template.id()), projects(template.id()));
    }

    /** Sets the marker and both lists, and tells whether the server let go of all other software. */
    public boolean trySave(Element template, Marker marker, List<Element> software, List<Element> projects)
            throws IOException, InterruptedException {
        return new TemplateWriter(this)
                .write(template.with("description", marker.description()), software, projects)
                .isEmpty();
    }

    /** Attaches a component in place of any other version of it, and leaves all other software alone. */
    public void attach(Element template, Element component) throws IOException, InterruptedException {
        new TemplateWriter(this).detachByDeleting(template, tryAttach(template, component));
    }

    /**
     * As {@link #attach}, but it deletes nothing.
     *
     * @return the other versions that the server would not detach
     */
    public List<Element> tryAttach(Element template, Element component) throws IOException, InterruptedException {
        List<Element> attached = software(template.id());
        List<Element> versions = attached.stream()
                .filter(other -> other.name().equals(component.name()))
                .toList();
        if (versions.size() == 1 && versions.get(0).id().equals(component.id())) {
            return List.of();
        }
        List<Element> wanted = new ArrayList<>(attached);
        wanted.removeIf(versions::contains);
        wanted.add(component);
        return new TemplateWriter(this).write(template, wanted, projects(template.id()));
    }

    private UForgeClient client() {
        return session.client();
    }
}
