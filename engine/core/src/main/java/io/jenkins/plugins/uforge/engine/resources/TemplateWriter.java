package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Session;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Sends the whole of a template and reads it back, since no source says whether a PUT merges or replaces. */
record TemplateWriter(Templates templates) {
    private static final List<String> FIELDS =
            List.of("description", "distributionUri", "mySoftwareList", "name", "orgUri", "projects", "uri", "version");

    /**
     * @param wanted the template, with the description and version that it is to have
     * @return the software that is still attached although it was left out, as on a server that merges lists
     */
    List<Element> write(Element wanted, List<Element> software, List<Element> projects)
            throws IOException, InterruptedException {
        Element body = wanted.with("name", TemplateSearch.nameOf(wanted))
                .with("version", Slot.serverVersionOf(wanted))
                .with("mySoftwareList", Element.create().with("mySoftware", references(software)))
                .with("projects", Element.create().with("project", references(projects)));
        put(body);
        List<Element> attached = templates.software(wanted.id());
        List<Element> missing = without(software, attached);
        if (!missing.isEmpty()) {
            throw UnavailableException.notApplied("The server did not take the software list of template "
                    + Templates.label(wanted) + ": it lacks " + names(missing) + ".");
        }
        return without(attached, software);
    }

    /** Where a PUT cannot detach software, deleting it does. That is safe only for our own upload that is not shared. */
    void detachByDeleting(Element template, List<Element> software) throws IOException, InterruptedException {
        Session session = templates.session();
        Components components = new Components(session.client());
        for (Element component : software) {
            String id = component.id();
            if (Marker.of(components.get(id)).isEmpty()
                    || !session.holds().otherHolders(Activity.Kind.SOFTWARE, id).isEmpty()
                    || !components.users(id).stream().allMatch(template.id()::equals)) {
                throw new UForgeException("The server did not take the software list of template "
                        + Templates.label(template) + ": it still has " + names(List.of(component))
                        + ", which is shared or not ours to delete. Detach it in UForge, or use a new version.");
            }
            session.client().deleteAndConfirm(components.resource(id));
            session.reporter()
                    .log("Deleted software " + names(List.of(component)) + " (ID " + id
                            + "), since this server detaches software in no other way");
        }
    }

    private void put(Element body) throws IOException, InterruptedException {
        Marker marker = Marker.of(body).orElse(null);
        templates.session().client().put(templates.resource(body.id()), "appliance", body.inOrder(FIELDS));
        Element stored = templates.get(body.id());
        if (!Spelling.foldVersion(stored.text("version")).equals(Spelling.foldVersion(body.text("version")))) {
            throw UnavailableException.notApplied("The server did not give template " + Templates.label(stored)
                    + " the version " + body.text("version") + ".");
        }
        if (marker != null) {
            confirm(body, marker, stored);
        }
    }

    private void confirm(Element body, Marker marker, Element stored) throws IOException, InterruptedException {
        Optional<Marker> kept = Marker.of(stored);
        if (kept.filter(it -> it.fields().equals(marker.fields())).isPresent()) {
            return;
        }
        boolean cut = kept.isEmpty() || MarkerSyntax.isCutShort(stored.text("description"));
        if (cut && !marker.text().isEmpty() && marker.get(Marker.FIRST).isEmpty()) {
            put(body.with("description", marker.with(Marker.FIRST, "1").description()));
            warnIfShortened(body.id(), marker.text());
        } else if (!cut || !kept.map(MarkerSyntax::essentials).equals(Optional.of(MarkerSyntax.essentials(marker)))) {
            throw UnavailableException.notApplied("The server did not keep the end of the description of template "
                    + Templates.label(body) + ", which holds this plugin's marker.");
        }
    }

    private void warnIfShortened(String id, String text) throws IOException, InterruptedException {
        Element stored = templates.get(id);
        String kept = Marker.of(stored).map(Marker::text).orElse("");
        if (kept.length() < text.length()) {
            templates
                    .session()
                    .reporter()
                    .warn("The server keeps " + kept.length() + " of the " + text.length()
                            + " characters of the description of template " + Templates.label(stored) + ".");
        }
    }

    private static List<Element> references(List<Element> bundles) {
        return bundles.stream()
                .map(bundle -> bundle.inOrder(List.of("name", "version", "uri")))
                .toList();
    }

    private static List<Element> without(List<Element> things, List<Element> others) {
        List<Element> rest = new ArrayList<>(things);
        others.forEach(other -> rest.removeIf(it -> it.id().equals(other.id())));
        return rest;
    }

    private static String names(List<Element> software) {
        return software.stream()
                .map(it -> "'" + it.name() + "' " + it.text("version"))
                .collect(Collectors.joining(", "));
    }
}
