package io.jenkins.plugins.uforge.engine.workflow.template;

import edu.umd.cs.findbugs.annotations.CheckForNull;
import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.resources.Marker;
import io.jenkins.plugins.uforge.engine.resources.PackageDate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * How a step makes its template.
 *
 * @param sourceId the template to clone; empty to start from the system
 * @param sourceLabel names that template, and the build that made it
 * @param sourceParts see {@link TemplateParts#digests}
 * @param fields those of the marker that say where the content comes from
 * @param date null to leave the one that the server gives
 * @param foreignBase whether the source is a base that we did not make, which people may change at any time
 */
record TemplateRecipe(
        TemplateSpec.Resolved system,
        String sourceId,
        String sourceLabel,
        Map<String, String> sourceParts,
        Marker fields,
        @CheckForNull PackageDate date,
        boolean foreignBase)
        implements Serializable {
    Marker marker(String description) {
        return fields.withText(description);
    }

    boolean clones() {
        return !sourceId.isEmpty();
    }

    /** Fails unless the clone has all that its source had. */
    void requireCopiedBy(Templates templates, Element clone) throws IOException, InterruptedException {
        Map<String, String> copied =
                TemplateParts.read(templates, clone, system.windows()).digests();
        List<String> different = sourceParts.keySet().stream()
                .filter(part -> !sourceParts.get(part).equals(copied.get(part)))
                .sorted()
                .toList();
        if (!different.isEmpty()) {
            throw differs(String.join(" and ", different));
        }
        if (foreignBase
                && !BaseTemplate.read(templates, templates.get(sourceId), system.windows())
                        .digest()
                        .equals(fields.get(Marker.BASE))) {
            throw differs("settings or files");
        }
    }

    private UForgeException differs(String what) {
        return new UForgeException("The server's clone of the template " + sourceLabel + ", differs from it in its "
                + what + ". If that template was being changed, run the build again.");
    }
}
