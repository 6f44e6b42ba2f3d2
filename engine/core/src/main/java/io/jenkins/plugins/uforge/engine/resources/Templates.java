package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.Resource;
import io.jenkins.plugins.uforge.engine.client.UForgeClient;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Session;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads and writes templates, which the API calls appliances. Writers hold the template's {@link #lockName}. */
public record Templates(Session session) {
    public static String lockName(String id) {
        return "template " + id;
    }

    public UForgeClient client() {
        return session.client();
    }

    public Resource resource(String id) {
        return client().user("appliances", id);
    }

    public Resource osProfile(StoredTemplate template) throws UForgeException {
        if (template.osProfileId().isEmpty()) {
            throw new UForgeException("The template " + template.label()
                    + " has no OS profile. Give it one in UForge, or create it anew.");
        }
        return resource(template.id()).slash("osprofile", template.osProfileId());
    }

    public Optional<StoredTemplate> find(String id) throws IOException, InterruptedException {
        return client().find(resource(id)).map(StoredTemplate::of);
    }

    public StoredTemplate get(String id) throws IOException, InterruptedException {
        return find(id).orElseThrow(
                        () -> new UForgeException(
                                "There is no template with ID " + id + " for '"
                                        + client().connection().auth().user()
                                        + "'. Each build makes a template of its own, and one without an image is deleted once later builds have theirs."));
    }

    /** A whole template that is about to be generated from or changed. This build holds it from now on. */
    public StoredTemplate open(String id) throws IOException, InterruptedException {
        session.holds().take(Activity.Kind.TEMPLATE, id);
        StoredTemplate template = get(id);
        template.requireWhole(session);
        return template;
    }

    /** The ID of the template that has an image, if a marker leads to it. */
    public Optional<String> holderOf(String imageId) throws IOException, InterruptedException {
        return TemplateSearch.holderOf(client(), imageId);
    }

    /** Every template of a name, newest first. */
    public List<StoredTemplate> versionsOf(String name) throws IOException, InterruptedException {
        return TemplateSearch.named(client(), name, "");
    }

    /** As {@link #get}, for a caller that has no session. */
    public static StoredTemplate read(UForgeClient client, String id) throws IOException, InterruptedException {
        return StoredTemplate.of(client.get(client.user("appliances", id)));
    }

    /** All the user's templates as they are listed, which may be without their markers. */
    public static List<StoredTemplate> listed(UForgeClient client) throws IOException, InterruptedException {
        return client.list(client.user("appliances"), TemplateSearch.LIST).stream()
                .map(StoredTemplate::of)
                .toList();
    }

    /**
     * Sends one request for a new template.
     *
     * @param sourceId the template to clone; empty to start from the system
     * @return the new template's ID
     */
    public String create(String name, String version, Marker marker, String sourceId, String systemUri, String orgUri)
            throws IOException, InterruptedException {
        Element request = Element.create()
                .with("description", marker.description())
                .with("distributionUri", sourceId.isEmpty() ? systemUri : null)
                .with("name", name)
                .with("orgUri", orgUri.isEmpty() ? null : orgUri)
                .with("version", version);
        Resource target = sourceId.isEmpty()
                ? client().user("appliances")
                : resource(sourceId).slash("clones");
        String made = client().post(target, "appliance", request).id();
        if (made.isEmpty() || made.equals(sourceId)) {
            throw UnavailableException.notApplied(
                    "The server accepted the template '" + name + "', but did not create it.");
        }
        return made;
    }

    public List<StoredComponent> software(String id) throws IOException, InterruptedException {
        return Components.views(client().get(resource(id).slash("mysoftware")).all(Components.LIST));
    }

    public List<StoredProject> projects(String id) throws IOException, InterruptedException {
        return client().get(resource(id).slash("projects")).all("projects/project").stream()
                .map(StoredProject::new)
                .toList();
    }

    /** The template's own, without those of its software. */
    public List<StoredArtifact> bootScripts(String id) throws IOException, InterruptedException {
        return StoredArtifact.bootScriptsIn(client().get(resource(id).slash("bootscripts")));
    }

