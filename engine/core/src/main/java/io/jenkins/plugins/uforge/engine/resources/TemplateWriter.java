package io.jenkins.plugins.uforge.engine.resources;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.UnavailableException;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;

/** Sends the whole of a template and reads it back, since no source says whether a PUT merges or replaces. */
record TemplateWriter(Templates templates) {
    /**
     * @param wanted the template, with the description and version that it is to have
     * @return the template as the server then has it
     */
    StoredTemplate write(StoredTemplate wanted, List<StoredComponent> software, List<StoredProject> projects)
            throws IOException, InterruptedException {
        templates.client().put(templates.resource(wanted.id()), "appliance", wanted.body(software, projects));
        StoredTemplate stored = templates.get(wanted.id());
        if (!Spelling.foldVersion(stored.listedVersion()).equals(Spelling.foldVersion(wanted.serverVersion()))) {
            throw UnavailableException.notApplied("The server did not give template " + stored.label() + " the version "
                    + wanted.serverVersion() + ".");
        }
        if (wanted.isMarked()
                && !stored.marker().withText(wanted.marker().text()).equals(wanted.marker())) {
            throw UnavailableException.notApplied("The server did not keep the end of the description of template "
                    + wanted.label() + ", which holds this plugin's marker. If the description is long, shorten it.");
        }
        // The template's own links spare a request, but only where they show just what was sent.
        if (!software.isEmpty()
                && !stored.softwareIds()
                        .equals(software.stream().map(StoredComponent::id).collect(Collectors.toSet()))) {
            confirmSoftware(wanted, software);
        }
        return stored;
    }

    private void confirmSoftware(StoredTemplate template, List<StoredComponent> software)
            throws IOException, InterruptedException {
        List<StoredComponent> attached = templates.software(template.id());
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
