package io.jenkins.plugins.uforge.engine.workflow.template;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import java.io.Serializable;
import java.util.Map;

/**
 * How a step makes its template.
 *
 * @param source null to start from the system
 * @param fields those of the marker that say where the content comes from
 * @param date null to leave the one that the server gives
 * @param foreignBase whether the source is a base that we did not make, which people may change at any time
 */
record TemplateRecipe(
        TemplateSpec.Resolved system,
        @CheckForNull CloneSource source,
        Map<String, String> fields,
        @CheckForNull PackageDate date,
        boolean foreignBase)
        implements Serializable {
    Marker marker(String description) {
        return new Marker(description, fields);
    }
}
