package io.jenkins.plugins.uforge.engine.workflow.template;

import io.jenkins.plugins.uforge.engine.UForgeException;
import io.jenkins.plugins.uforge.engine.client.Element;
import io.jenkins.plugins.uforge.engine.operation.Activity;
import io.jenkins.plugins.uforge.engine.operation.Session;
import io.jenkins.plugins.uforge.engine.resources.StoredTemplate;
import io.jenkins.plugins.uforge.engine.resources.Templates;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * A template that is about to be cloned, with enough of its content to confirm the clone by.
 *
 * @param label names it, and the build that made it
 * @param parts see {@link TemplateParts#digests}
 */
record CloneSource(String id, String label, boolean windows, Map<String, String> parts) implements Serializable {
    /** The build holds it from now on. */
    static CloneSource of(Session session, StoredTemplate template, boolean windows)
            throws IOException, InterruptedException {
        session.holds().take(Activity.Kind.TEMPLATE, template.id());
        return of(session, template, windows, TemplateParts.read(new Templates(session), template.element(), windows));
    }

    static CloneSource of(Session session, StoredTemplate template, boolean windows, TemplateParts parts) {
        return new CloneSource(
                template.id(), template.label() + ", made by " + template.maker(session), windows, parts.digests());
    }

    /** Fails unless the clone has all that this had. */
    void requireCopiedBy(Session session, Element clone) throws IOException, InterruptedException {
        Map<String, String> copied =
                TemplateParts.read(new Templates(session), clone, windows).digests();
        List<String> different = parts.keySet().stream()
                .filter(part -> !parts.get(part).equals(copied.get(part)))
                .sorted()
                .toList();
        if (!different.isEmpty()) {
            throw differs("its " + String.join(" and ", different));
        }
    }

    UForgeException differs(String what) {
        return new UForgeException("The server's clone of the template " + label + ", differs from it in " + what
                + ". If that template was being changed, run the build again.");
    }
}
