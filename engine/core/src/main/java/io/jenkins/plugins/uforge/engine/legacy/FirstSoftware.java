package io.jenkins.plugins.uforge.engine.legacy;

import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.StoredComponent;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The software of release 1.0, which did not note the template that a component was for. */
public final class FirstSoftware {
    private FirstSoftware() {}

    /** That release never packed a tree. */
    public static boolean wentSingly(Marker marker) {
        return isOfIt(marker) && !marker.has(Marker.ARCHIVE);
    }

    /** Whether it has uploaded that content. It numbered the boot scripts of every component from 0. */
    public static boolean holds(StoredComponent component, String content) {
        return isOfIt(component.marker()) && component.content().equals(content);
    }

    /** Those of its components that count as those templates': they have their owner, and software of their name. */
    public static List<StoredComponent> among(
            List<StoredComponent> components, Templates templates, List<StoredTemplate> users)
            throws IOException, InterruptedException {
        List<String> owners =
                users.stream().map(it -> it.marker().get(Marker.OWNER)).toList();
        List<StoredComponent> owned = components.stream()
                .filter(it -> isOfIt(it.marker()) && owners.contains(it.marker().get(Marker.OWNER)))
                .toList();
        Set<String> used = new HashSet<>();
        for (StoredTemplate template : owned.isEmpty() ? List.<StoredTemplate>of() : users) {
            templates.software(template.id()).forEach(software -> used.add(software.name()));
        }
        return owned.stream().filter(it -> used.contains(it.name())).toList();
    }

    private static boolean isOfIt(Marker marker) {
        return marker.isPresent() && !marker.has(Marker.FOR_TEMPLATE);
    }
}
