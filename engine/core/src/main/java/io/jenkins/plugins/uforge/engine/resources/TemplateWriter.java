package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Sends the whole of a template and reads it back, since no source says whether a PUT merges or replaces. */
record TemplateWriter(Templates templates) {
    private static final List<String> FIELDS =
            List.of("description", "distributionUri", "mySoftwareList", "name", "orgUri", "projects", "uri", "version");

    /**
     * @param wanted the template, with the description and version that it is to have
     * @return the template as the server then has it
     */
    Element write(Element wanted, List<StoredComponent> software, List<StoredProject> projects)
            throws IOException, InterruptedException {
        StoredTemplate own = StoredTemplate.of(wanted);
        Element body = wanted.with("name", own.name())
                .with("version", own.serverVersion())
                .with(
                        "mySoftwareList",
                        Element.create()
                                .with(
                                        "mySoftware",
                                        software.stream()
                                                .map(StoredComponent::reference)
                                                .toList()))
                .with(
                        "projects",
                        Element.create()
                                .with(
                                        "project",
                                        projects.stream()
                                                .map(StoredProject::reference)
                                                .toList()));
        Element stored = put(body);
        Set<String> linked = stored.all("mySoftwareUris/uri").stream()
                .map(uri -> Element.create().with("uri", uri.text()).id())
                .collect(Collectors.toSet());
        // The template's own links spare a request, but only where they show just what was sent.
        if (!software.isEmpty()
                && !linked.equals(software.stream().map(StoredComponent::id).collect(Collectors.toSet()))) {
            confirmSoftware(wanted, software);
        }
        return stored;
    }

    private void confirmSoftware(Element template, List<StoredComponent> software)
            throws IOException, InterruptedException {
        List<StoredComponent> attached = templates.software(template.id());
        String refusal = "The server did not take the software list of template " + Templates.label(template);
        if (!without(software, attached).isEmpty()) {
            throw UnavailableException.notApplied(refusal + ": it lacks " + names(without(software, attached)) + ".");
        }
        if (!without(attached, software).isEmpty()) {
            throw new UForgeException(refusal + ": it still has " + names(without(attached, software))
                    + ". This server detaches no software, so upload each name only once to a template.");
        }
    }

    private Element put(Element body) throws IOException, InterruptedException {
        Marker marker = Marker.of(body);
        templates.client().put(templates.resource(body.id()), "appliance", body.inOrder(FIELDS));
        Element stored = templates.get(body.id());
        if (!Spelling.foldVersion(stored.text("version")).equals(Spelling.foldVersion(body.text("version")))) {
            throw UnavailableException.notApplied("The server did not give template " + Templates.label(stored)
                    + " the version " + body.text("version") + ".");
        }
        if (marker.isPresent() && !Marker.of(stored).withText(marker.text()).equals(marker)) {
            throw UnavailableException.notApplied(
                    "The server did not keep the end of the description of template " + Templates.label(body)
                            + ", which holds this plugin's marker. If the description is long, shorten it.");
        }
        return stored;
    }

    private static List<StoredComponent> without(List<StoredComponent> things, List<StoredComponent> others) {
        List<StoredComponent> rest = new ArrayList<>(things);
        others.forEach(other -> rest.removeIf(it -> it.id().equals(other.id())));
        return rest;
    }

    private static String names(List<StoredComponent> software) {
        return software.stream()
                .map(it -> "'" + it.name() + "' " + it.version())
                .collect(Collectors.joining(", "));
    }
}