    /** As {@link #bootScripts(String)}, but it makes a request only if the template links to some. */
    public List<StoredArtifact> bootScripts(StoredTemplate template) throws IOException, InterruptedException {
        List<StoredArtifact> embedded = StoredArtifact.bootScriptsIn(template.element());
        return template.bootScriptCount() > embedded.size() ? bootScripts(template.id()) : embedded;
    }

    /** Changes the description alone, and returns the template as the server then has it. */
    public StoredTemplate mark(StoredTemplate template, Marker marker) throws IOException, InterruptedException {
        return mark(template, marker, software(template.id()), projects(template.id()));
    }

    /** The same for a template whose software and projects the caller has just read, or knows to be none. */
    public StoredTemplate mark(
            StoredTemplate template, Marker marker, List<StoredComponent> software, List<StoredProject> projects)
            throws IOException, InterruptedException {
        return write(template.withMarker(marker), software, projects);
    }

    /** Attaches a component in place of any other version of it, and leaves all other software alone. */
    public void attach(StoredTemplate template, StoredComponent component) throws IOException, InterruptedException {
        List<StoredComponent> wanted = new ArrayList<>(software(template.id()));
        // The marker knows a base's components by their names in any case.
        boolean ofTheBase = template.marker().inherits(component.name());
        List<StoredComponent> versions = wanted.stream()
                .filter(other -> ofTheBase
                        ? Spelling.alike(other.name(), component.name())
                        : other.name().equals(component.name()))
                .toList();
        if (versions.size() != 1 || !versions.get(0).id().equals(component.id())) {
            wanted.removeAll(versions);
            wanted.add(component);
            write(template, wanted, projects(template.id()));
        }
    }

    /** Sends the whole of a template and reads it back, since no source says whether a PUT merges or replaces. */
    private StoredTemplate write(StoredTemplate wanted, List<StoredComponent> software, List<StoredProject> projects)
            throws IOException, InterruptedException {
        client().put(resource(wanted.id()), "appliance", wanted.body(software, projects));
        StoredTemplate stored = get(wanted.id());
        if (!Spelling.foldVersion(stored.listedVersion()).equals(Spelling.foldVersion(wanted.serverVersion()))) {
            throw UnavailableException.notApplied("The server did not give template " + stored.label() + " the version "
                    + wanted.serverVersion() + ".");
        }
        if (wanted.isMarked() && !stored.marker().hasFieldsOf(wanted.marker())) {
            throw UnavailableException.notApplied("The server did not keep the end of the description of template "
                    + wanted.label() + ", which holds this plugin's marker. If the description is long, shorten it.");
        }
        // If the template links to just the software that was sent, there is no need to ask for its list.
        Set<String> sent = software.stream().map(StoredComponent::id).collect(Collectors.toSet());
        if (!sent.isEmpty() && !stored.softwareIds().equals(sent)) {
            confirmSoftware(wanted, software);
        }
        return stored;
    }

    private void confirmSoftware(StoredTemplate template, List<StoredComponent> software)
            throws IOException, InterruptedException {
        List<StoredComponent> attached = software(template.id());
        String refusal = "The server did not take the software list of template " + template.label();
        String lacking = namesOf(software, attached);
        if (!lacking.isEmpty()) {
            throw UnavailableException.notApplied(refusal + ": it lacks " + lacking + ".");
        }
        String surplus = namesOf(attached, software);
        if (!surplus.isEmpty()) {
            throw new UForgeException(refusal + ": it still has " + surplus
                    + ". This server detaches no software, so upload each name only once to a template.");
        }
    }

    private static String namesOf(List<StoredComponent> software, List<StoredComponent> except) {
        return software.stream()
                .filter(it -> except.stream().noneMatch(other -> other.id().equals(it.id())))
                .map(it -> "'" + it.name() + "' " + it.version())
                .collect(Collectors.joining(", "));
    }
}
